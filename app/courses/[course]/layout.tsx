import type { ReactNode } from "react";
import { Header } from "@/app/components/header/header";
import { asUser } from "@/app/session";
import { authorize } from "@/course/access/authorize";

export default async function CourseLayout({
  params,
  children,
}: {
  params: Promise<{ course: string }>;
  children: ReactNode;
}): Promise<ReactNode> {
  const { course } = await params;
  await asUser((user) => authorize(user, course, "work"));
  return (
    <>
      <Header course={course} />
      {children}
    </>
  );
}
