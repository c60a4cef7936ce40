import type { AssignmentStanding } from "./standing";

/**
 * Gives the assignments in which a student still has work to do, most pressing first: those with a deadline ahead, then
 * those that still take late work, and then those with no deadline.
 */
export function upNext(assignments: AssignmentStanding[]): AssignmentStanding[] {
  const pending = assignments.filter(({ progress, rules }) => progress !== "done" && !rules.excused);
  const byDeadline = pending.filter(({ dueAt }) => dueAt).sort((a, b) => Number(a.dueAt) - Number(b.dueAt));
  return [
    ...byDeadline.filter(({ state }) => state === "open"),
    // With no closing time, homework that fell just short of full marks would be pending for the rest of the term.
    ...byDeadline
      .filter(({ state, closes, progress }) => state === "overdue" && (closes || progress === "not started"))
      .reverse(),
    ...pending.filter(({ state, dueAt }) => state === "open" && !dueAt),
  ];
}
