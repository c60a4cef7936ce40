import { notFound, redirect } from "next/navigation";
import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Heading } from "@/app/components/heading";
import { AssignmentView } from "@/app/components/standing/assignment";
import { pathOf } from "@/app/components/standing/wording";
import { asUser } from "@/app/session";
import { ownStanding } from "@/course/grades/standing";

export default async function Homework(address: Address<"course" | "assignment">): Promise<ReactNode> {
  const { course, assignment: id } = await partsOf(address);
  const { assignments } = await asUser((user) => ownStanding(user, course));
  const assignment = assignments.find((one) => one.id === id) ?? notFound();
  if (assignment.rules.format !== "homework") redirect(pathOf(course, assignment));
  return (
    <main className="page">
      <AssignmentView course={course} assignment={assignment} heading={<Heading>{assignment.title}</Heading>} />
      {assignment.problems.length === 0 && <p className="empty">This assignment has no problems yet.</p>}
    </main>
  );
}
