import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "@/app/components/link";
import { News } from "@/app/components/news";
import { StatusChip } from "@/app/components/standing/assignment";
import { AssignmentList } from "@/app/components/standing/assignment-list";
import { Totals } from "@/app/components/standing/totals";
import { deadlineOf, pathOf } from "@/app/components/standing/wording";
import type { AssignmentStanding, Standing } from "@/course/grades/standing";
import { upNext } from "@/course/grades/up-next";

function Task({ course, assignment }: { course: string; assignment: AssignmentStanding }): ReactNode {
  const { title, rules, problems, progress } = assignment;
  const next = rules.format === "homework" ? problems.find(({ isDone }) => !isDone) : undefined;
  const verb = progress === "started" ? "Continue" : "Start";
  return (
    <li className="panel">
      <div className="inline spread">
        <h3>{title}</h3>
        <StatusChip assignment={assignment} />
      </div>
      <div className="muted">{deadlineOf(assignment)}</div>
      <Link href={next ? `/courses/${course}/problems/${next.slug}` : pathOf(course, assignment)}>
        {next ? `${verb} with ${next.title}` : `${verb} the ${rules.format}`} <ArrowRight />
      </Link>
    </li>
  );
}

export function StudentHome({ course, standing }: { course: string; standing: Standing }): ReactNode {
  const { introduction, assignments } = standing;
  const tasks = upNext(assignments).slice(0, 3);
  return (
    <>
      <News course={course} />
      {introduction && (
        <p className="panel">
          <strong>New here?</strong> Your code will be tried in every order in which its threads could run. See what
          that means in two minutes:{" "}
          <Link href={`/courses/${course}/problems/${introduction.slug}`}>{introduction.title}</Link>.
        </p>
      )}
      {assignments.length > 0 && (
        <section aria-label="Up next">
          <h2>Up next</h2>
          {tasks.length === 0 && <p className="empty">Nothing more is due.</p>}
          <ul className="tasks">
            {tasks.map((assignment) => (
              <Task key={assignment.id} course={course} assignment={assignment} />
            ))}
          </ul>
        </section>
      )}
      <h2>Assignments</h2>
      <AssignmentList course={course} standing={standing} />
      {assignments.length > 0 && <Totals standing={standing} />}
    </>
  );
}
