import type { AssignmentStanding } from "./standing";

/** With no closing time, homework that was all tried but fell short of full marks would be pending for the whole term. */
const fellShort = ({ rules, problems }: AssignmentStanding): boolean =>
  rules.format === "homework" && problems.every(({ earned, extraCredit }) => extraCredit || earned !== undefined);

/**
 * Gives the assignments in which a student still has work to do, most pressing first: those with a due or closing time
 * ahead, then those that take late work without end, and then those with no deadline.
 */
export function upNext(assignments: AssignmentStanding[]): AssignmentStanding[] {
  const pending = assignments.filter(
    ({ progress, rules, state }) => progress !== "done" && !rules.excused && ["open", "overdue"].includes(state),
  );
  const byDeadline = pending
    .filter(({ deadlineAt }) => deadlineAt)
    .sort((a, b) => Number(a.deadlineAt) - Number(b.deadlineAt));
  return [
    ...byDeadline.filter(({ state, closes }) => state === "open" || closes),
    ...byDeadline.filter((one) => one.state === "overdue" && !one.closes && !fellShort(one)).reverse(),
    ...pending.filter(({ deadlineAt }) => !deadlineAt),
  ];
}
