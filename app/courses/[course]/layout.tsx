import Link from "next/link";
import type { ReactNode } from "react";
import { asUser } from "@/app/session";
import { may } from "@/course/access";
import { courseFor } from "@/course/courses";

export default async function CourseLayout({
  params,
  children,
}: {
  params: Promise<{ course: string }>;
  children: ReactNode;
}): Promise<ReactNode> {
  const { course } = await params;
  const { title, role } = await asUser((user) => courseFor(user, course));
  return (
    <>
      <nav className="bar">
        <strong>{title}</strong>
        <Link href={`/courses/${course}`}>Problems</Link>
        {may(role, "review") && <Link href={`/courses/${course}/submissions`}>Submissions</Link>}
        {may(role, "review") && <Link href={`/courses/${course}/assignments`}>Assignments</Link>}
        {may(role, "manage") && <Link href={`/courses/${course}/author`}>Author</Link>}
        {may(role, "manage") && <Link href={`/courses/${course}/people`}>People</Link>}
      </nav>
      {children}
    </>
  );
}
