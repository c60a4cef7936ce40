import { Users } from "lucide-react";
import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Heading } from "@/app/components/heading";
import { Inbox } from "@/app/components/inbox";
import { Link } from "@/app/components/link";
import { asUser } from "@/app/session";
import { syllabusOf } from "@/course/assignments/syllabus";
import { type Progress, reviewProgress } from "@/course/review/progress";
import { counted } from "@/graders/report/wording";

function describe({ submitted, reviewed, unmarked }: Progress): string {
  if (unmarked === undefined) return `${submitted} submitted, ${reviewed} reviewed`;
  return `${counted(unmarked, "answer")} to mark, ${reviewed} marked`;
}

export default async function Review(address: Address<"course">): Promise<ReactNode> {
  const { course } = await partsOf(address);
  const [assignments, progress] = await asUser((user) =>
    Promise.all([syllabusOf(user, course), reviewProgress(user, course)]),
  );
  const started = assignments.filter(({ problems }) => problems.some(({ id }) => progress[id]));
  return (
    <main className="page">
      <Heading>Review</Heading>
      <Inbox course={course} />
      {started.length === 0 && (
        <p className="muted">
          Nothing to review yet. An assignment appears here with its first submission from a student.
        </p>
      )}
      {started.map(({ id: assignment, title: heading, problems }) => (
        <section key={assignment} aria-label={heading} className="assignment">
          <div className="inline spread">
            <h2>{heading}</h2>
            <Link href={`/courses/${course}/marking/${assignment}`} aria-label={`Markers and progress of ${heading}`}>
              <Users /> Markers and progress
            </Link>
          </div>
          {problems.map(({ id, title }) => (
            <div key={id} className="inline row">
              <Link className="grow" href={`/courses/${course}/review/${id}`}>
                {title}
              </Link>
              <span className="muted">{progress[id] ? describe(progress[id]) : "No submissions"}</span>
            </div>
          ))}
        </section>
      ))}
    </main>
  );
}
