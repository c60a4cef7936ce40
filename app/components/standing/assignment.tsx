import type { ReactNode } from "react";
import type { AssignmentStanding } from "@/course/grades/standing";
import { Chip } from "../chip";
import { type Props as ProblemProps, ProblemTable } from "./problems";
import { notesOn, rulesOf, statusOf, totalOf } from "./wording";

export function StatusChip({ assignment }: { assignment: AssignmentStanding }): ReactNode {
  if (!assignment.progress) return undefined;
  const [status, text] = statusOf(assignment);
  return <Chip status={status}>{text}</Chip>;
}

export function Notes({ assignment }: { assignment: AssignmentStanding }): ReactNode {
  return notesOn(assignment).map((note) => (
    <span key={note} className="badge">
      {note}
    </span>
  ));
}

interface Props extends Omit<ProblemProps, "problems"> {
  assignment: AssignmentStanding;
  heading: ReactNode;
}

/** One student's rules, problems and scores in an assignment. */
export function AssignmentView({ course, assignment, heading, below }: Props): ReactNode {
  return (
    <section aria-label={assignment.title} className="assignment">
      <div className="inline">
        {heading}
        <StatusChip assignment={assignment} />
        <Notes assignment={assignment} />
        <strong className="end">{totalOf(assignment)}</strong>
      </div>
      <div className="muted">{rulesOf(assignment)}</div>
      <ProblemTable course={course} problems={assignment.problems} below={below} />
    </section>
  );
}
