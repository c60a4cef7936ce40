/** Budgets count states and replayed steps, never seconds, so that a score does not depend on load. */
export interface Budget {
  states: number;
  work: number;
}

/** For one search. */
export const BUDGET: Budget = { states: 1_500_000, work: 1_200_000 };
/** A program that was too large once, as one with an unbounded counter is, will be so again. */
export const LATER_BUDGET: Budget = { states: 30_000, work: 60_000 };
/** For all the smaller scenarios that are tried after one finding. */
export const SHRINKING: Budget = { states: 600_000, work: 1_200_000 };
/** What fits in a sandbox's memory and time. */
export const MAX_STATES = 10_000_000;
