import type { ReactNode } from "react";
import { CourseBar } from "@/app/components/course-bar";

export default async function CourseLayout({
  params,
  children,
}: {
  params: Promise<{ course: string }>;
  children: ReactNode;
}): Promise<ReactNode> {
  return (
    <>
      <CourseBar course={(await params).course} />
      {children}
    </>
  );
}
