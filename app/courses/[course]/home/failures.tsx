import type { ReactNode } from "react";
import { Link } from "@/app/components/link";
import { asUser } from "@/app/session";
import type { Activity } from "@/course/courses/activity";
import { failureGroups } from "@/course/review/groups";
import { counted, FINDING_TITLES } from "@/graders/report/wording";

/** Each problem costs a pass over the whole class, so only the busiest are looked at. */
const PROBLEMS = 4;
const SHOWN = 5;

export async function CommonestFailures({
  course,
  activity,
}: {
  course: string;
  activity: Activity;
}): Promise<ReactNode> {
  const busiest = activity.problems.filter(({ isCode }) => isCode).slice(0, PROBLEMS);
  const byProblem = await Promise.all(
    busiest.map(async (problem) => {
      const { groups } = await asUser((user) => failureGroups(user, course, problem.slug));
      return groups.map(({ failure, members }) => ({ problem, failure, students: members.length }));
    }),
  );
  const commonest = byProblem
    .flat()
    .sort((a, b) => b.students - a.students)
    .slice(0, SHOWN);
  if (commonest.length === 0) return <p className="empty">Nobody fails a code problem that was worked on this week.</p>;
  return (
    <table aria-label="Commonest failures">
      <tbody>
        {commonest.map(({ problem, failure, students }) => (
          <tr key={`${problem.slug} ${failure.key}`}>
            <td className="unbroken">{counted(students, "student")}</td>
            <td>
              <Link href={`/courses/${course}/review/${problem.slug}/failures`}>
                {problem.title}: {FINDING_TITLES[failure.finding.kind].toLowerCase()}
              </Link>
              <div className="muted">{failure.finding.message}</div>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
