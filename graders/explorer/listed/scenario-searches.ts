// Decides how each scenario is searched, and keeps the graphs, so that several checks can read one search.

import { isGeneral } from "../../problem/rules";
import type { Property } from "../../problem/schema";
import type { Finding } from "../../report/report";
import type { Scenario } from "../../scenario/scenario";
import { scenarioKey } from "../../scenario/scenario-text";
import type { LoadedSubmission, System } from "../execution/system";
import { findViolation } from "../properties/rules";
import type { Witness } from "../properties/witness";
import type { Reduction } from "../reductions/assumptions";
import { Assumptions, BrokenAssumption, REDUCTIONS, retrying } from "../reductions/assumptions";
import type { ReducedOptions } from "../reductions/reduced-search";
import { ReducedSearch } from "../reductions/reduced-search";
import { BUDGET, LATER_BUDGET, SharedBudget } from "../search/budget";
import { Search, type Watch } from "../search/search";

/**
 * Reductions cost time on each state, and renaming has to learn more edges of the automata. So a scenario is first
 * searched plainly, and reductions are added only as states come to outweigh the work of learning. These are the states
 * allowed for each unit of that work, first with no reductions and then without renaming nodes.
 */
const [PLAIN_STATES_PER_WORK, PARTLY_REDUCED_STATES_PER_WORK] = [0.4, 0.7];
/** Whatever the work, each of those stages is allowed at least the first number of states and at most the second. */
const [SMALL_SEARCH, LARGE_SEARCH] = [2000, 40_000];
/** Finding the items costs the square of the calls, and a scenario with more is too large to finish anyway. */
const MAX_REDUCED_CALLS = 400;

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
  #abandonedStates = 0;
  readonly #tooLargeForPlain = new Set<Search[]>();
  readonly #assumptions: Assumptions;
  readonly #states: number;
  readonly #exact: SharedBudget;
  readonly #coarse = new SharedBudget(BUDGET, LATER_BUDGET, BUDGET.work / 2);

  constructor(
    private readonly submission: LoadedSubmission,
    { states = BUDGET.states, watch }: Limits,
  ) {
    this.#watch = watch;
    this.#states = states;
    const rules = submission.definition.checks.flatMap((check) => ("properties" in check ? check.properties : []));
    this.#assumptions = new Assumptions(rules.filter(isGeneral));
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

  #reduced(system: System, run: (search: ReducedSearch) => void, options?: ReducedOptions): ReducedSearch {
    const assumptions = this.#assumptions;
    return retrying(() => {
      const search = new ReducedSearch(system, assumptions, options);
      try {
        run(search);
      } catch (error) {
        // Searches that start again are not charged, so there must be an end to them.
        this.#abandonedStates += search.size;
        const isWasteful = error instanceof BrokenAssumption && this.#abandonedStates > this.#states;
        if (isWasteful) assumptions.drop(...REDUCTIONS.filter((reduction) => reduction !== "threads"));
        throw error;
      }
      // Renaming learns more edges, and needs more positions, than a plain search, which may fit where this one did not.
      const { cutoff, reductions } = search;
      const suspects: Reduction[] =
        cutoff === "length" ? ["nodes", "items", "threads"] : cutoff === "work" ? ["nodes", "items"] : [];
      if (suspects.some((reduction) => reductions.includes(reduction))) {
        this.#exact.refund(search);
        assumptions.drop(...suspects);
      }
      return search;
    });
  }

  /** Stops a search once it has this many states for each unit of work. */
  #whileSmall(statesPerWork: number): Watch {
    const { automaton } = this.submission;
    return (search) =>
      search.size > Math.max(SMALL_SEARCH, Math.min(LARGE_SEARCH, statesPerWork * automaton.work))
        ? "states"
        : this.#watch?.(search);
  }

  #exactSearch(system: System): Search {
    const budget = this.#exact;
    if (system.scenario.threads.flat().length > MAX_REDUCED_CALLS) return budget.run(new Search(system), this.#watch);
    const plain = budget.run(new Search(system), this.#whileSmall(PLAIN_STATES_PER_WORK));
    if (plain.cutoff !== "states") return plain;
    budget.refund(plain);
    if (this.#assumptions.allows("nodes") && system.layout.regions.some(({ type }) => type === "pool")) {
      const watch = this.#whileSmall(PARTLY_REDUCED_STATES_PER_WORK);
      const partly = this.#reduced(system, (search) => budget.run(search, watch), { renamesNodes: false });
      if (partly.cutoff !== "states") return partly;
      budget.refund(partly);
    }
    return this.#reduced(system, (search) => budget.run(search, this.#watch));
  }

  #search(system: System): Search[] {
    const exact = this.#exactSearch(system);
    if (!exact.cutoff) return [exact];
    this.ranOut = true;
    this.#exact.spendAll();
    exact.isInconclusive = false;
    if (isOutOfRoom(exact)) return [exact];
    const coarse = this.#coarse.run(new Search(system, { coarse: true }), this.#watch);
    return isOutOfRoom(coarse) ? [exact] : [exact, coarse];
  }

  /** Runs another search of the same scenario, with a whole budget, since it must not lose what the first would find. */
  #runInPlaceOf(first: Search, search: Search, states = this.#states): Search {
    search.run({ states, work: Math.max(BUDGET.work, this.#states) }, this.#watch);
    search.isInconclusive &&= !first.cutoff && !isOutOfRoom(search);
    return search;
  }

  /** The plain search of the scenario, which may be cut off where a reduced one was not. */
  plain(searches: Search[], states?: number): Search {
    const exact = searches[0] as Search;
    return exact instanceof ReducedSearch ? this.#runInPlaceOf(exact, new Search(exact.original), states) : exact;
  }

  /** Reads a rule off the exact search, which is replaced if it has made a reduction that does not suit the rule. */
  #readExact(searches: Search[], rule: Property): Witness | undefined {
    return retrying(() => {
      const exact = searches[0] as Search;
      try {
        return findViolation(exact, rule);
      } catch (error) {
        if (error instanceof BrokenAssumption && exact instanceof ReducedSearch)
          searches[0] = this.#reduced(exact.original, (search) => this.#runInPlaceOf(exact, search));
        throw error;
      }
    });
  }

  /**
   * A violation of the rule in the exact search. The path to one in a reduced graph need not be a shortest schedule, so
   * a plain search gets the chance to find one that is.
   */
  violationIn(searches: Search[], rule: Property): Witness | undefined {
    const witness = this.#readExact(searches, rule);
    if (!witness || !searches[0]?.isReduced || this.#tooLargeForPlain.has(searches)) return witness;
    const plain = this.plain(searches);
    if (plain.cutoff) this.#tooLargeForPlain.add(searches);
    else searches[0] = plain;
    return findViolation(plain, rule) ?? witness;
  }
}
