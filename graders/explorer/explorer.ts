import type { Property } from "../authoring/declaration";
import type { Scenario } from "../problem/scenario";
import type { Coverage, Verdict } from "../report/report";
import { Purse, SHRINKING } from "./budget";
import { toFinding } from "./evidence";
import { outcomesOf } from "./outcomes";
import { examine } from "./properties/examine";
import { sampleSchedules } from "./sample";
import { Search } from "./search";
import { keyOf, Searches } from "./searches";
import { shrink } from "./shrink";
import type { Witness } from "./witness";
import type { Worlds } from "./world";

const CORRECT: Property = { is: "correct" };

/** Explores one submission. */
export class Explorer {
  readonly #searches: Searches;

  /** `states` replaces the usual budget of an exact search. */
  constructor(
    private readonly worlds: Worlds,
    states?: number,
  ) {
    this.#searches = new Searches(worlds, states);
  }

  /** With `searchedOnly`, looks no further than the scenarios that earlier checks have searched. */
  check(properties: readonly Property[], scenarios: readonly Scenario[], searchedOnly = false): Verdict {
    const coverage: Coverage & Record<"scenarios" | "states" | "stored", number> = {
      extent: "exhaustive",
      scenarios: 0,
      states: 0,
      stored: 0,
    };
    for (const scenario of scenarios) {
      if (searchedOnly && !this.#searches.has(scenario)) continue;
      const searches = this.#searches.of(scenario);
      if ("kind" in searches) return { coverage, finding: searchedOnly ? undefined : searches };
      coverage.scenarios++;
      for (const { covered, size } of searches) {
        coverage.states += covered;
        coverage.stored += size;
      }
      // A search that met a wrong result has not seen enough to pass anything.
      const rules = searches[0]?.failure && !searchedOnly ? [CORRECT] : properties;
      for (const property of rules) {
        const witness = this.#examine(searches, property, coverage);
        if (!searches[0]?.complete) coverage.extent = "bounded";
        if (witness)
          return {
            coverage,
            finding: toFinding(this.#smallest(witness, property, searches.length > 1), this.worlds.definition),
          };
      }
    }
    return { coverage };
  }

  #examine(searches: Search[], property: Property, coverage: Coverage): Witness | undefined {
    const coarse = searches[1];
    // The coarse graph goes first, since it has the cycles that a bounded exact one can only guess at.
    const witness =
      (coarse && examine(coarse, property)) ?? this.#searches.read(searches, (search) => examine(search, property));
    if (witness || !coarse || property.is !== "correct") return witness;
    const sampled = sampleSchedules(coarse.world);
    coverage.schedules = (coverage.schedules ?? 0) + sampled.schedules;
    return sampled.witness;
  }

  #smallest(witness: Witness, property: Property, coarse: boolean): Witness {
    if ("premise" in property) return witness;
    const { automaton } = witness.walk.world;
    // Walks cost work too.
    const lastWork = automaton.work + SHRINKING.work;
    const purse = new Purse(SHRINKING);
    const writesFields = witness.walk.changedFields().length > 0;
    const { size } = witness.walk.world.scenario;
    const room = Math.max(witness.walk.mostItems, this.worlds.definition.sizeName === "nodes" ? size - 1 : size);
    const tried = new Set<string>();
    return shrink(witness, this.worlds.definition, (scenario) => {
      if (purse.isEmpty || automaton.work >= lastWork || tried.has(keyOf(scenario))) return undefined;
      tried.add(keyOf(scenario));
      const world = this.worlds.build(scenario);
      if ("kind" in world) return undefined;
      const search = purse.run(new Search(world, coarse));
      const found = examine(search, property);
      if (found?.finding.kind !== witness.finding.kind) return undefined;
      // Dropping a call can turn a needless wait into a deadlock, which is a different finding.
      if (found.finding.kind === "progress" && examine(search, CORRECT)) return undefined;
      // Dropping removals must not ask for more room than the code was promised to need.
      if (found.walk.mostItems > room) return undefined;
      // A write to an ordinary field may be the whole explanation, so the call that makes it stays.
      return writesFields && found.walk.changedFields().length === 0 ? undefined : found;
    });
  }

  /** Every outcome that the exact search saw. */
  outcomes(scenario: Scenario): string[][][] {
    const searches = this.#searches.of(scenario);
    return "kind" in searches ? [] : this.#searches.read(searches, outcomesOf);
  }
}
