import { CORRECT } from "../../problem/rules";
import type { Property } from "../../problem/schema";
import type { Coverage, Verdict } from "../../report/report";
import type { Scenario } from "../../scenario/scenario";
import { explain } from "../evidence/explain";
import type { LoadedSubmission } from "../execution/system";
import { findViolation } from "../properties/rules";
import type { Witness } from "../properties/witness";
import { MAX_STATES } from "../search/budget";
import type { Cutoff, Search } from "../search/search";
import { outcomesOf } from "./outcomes";
import { sampleSchedules } from "./random-schedules";
import { type Limits, ScenarioSearches } from "./scenario-searches";

/** Each completes "The search stopped because ...". */
const CUTOFFS: Record<Cutoff, string> = {
  states: "it had stored as many states as its budget allows",
  work: "learning what the code does had used up its budget",
  length: "a call takes too many different steps to follow",
  overlap: "too many orders of the overlapping calls had to be kept apart",
  time: "it ran out of time",
  memory: "it ran out of memory",
};

/** Checks one submission in scenarios that are listed, by a problem's author or by a user of `racecourse explore`. */
export class Explorer {
  readonly #searches: ScenarioSearches;

  constructor(
    private readonly submission: LoadedSubmission,
    limits: Limits = {},
  ) {
    this.#searches = new ScenarioSearches(submission, limits);
  }

  /** Whether the exact search of some scenario was too large. */
  get ranOut(): boolean {
    return this.#searches.ranOut;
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
      for (const { size } of searches) coverage.stored = coverage.states += size;
      // A search that met a wrong result has not seen enough to pass anything.
      const rules = searches[0]?.failure && !searchedOnly ? [CORRECT] : properties;
      for (const property of rules) {
        const witness = this.#findViolation(searches, property, coverage);
        const { complete, isSampled, cutoff } = searches[0] as Search;
        if (!complete || isSampled) coverage.extent = "bounded";
        if (cutoff) coverage.stopped ??= CUTOFFS[cutoff];
        if (witness)
          return { coverage, finding: explain(this.submission, witness, property, { coarse: searches.length > 1 }) };
      }
    }
    return { coverage };
  }

  #findViolation(searches: Search[], property: Property, coverage: Coverage): Witness | undefined {
    const coarse = searches[1];
    // The coarse graph goes first, since it has the cycles that an unfinished exact graph lacks.
    const witness = (coarse && findViolation(coarse, property)) ?? this.#searches.violationIn(searches, property);
    if (witness || !coarse || property.is !== "correct") return witness;
    const sampled = sampleSchedules(coarse.system);
    coverage.schedules = (coverage.schedules ?? 0) + sampled.schedules;
    return sampled.witness;
  }

  /**
   * Every outcome that a plain search sees. That search may be cut off where a reduced one was not, and then says so in
   * the scenario's `coverage`.
   */
  outcomes(scenario: Scenario, coverage?: Coverage): string[][][] {
    const searches = this.#searches.of(scenario);
    if ("kind" in searches) return [];
    const plain = this.#searches.plain(searches, searches[0]?.complete ? MAX_STATES : undefined);
    if (coverage && plain.cutoff) {
      coverage.extent = "bounded";
      coverage.stopped ??= CUTOFFS[plain.cutoff];
    }
    return outcomesOf(plain);
  }
}
