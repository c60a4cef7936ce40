import type { Search, Watch } from "./search";

/** Budgets count states and replayed steps, never seconds, so that a score does not depend on load. */
export interface Budget {
  states: number;
  work: number;
}

/** Shared by all the exact searches of a submission. Its coarse searches share as much again. */
export const BUDGET: Budget = { states: 1_500_000, work: 1_200_000 };
/** What each further search still gets once `BUDGET` is spent. */
export const LATER_BUDGET: Budget = { states: 30_000, work: 60_000 };
/** Shared by all the smaller scenarios that are tried after one finding. */
export const SHRINKING: Budget = { states: 600_000, work: 1_200_000 };
/** Takes the place of `SHRINKING` for the finding of a derived search, which has been shrunk once already. */
export const SHRINKING_AGAIN: Budget = { states: 150_000, work: 400_000 };
/** What fits in a sandbox's memory and time. */
export const MAX_STATES = 10_000_000;

/** A budget that several searches draw on in turn. */
export class SharedBudget {
  #left: Budget;
  #last: { search: Search; leftBefore: Budget } | undefined;

  constructor(
    budget: Budget,
    private readonly floor: Budget = { states: 0, work: 0 },
    /** The most work for one search, so that an endless search leaves something for the next. */
    private readonly mostWork = budget.work,
  ) {
    this.#left = budget;
  }

  get isSpent(): boolean {
    return this.#left.states <= 0 || this.#left.work <= 0;
  }

  /**
   * Spends all that is left. A program that was too large to search once, as an unbounded counter makes it, will be so
   * again.
   */
  spendAll(): void {
    this.#left = { states: 0, work: 0 };
  }

  run<S extends Search>(search: S, watch?: Watch): S {
    const { automaton } = search.system;
    const { states, work } = this.#left;
    const before = automaton.work;
    const { floor, mostWork } = this;
    const share = { states: Math.max(states, floor.states), work: Math.max(Math.min(work, mostWork), floor.work) };
    search.run(this.isSpent ? floor : share, watch);
    this.#last = { search, leftBefore: this.#left };
    this.#left = { states: states - search.size, work: work - (automaton.work - before) };
    return search;
  }

  /** Gives back what the search has cost, if it was the last to run. That is for one which another search replaces. */
  refund(search: Search): void {
    if (this.#last?.search === search) this.#left = this.#last.leftBefore;
    this.#last = undefined;
  }
}
