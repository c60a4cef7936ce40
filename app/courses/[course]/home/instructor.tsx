import { type ReactNode, Suspense } from "react";
import { Inbox } from "@/app/components/inbox";
import { Link } from "@/app/components/link";
import { asUser } from "@/app/session";
import { syllabusOf } from "@/course/assignments/syllabus";
import { activityOf } from "@/course/courses/activity";
import { checklistOf } from "@/course/courses/checklist";
import { ActivityView } from "./activity";
import { ChecklistView } from "./checklist";
import { CommonestFailures } from "./failures";

async function Deadlines({ course }: { course: string }): Promise<ReactNode> {
  const assignments = await asUser((user) => syllabusOf(user, course));
  const ahead = assignments
    .filter(({ dueAt }) => dueAt && dueAt > new Date())
    .sort((a, b) => Number(a.dueAt) - Number(b.dueAt))
    .slice(0, 3);
  return (
    <section aria-label="Next deadlines" className="panel">
      <h2>Next deadlines</h2>
      {ahead.map(({ id, title, due, released }) => (
        <p key={id}>
          <Link href={`/courses/${course}/assignments/${id}`}>{title}</Link>{" "}
          {!released && <span className="badge failed">not released</span>}
          <br />
          <span className="muted">Due {due}</span>
        </p>
      ))}
      {ahead.length === 0 && (
        <p className="muted">
          There is none. <Link href={`/courses/${course}/assignments`}>Set the dates</Link>
        </p>
      )}
    </section>
  );
}

export async function InstructorHome({ course }: { course: string }): Promise<ReactNode> {
  const checklist = await asUser((user) => checklistOf(user, course));
  if (!checklist.isRunning)
    return (
      <>
        {checklist.hasStudents && checklist.hasReleased && <Inbox course={course} />}
        <ChecklistView course={course} checklist={checklist} />
      </>
    );
  const activity = await asUser((user) => activityOf(user, course));
  return (
    <>
      <Inbox course={course} />
      <div className="panels">
        <ActivityView course={course} activity={activity} />
        <Deadlines course={course} />
      </div>
      <h2>Commonest failures</h2>
      <Suspense fallback={<p className="muted">Counting</p>}>
        <CommonestFailures course={course} activity={activity} />
      </Suspense>
    </>
  );
}
