// The four searches that follow from a problem's usage. They run once, and judge all rules together.
import type { Property } from "../../problem/schema";
import type { DerivedCoverage, Finding } from "../../report/report";
import { explain } from "../smallest";
import { Worlds } from "../world";
import { searchCrowds } from "./crowds";
import { repertoireOf } from "./laps";
import { LongRuns } from "./long-runs";
import { Mixes } from "./mixes";
import { CORRECT } from "./simulation";
import { searchStalls } from "./stalls";
import { NO_RUNS, Trials } from "./trials";

/** In units of about one replayed step. */
const BUDGETS = { laps: 100_000, mixes: 540_000, crowds: 400_000, longRuns: 1_700_000, stalls: 300_000 };
/** A simulation is given up before a state of its monitor costs more than a whole small search. */
const MAX_EXPLANATIONS = 20_000;

export interface Derivation {
  /** The rules beyond being correct. */
  rules: Property[];
  /** How much of the usual budget to spend. */
  effort: number;
  /** What the listed scenarios have shown of the program. */
  leaks: boolean;
  isCoarse: boolean;
}

export interface Derived {
  incorrect?: Finding;
  /** One for each rule. */
  findings: (Finding | undefined)[];
  coverage: DerivedCoverage;
  /** Whether the searches of every mix left nothing out, up to their bounds. */
  isExact: boolean;
}

/** The searches fall into two lanes of about equal cost: every mix and crowds are `short`, long runs and stalls `long`. */
export function searchDerived(worlds: Worlds, derivation: Derivation, lane: "short" | "long"): Derived {
  const { rules, effort, leaks, isCoarse } = derivation;
  const trials = new Trials(new Worlds(worlds.definition, worlds.automaton, MAX_EXPLANATIONS), rules, leaks, effort);
  const repertoire = trials.within(BUDGETS.laps, () => repertoireOf(trials));
  const mixes = new Mixes(trials, isCoarse);
  const runs = { longRuns: NO_RUNS, stalls: NO_RUNS, crowds: NO_RUNS };
  if (lane === "short") {
    trials.search(1, BUDGETS.mixes, () => mixes.search(repertoire));
    runs.crowds = trials.search(2, BUDGETS.crowds, () => searchCrowds(trials, repertoire));
  } else {
    const longRuns = new LongRuns(trials, repertoire, mixes);
    runs.longRuns = trials.search(3, BUDGETS.longRuns, () => longRuns.search());
    runs.stalls = trials.search(4, BUDGETS.stalls, () => searchStalls(trials, repertoire, longRuns.periods));
  }
  const findingOf = (rule: Property): Finding | undefined => {
    const witness = trials.broken.get(rule);
    if (!witness || "kind" in witness) return witness;
    return explain(worlds, witness, rule, { coarse: mixes.isCoarse, isDerived: true });
  };
  return {
    incorrect: findingOf(CORRECT),
    findings: rules.map(findingOf),
    coverage: { mixes: mixes.covered, states: mixes.states, values: mixes.values || undefined, ...runs },
    isExact: !mixes.isCoarse && !mixes.isSampled,
  };
}
