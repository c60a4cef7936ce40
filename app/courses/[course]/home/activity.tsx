import type { ReactNode } from "react";
import { Link } from "@/app/components/link";
import type { Activity } from "@/course/courses/activity";
import { counted } from "@/graders/report/wording";

export function ActivityView({ course, activity }: { course: string; activity: Activity }): ReactNode {
  const { days, students, active } = activity;
  const most = Math.max(1, ...days.map(({ submissions }) => submissions));
  return (
    <section aria-label="The last seven days" className="panel">
      <h2>The last seven days</h2>
      <p>
        {active} of {counted(students, "student")} submitted. The bars count submissions.{" "}
        <Link href={`/courses/${course}/submissions`}>See the latest</Link>
      </p>
      <ol className="histogram by-day" aria-label="Submissions on each day">
        {days.map(({ label, submissions }) => (
          <li key={label}>
            {submissions}
            <div style={{ height: (80 * submissions) / most }} />
            <span className="muted">{label}</span>
          </li>
        ))}
      </ol>
    </section>
  );
}
