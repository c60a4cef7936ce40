import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { OverrideForm } from "@/app/components/override-form";
import { AssignmentView } from "@/app/components/standing/assignment";
import { Totals } from "@/app/components/standing/totals";
import { asUser } from "@/app/session";
import { memberStanding, type ProblemStanding } from "@/course/grades/standing";
import { overridesOf } from "@/course/review/overrides";
import { overrideAction } from "../../review/actions";

export default async function StudentGrades(address: Address<"course" | "member">): Promise<ReactNode> {
  const { course, member, query } = await partsOf(address);
  const asStudent = query.as === "student";
  const [{ name, dropped, standing }, overrides] = await asUser((user) =>
    Promise.all([memberStanding(user, course, member, asStudent), overridesOf(user, course, member)]),
  );
  const overrideForm = ({ slug, points }: ProblemStanding): ReactNode => {
    const { revision = 0, override, reason } = overrides[slug] ?? {};
    return (
      // The key resets the fields when a refresh brings a new revision. Otherwise stale text could be saved under that
      // revision.
      <details key={revision}>
        <summary className="muted">{reason || "Override"}</summary>
        <OverrideForm
          inline
          action={overrideAction.bind(null, course, member, slug, revision)}
          points={points}
          override={String(override ?? "")}
          reason={reason ?? ""}
        />
      </details>
    );
  };
  return (
    <main className="page">
      <div className="inline spread">
        <Heading>{dropped ? `${name} (dropped)` : name}</Heading>
        <Link href={`/courses/${course}/gradebook/${member}${asStudent ? "" : "?as=student"}`}>
          {asStudent ? "Back to the staff view" : "See what the student sees"}
        </Link>
      </div>
      <Totals standing={standing} />
      {standing.assignments.length === 0 && <p className="empty">Nothing has been released yet.</p>}
      {standing.assignments.map((assignment) => (
        <AssignmentView
          key={assignment.id}
          course={course}
          assignment={assignment}
          heading={<h2>{assignment.title}</h2>}
          below={asStudent ? undefined : overrideForm}
        />
      ))}
    </main>
  );
}
