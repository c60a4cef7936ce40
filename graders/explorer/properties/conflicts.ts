// The rules `race-free` and `apart`, which say what two threads may be about to touch at the same moment.

import type { ConflictRule } from "../../problem/rules";
import type { Finding } from "../../report/report";
import { canRace, isRace, type NextStep, overlap, placeOf } from "../../sync/race";
import { spellingOf } from "../../sync/step";
import type { Execution } from "../execution/execution";
import { traceNextStep } from "../execution/next-step";
import type { StateView } from "../execution/state-view";
import { methodOf, premiseHolds } from "../execution/state-view";
import { pathTo } from "../search/path";
import type { Search } from "../search/search";
import type { Witness } from "./witness";
import { executionAlong, unconfirmed } from "./witness";

type Pair = [number, number];

/** Whether the next steps of two threads break the rule. */
export function conflicts(view: StateView, rule: ConflictRule, threads: Pair): boolean {
  if (!threads.every((thread) => view.callStatus(thread).call)) return false;
  const [one, other] = threads.map((thread) => ({ thread, step: view.nextStep(thread) })) as [NextStep, NextStep];
  if (!overlap(one.step, other.step)) return false;
  if (rule.is === "race-free") return isRace(view.memory, one, other);
  return threads.every((thread) => rule.methods.includes(methodOf(view, thread)) && premiseHolds(view, rule, thread));
}

function conflictFinding(execution: Execution, rule: ConflictRule, threads: Pair): Finding {
  const place = placeOf(execution.nextStep(threads[0]), execution.names);
  const accesses = threads.map((thread) => {
    const { step, line } = execution.next(thread);
    const where = line ? `on line ${line}` : "in the problem's own code";
    return `${execution.names.thread(thread)}'s ${spellingOf(step)} ${where}`;
  });
  const both = accesses.join(" and ");
  if (rule.is === "apart") {
    const when = rule.premise ? ` when ${rule.premise}` : "";
    const message = `Two threads both touch ${place}: ${both}. They must share nothing${when}.`;
    return { kind: "rule-violation", message };
  }
  const notes = [
    threads.some((thread) => execution.nextStep(thread).kind.access?.plain)
      ? "A plain read or write is one made without Atomics."
      : "Atomics protect each other only when they cover exactly the same bytes.",
    "In a race it may take effect out of order, so a thread may see an old value even if the results here look right.",
  ];
  return { kind: "data-race", message: `Two threads can touch ${place} at the same moment: ${both}.`, notes };
}

export function confirmConflict(execution: Execution, rule: ConflictRule, threads: Pair): Witness | undefined {
  if (!conflicts(execution, rule, threads)) return undefined;
  for (const thread of threads) traceNextStep(execution, thread, "fault");
  return { execution, finding: conflictFinding(execution, rule, threads) };
}

export function conflictAt(execution: Execution, rule: ConflictRule): Finding | undefined {
  const threads = execution.activeThreads;
  const pairs = threads.flatMap((one, index) => threads.slice(index + 1).map((other): Pair => [one, other]));
  const pair = pairs.find((candidate) => conflicts(execution, rule, candidate));
  return pair && conflictFinding(execution, rule, pair);
}

export function findConflict(search: Search, rule: ConflictRule): Witness | undefined {
  const isRaceRule = rule.is === "race-free";
  if (isRaceRule && !search.hasPosition(({ step }) => canRace(step.kind))) return undefined;
  for (let state = 0; state < search.size; state++) {
    for (let other = 1; other < search.threads; other++) {
      const { step } = search.position(state, other);
      for (let one = 0; one < other; one++) {
        // These quick tests rule out almost every pair.
        const first = search.position(state, one).step;
        if (!overlap(first, step) || (isRaceRule && !canRace(first.kind) && !canRace(step.kind))) continue;
        if (!conflicts(search.viewOf(state), rule, [one, other])) continue;
        const [execution, numbering] = executionAlong(search, pathTo(search, state, one));
        return confirmConflict(execution, rule, [numbering[one], numbering[other]] as Pair) ?? unconfirmed(search);
      }
    }
  }
  return undefined;
}
