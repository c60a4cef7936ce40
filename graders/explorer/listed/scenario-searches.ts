// Decides how each scenario is searched, and keeps the graphs, so that several checks can read one search.

import type { Finding } from "../../report/report";
import type { Scenario } from "../../scenario/scenario";
import { scenarioKey } from "../../scenario/scenario-text";
import type { LoadedSubmission, System } from "../execution/system";
import { BUDGET, LATER_BUDGET, MAX_STATES, SharedBudget } from "../search/budget";
import { renamingsOf } from "../search/renamings";
import { NeedsPlainSearch, Search, type Watch } from "../search/search";
import { SymmetricSearch } from "../search/symmetric-search";

/** Finding the renamings costs the square of the calls, and a scenario with more is too large to finish anyway. */
const MAX_SYMMETRIC_CALLS = 400;

export interface Limits {
  /** Takes the place of the usual budget of an exact search. */
  states?: number;
  watch?: Watch;
}

/** After these cut-offs, another search or an execution would only run into the same limit. */
const isOutOfRoom = ({ cutoff }: Search): boolean => cutoff === "overlap" || cutoff === "time" || cutoff === "memory";

export class ScenarioSearches {
  ranOut = false;
  readonly #watch: Watch | undefined;
  /**
   * For each scenario, its exact search, followed by a coarse one if the first ran out of budget. A constructor that
   * fails gives a finding.
   */
  readonly #kept = new Map<string, Search[] | Finding>();
  readonly #exact: SharedBudget;
  readonly #coarse = new SharedBudget(BUDGET, LATER_BUDGET, BUDGET.work / 2);

  constructor(
    private readonly submission: LoadedSubmission,
    { states = BUDGET.states, watch }: Limits,
  ) {
    this.#watch = watch;
    const floor = { ...LATER_BUDGET, states: Math.min(states, LATER_BUDGET.states) };
    this.#exact = new SharedBudget({ states, work: Math.max(BUDGET.work, states) }, floor);
  }

  has(scenario: Scenario): boolean {
    return this.#kept.has(scenarioKey(scenario));
  }

  of(scenario: Scenario): Search[] | Finding {
    let searches = this.#kept.get(scenarioKey(scenario));
    if (!searches) {
      const system = this.submission.systemFor(scenario);
      searches = "kind" in system ? system : this.#search(system);
      this.#kept.set(scenarioKey(scenario), searches);
    }
    return searches;
  }

  #symmetric(system: System): Search | undefined {
    if (system.scenario.threads.flat().length > MAX_SYMMETRIC_CALLS) return undefined;
    const renamings = renamingsOf(system.scenario);
    try {
      return renamings.length > 1 ? this.#exact.run(new SymmetricSearch(system, renamings), this.#watch) : undefined;
    } catch (error) {
      if (error instanceof NeedsPlainSearch) return undefined;
      throw error;
    }
  }

  #search(system: System): Search[] {
    const exact = this.#symmetric(system) ?? this.#exact.run(new Search(system), this.#watch);
    if (!exact.cutoff) return [exact];
    this.ranOut = true;
    this.#exact.spendAll();
    exact.isInconclusive = false;
    if (isOutOfRoom(exact)) return [exact];
    const coarse = this.#coarse.run(new Search(system, true), this.#watch);
    return isOutOfRoom(coarse) ? [exact] : [exact, coarse];
  }

  /**
   * Passes the exact search to `reader`. If that needs paths and the search is symmetric, a plain search takes its
   * place.
   */
  read<T>(searches: Search[], reader: (search: Search) => T): T {
    const search = searches[0] as Search;
    try {
      return reader(search);
    } catch (error) {
      if (!(error instanceof NeedsPlainSearch)) throw error;
      // A finding in a complete graph must not be lost, so the plain one gets all the room that it needs.
      const states = search.complete
        ? Math.min(search.covered + 1, MAX_STATES)
        : Math.min(search.covered, BUDGET.states);
      searches[0] = new Search(search.system).run({ states, work: LATER_BUDGET.work }, this.#watch);
      searches[0].isInconclusive &&= searches.length === 1 && !isOutOfRoom(search) && !isOutOfRoom(searches[0]);
      return reader(searches[0]);
    }
  }
}
