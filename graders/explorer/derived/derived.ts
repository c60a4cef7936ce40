// Runs the searches that are derived from a problem's usage: mixes, crowds, long runs, stalls and boundaries. Each runs
// once, and judges all rules together.

import { CORRECT } from "../../problem/rules";
import type { Property } from "../../problem/schema";
import type { DerivedCoverage, Finding } from "../../report/report";
import { explain } from "../evidence/explain";
import { LoadedSubmission } from "../execution/system";
import { profileMethods } from "../simulation/laps";
import { SearchContext } from "../simulation/search-context";
import { searchBoundaries } from "./boundaries";
import { searchCrowds } from "./crowds";
import { LongRuns } from "./long-runs";
import { Mixes } from "./mixes";
import { searchStalls } from "./stalls";

/** The work that each search may do. `laps` is for finding out what the methods do. */
const BUDGETS = {
  laps: 100_000,
  mixes: 540_000,
  crowds: 400_000,
  longRuns: 1_700_000,
  stalls: 300_000,
  boundaries: 120_000,
};
/** A simulation is given up before a state of its monitor costs more than a whole small search. */
const MAX_EXPLANATIONS = 20_000;

export interface DerivedOptions {
  /** The rules other than `CORRECT`. */
  rules: Property[];
  /** How much of the usual budget to spend. */
  effort: number;
  /** Whether the listed scenarios have shown that the program leaks nodes. */
  leaks: boolean;
  /** Whether they were too large for exact searches. */
  isCoarse: boolean;
}

export interface DerivedResult {
  incorrect?: Finding;
  /** A finding or none, for each of the `rules`. */
  findings: (Finding | undefined)[];
  coverage: DerivedCoverage;
  /** Whether the searches of every mix left nothing out, up to their bounds. */
  isExact: boolean;
}

export function searchDerived(submission: LoadedSubmission, derivedOptions: DerivedOptions): DerivedResult {
  const { rules, effort, leaks, isCoarse } = derivedOptions;
  const context = new SearchContext(
    new LoadedSubmission(submission.definition, submission.automaton, MAX_EXPLANATIONS),
    rules,
    leaks,
    effort,
  );
  const profile = context.within(BUDGETS.laps, () => profileMethods(context));
  const mixes = new Mixes(context, isCoarse);
  const longRuns = new LongRuns(context, profile, mixes);
  context.search(1, BUDGETS.mixes, () => mixes.search(profile));
  // Long runs start small searches of every mix too, which are no part of what a pass reports.
  const { states } = mixes;
  const isExact = !mixes.isCoarse && !mixes.isSampled;
  const runs = {
    crowds: context.search(2, BUDGETS.crowds, () => searchCrowds(context, profile)),
    longRuns: context.search(3, BUDGETS.longRuns, () => longRuns.search()),
    stalls: context.search(4, BUDGETS.stalls, () => searchStalls(context, profile, longRuns.periods)),
  };
  context.search(5, BUDGETS.boundaries, () => searchBoundaries(context, profile, mixes));

  const findingOf = (rule: Property): Finding | undefined => {
    const witness = context.broken.get(rule);
    if (!witness || "kind" in witness) return witness;
    return explain(submission, witness, rule, { coarse: mixes.isCoarse, isDerived: true });
  };
  return {
    incorrect: findingOf(CORRECT),
    findings: rules.map(findingOf),
    coverage: { mixes: mixes.covered, states, values: mixes.values || undefined, ...runs },
    isExact,
  };
}
