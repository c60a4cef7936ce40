import type { ReactNode } from "react";
import type { Standing } from "@/course/grades/standing";
import { Chip } from "../chip";
import { Link } from "../link";
import { Notes, StatusChip } from "./assignment";
import { deadlineOf, pathOf, totalOf } from "./wording";

/** One line for each assignment. */
export function AssignmentList({ course, standing }: { course: string; standing: Standing }): ReactNode {
  const { assignments, upcoming, zone } = standing;
  if (assignments.length + upcoming.length === 0)
    return <p className="empty">Nothing has been released yet. Assignments will appear here.</p>;
  return (
    <>
      <ul className="assignment-list" aria-label="Assignments">
        {assignments.map((assignment) => (
          <li key={assignment.id} id={assignment.id}>
            <span className="inline">
              <Link href={pathOf(course, assignment)}>{assignment.title}</Link>
              <Notes assignment={assignment} />
            </span>
            <span className="muted">{deadlineOf(assignment)}</span>
            <StatusChip assignment={assignment} />
            <span className="figure">{totalOf(assignment) ?? <span className="muted">–</span>}</span>
          </li>
        ))}
        {upcoming.map(({ title, opens }) => (
          <li key={title}>
            <span>{title}</span>
            <span className="muted">Opens {opens}</span>
            <Chip status="waiting">Coming up</Chip>
          </li>
        ))}
      </ul>
      <p className="muted">Times are in {zone}.</p>
    </>
  );
}
