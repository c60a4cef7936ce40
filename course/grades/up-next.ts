import type { AssignmentStanding } from "./standing";

/** With no closing time, homework that was all tried but fell short of full marks would be pending for the whole term. */
const fellShort = ({ rules, closes, problems }: AssignmentStanding): boolean =>
  rules.format === "homework" &&
  !closes &&
  problems.every(({ earned, extraCredit }) => extraCredit || earned !== undefined);

/**
 * Gives the assignments in which a student still has work to do, most pressing first: those with a deadline ahead, then
 * those that still take late work, and then those with no deadline.
 */
export function upNext(assignments: AssignmentStanding[]): AssignmentStanding[] {
  const pending = assignments.filter(({ progress, rules }) => progress !== "done" && !rules.excused);
  const byDeadline = pending.filter(({ dueAt }) => dueAt).sort((a, b) => Number(a.dueAt) - Number(b.dueAt));
  return [
    ...byDeadline.filter(({ state }) => state === "open"),
    ...byDeadline.filter((one) => one.state === "overdue" && !fellShort(one)).reverse(),
    ...pending.filter(({ state, dueAt }) => state === "open" && !dueAt),
  ];
}
