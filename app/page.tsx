import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { Header } from "@/app/components/header/header";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { coursesOf } from "@/course/courses/settings";
import { asUser } from "./session";

export default async function Home(): Promise<ReactNode> {
  const courses = await asUser(coursesOf);
  if (courses.length < 2) redirect(courses[0] ? `/courses/${courses[0].id}` : "/join");
  return (
    <>
      <Header />
      <main className="card">
        <Heading>Your courses</Heading>
        {courses.map(({ id, title }) => (
          <p key={id}>
            <Link href={`/courses/${id}`}>{title}</Link>
          </p>
        ))}
      </main>
    </>
  );
}
