import type { Property } from "../problem/definition";
import { type Scenario, scenarioText } from "../problem/scenario";
import type { Coverage, Finding, Verdict } from "../report/report";
import { toFinding } from "./evidence";
import { outcomesOf } from "./outcomes";
import { examine } from "./properties/examine";
import { sampleSchedules } from "./sample";
import { type Budget, Search } from "./search";
import { shrink } from "./shrink";
import type { Witness } from "./witness";
import type { World, Worlds } from "./world";

const BUDGET: Budget = { states: 1_500_000, work: 1_200_000 };
/** A program that was too large once, as one with an unbounded counter is, will be so again. */
const LATER_BUDGET: Budget = { states: 30_000, work: 60_000 };
/** For all the smaller scenarios that are tried after one finding. */
const SHRINKING: Budget = { states: 600_000, work: 1_200_000 };

const CORRECT: Property = { is: "correct" };

const ranOut = (search: Search): boolean => !search.complete && !search.failure;
const keyOf = (scenario: Scenario): string => `${scenario.size}:${scenarioText(scenario)}`;

/** Explores one submission. Each scenario is searched once, however many checks read its graph. */
export class Explorer {
  /** The exact search of each scenario, and a coarse one if that ran out of budget. */
  readonly #searches = new Map<string, Search[] | Finding>();
  readonly #budgets: { exact: Budget; coarse: Budget };

  constructor(
    private readonly worlds: Worlds,
    states = BUDGET.states,
  ) {
    this.#budgets = { exact: { states, work: Math.max(BUDGET.work, states) }, coarse: BUDGET };
  }

  #search(world: World, kind: "exact" | "coarse"): Search {
    const search = new Search(world, this.#budgets[kind], kind === "coarse");
    if (ranOut(search)) this.#budgets[kind] = LATER_BUDGET;
    return search;
  }

  #searchesOf(scenario: Scenario): Search[] | Finding {
    let searches = this.#searches.get(keyOf(scenario));
    if (!searches) {
      const world = this.worlds.build(scenario);
      const exact = "kind" in world ? world : this.#search(world, "exact");
      searches = "kind" in exact ? exact : ranOut(exact) ? [exact, this.#search(exact.world, "coarse")] : [exact];
      this.#searches.set(keyOf(scenario), searches);
    }
    return searches;
  }

  #smallest(witness: Witness, property: Property, coarse: boolean): Witness {
    if (property.is === "frugal" && property.premise) return witness;
    const { automaton } = witness.walk.world;
    const lastWork = automaton.work + SHRINKING.work;
    const tried = new Set<string>();
    let { states } = SHRINKING;
    return shrink(witness, this.worlds.definition, (scenario) => {
      if (states <= 0 || automaton.work >= lastWork || tried.has(keyOf(scenario))) return undefined;
      tried.add(keyOf(scenario));
      const world = this.worlds.build(scenario);
      if ("kind" in world) return undefined;
      const search = new Search(world, { states, work: SHRINKING.work / 4 }, coarse);
      states -= search.size;
      const found = examine(search, property);
      return found?.finding.kind === witness.finding.kind ? found : undefined;
    });
  }

  /** With `searchedOnly`, looks no further than the scenarios that earlier checks have searched. */
  check(properties: readonly Property[], scenarios: readonly Scenario[], searchedOnly = false): Verdict {
    const coverage = {
      extent: "exhaustive" as Coverage["extent"],
      scenarios: 0,
      states: 0,
      schedules: undefined as number | undefined,
    };
    for (const scenario of scenarios) {
      if (searchedOnly && !this.#searches.has(keyOf(scenario))) continue;
      const searches = this.#searchesOf(scenario);
      if ("kind" in searches) return { coverage, finding: searchedOnly ? undefined : searches };
      const last = searches.at(-1) as Search;
      coverage.scenarios++;
      for (const { size } of searches) coverage.states += size;
      if (last.coarse || !last.complete) coverage.extent = "bounded";
      // A search that met a wrong result has not seen enough to pass anything.
      for (const property of searches[0]?.failure && !searchedOnly ? [CORRECT] : properties) {
        // The coarse graph goes first, since it has the cycles that the exact one can only guess at.
        let witness = searches.reduceRight<Witness | undefined>(
          (found, search) => found ?? examine(search, property),
          undefined,
        );
        if (!witness && last.coarse && property.is === "correct") {
          const sampled = sampleSchedules(last.world);
          witness = sampled.witness;
          coverage.schedules = (coverage.schedules ?? 0) + sampled.schedules;
        }
        if (!witness) continue;
        const smallest = this.#smallest(witness, property, last.coarse || this.#budgets.exact === LATER_BUDGET);
        return { coverage, finding: toFinding(smallest, this.worlds.definition.sizeName) };
      }
    }
    return { coverage };
  }

  /** Every outcome that the exact search saw. */
  outcomes(scenario: Scenario): string[][][] {
    const searches = this.#searchesOf(scenario);
    return "kind" in searches ? [] : outcomesOf(searches[0] as Search);
  }
}
