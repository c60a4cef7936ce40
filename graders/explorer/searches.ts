// Decides how each scenario is searched, and keeps the graphs, so that several checks can read one search.
import { type Scenario, scenarioText } from "../problem/scenario";
import type { Finding } from "../report/report";
import { BUDGET, type Budget, LATER_BUDGET, MAX_STATES } from "./budget";
import { NeedsPlainSearch, Search } from "./search";
import { renamingsOf } from "./symmetry/renamings";
import { SymmetricSearch } from "./symmetry/symmetric-search";
import type { World, Worlds } from "./world";

export const keyOf = (scenario: Scenario): string => `${scenario.size}:${scenarioText(scenario)}`;
const ranOut = (search: Search): boolean => !search.complete && !search.failure;

export class Searches {
  /** An exact search, and after it a coarse one if that ran out of budget. */
  readonly #kept = new Map<string, Search[] | Finding>();
  #exact: Budget;
  #coarse = BUDGET;

  constructor(
    private readonly worlds: Worlds,
    states = BUDGET.states,
  ) {
    this.#exact = { states, work: Math.max(BUDGET.work, states) };
  }

  /** Whether any exact search has run out of budget. */
  get wereBounded(): boolean {
    return this.#exact === LATER_BUDGET;
  }

  has(scenario: Scenario): boolean {
    return this.#kept.has(keyOf(scenario));
  }

  of(scenario: Scenario): Search[] | Finding {
    let searches = this.#kept.get(keyOf(scenario));
    if (!searches) {
      const world = this.worlds.build(scenario);
      searches = "kind" in world ? world : this.#search(world);
      this.#kept.set(keyOf(scenario), searches);
    }
    return searches;
  }

  #symmetric(world: World): Search | undefined {
    const renamings = renamingsOf(world.scenario);
    try {
      const search = renamings.length > 1 ? new SymmetricSearch(world, renamings).run(this.#exact) : undefined;
      return search?.failure ? undefined : search;
    } catch (error) {
      if (error instanceof NeedsPlainSearch) return undefined;
      throw error;
    }
  }

  #search(world: World): Search[] {
    const exact = this.#symmetric(world) ?? new Search(world).run(this.#exact);
    if (!ranOut(exact)) return [exact];
    this.#exact = LATER_BUDGET;
    const coarse = new Search(world, true).run(this.#coarse);
    if (ranOut(coarse)) this.#coarse = LATER_BUDGET;
    return [exact, coarse];
  }

  /** Reads the exact search, or if that needs true paths, a plain one that takes its place. */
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
      searches[0] = new Search(search.world).run({ states, work: LATER_BUDGET.work });
      return reader(searches[0]);
    }
  }
}
