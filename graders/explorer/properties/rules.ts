// The two ways of asking whether a rule is broken: anywhere in a search's graph, or where one execution stands now.
//
// Each rule has a file in this folder with up to three functions. `find...` scans a graph. `confirm...` runs an
// execution on to show the violation, and words the finding; every search ends by calling it. `...At` asks the same of
// an execution without changing it, for the debugger and for puzzles.

import type { Property } from "../../problem/schema";
import type { Finding, FindingKind } from "../../report/report";
import type { Execution } from "../execution/execution";
import type { Search } from "../search/search";
import { conflictAt, findConflict } from "./conflicts";
import { costlyStepAt, findCostlyStep } from "./costly-steps";
import { findEndlessRun } from "./cycles";
import { findFailure } from "./failures";
import { confirmLeak, findLeak } from "./leaks";
import { findNeedlessWait, needlessWaitAt } from "./needless-waits";
import { findOvertaking, overtakingAt } from "./overtaking";
import { findSpin, spinAt } from "./spins";
import { deadlockAt, findStuck, livelockAt } from "./termination";
import type { Witness } from "./witness";

export function findViolation(search: Search, property: Property): Witness | undefined {
  search.requireSoundFor(property);
  const witness = readOffGraph(search, property);
  // Reading a rule can run more of the specification, and so break an assumption.
  search.requireSoundFor(property);
  return witness;
}

function readOffGraph(search: Search, property: Property): Witness | undefined {
  switch (property.is) {
    case "correct":
      return findFailure(search) ?? findStuck(search);
    case "leak-free":
      return findLeak(search);
    case "frugal":
      return findCostlyStep(search, property);
    case "independent":
      return findNeedlessWait(search, property);
    case "race-free":
      return findConflict(search, { is: "race-free" });
    case "apart":
      return findConflict(search, property);
    case "lock-free":
      return (
        (search.sleeps ? findNeedlessWait(search) : undefined) ??
        findEndlessRun(search, "progress", () => findNeedlessWait(search))
      );
    case "never-busy":
      return findEndlessRun(search, "busy-wait", () => findSpin(search));
    case "fair":
      return findOvertaking(search, property);
  }
}

function firstFinding<Item>(items: readonly Item[], judge: (item: Item) => Finding | undefined): Finding | undefined {
  for (const item of items) {
    const finding = judge(item);
    if (finding) return finding;
  }
  return undefined;
}

/** A finding of this kind, if the execution stands at one. Threads that are tried out get `spinLimit` steps each. */
export function violationAt(
  execution: Execution,
  rules: readonly Property[],
  kind: FindingKind,
  spinLimit: number,
): Finding | undefined {
  const threads = execution.activeThreads;
  const forEachThread = (judge: (thread: number) => Finding | undefined): Finding | undefined =>
    firstFinding(threads, judge);
  switch (kind) {
    case "deadlock":
      return deadlockAt(execution);
    case "livelock":
      return livelockAt(execution, spinLimit);
    case "data-race":
      return rules.some(({ is }) => is === "race-free") ? conflictAt(execution, { is: "race-free" }) : undefined;
    case "leak":
      return rules.some(({ is }) => is === "leak-free") ? confirmLeak(execution)?.finding : undefined;
    case "busy-wait":
      return forEachThread((thread) => spinAt(execution, thread, spinLimit));
    case "progress":
      return forEachThread((thread) => needlessWaitAt(execution, thread, rules, spinLimit));
    case "starvation":
      return firstFinding(rules, (rule) =>
        rule.is === "fair" ? forEachThread((thread) => overtakingAt(execution, thread, rule, spinLimit)) : undefined,
      );
    case "rule-violation":
      return firstFinding(rules, (rule) => {
        if (rule.is === "apart") return conflictAt(execution, rule);
        return rule.is === "frugal" ? forEachThread((thread) => costlyStepAt(execution, thread, rule)) : undefined;
      });
    // These end an execution, which then has a `failure` of its own.
    case "wrong-result":
    case "exception":
    case "misuse":
    case "compile-error":
    case "resource-limit":
      return undefined;
  }
}
