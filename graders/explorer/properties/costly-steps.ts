// The rule `frugal`: some methods must not lock, wait or do a read-modify-write. With a premise, it binds only a call
// that begins while the premise holds, and only for as long as that call runs alone.

import type { CostRule } from "../../problem/rules";
import type { Finding } from "../../report/report";
import { describeCall } from "../../scenario/scenario";
import type { Cost, Step } from "../../sync/step";
import { spellingOf } from "../../sync/step";
import { costOf } from "../automata/costs";
import type { Execution } from "../execution/execution";
import { traceNextStep } from "../execution/next-step";
import { premiseHolds } from "../execution/state-view";
import type { System } from "../execution/system";
import type { Transition } from "../search/graph";
import { COMPLETES, SPURIOUS, targetOf, threadOf } from "../search/graph";
import { pathTo } from "../search/path";
import type { Position } from "../search/positions";
import { isRunning } from "../search/positions";
import type { Search } from "../search/search";
import type { Witness } from "./witness";
import { executionAlong, unconfirmed } from "./witness";

const COSTS: Record<Cost, string> = {
  lock: "take a lock",
  wait: "wait",
  "read-modify-write": "do a read-modify-write",
};

/** What the step costs, if the rule forbids that to the method. */
export function forbiddenCost(
  { layout }: System,
  { methods, forbid }: CostRule,
  method: string | undefined,
  step: Step,
): Cost | undefined {
  const cost = method && methods.includes(method) ? costOf(step, layout.regions) : undefined;
  return cost && forbid.includes(cost) ? cost : undefined;
}

/** The finding, if the thread's next step has a forbidden cost. The caller has checked the premise. */
function costFinding(execution: Execution, rule: CostRule, thread: number): Finding | undefined {
  const call = execution.call(thread);
  const cost = call && forbiddenCost(execution.system, rule, call.method, execution.nextStep(thread));
  if (!cost) return undefined;
  const { step, line } = execution.next(thread);
  const must = `${call.method} must not ${COSTS[cost]}${rule.premise ? ` when ${rule.premise}` : ""}`;
  const message = `${describeCall(call)} uses ${spellingOf(step)}${line ? ` on line ${line}` : ""}, but ${must}.`;
  const notes = [
    ...(cost === "read-modify-write"
      ? ["A read-modify-write is one atomic step that both reads a shared value and writes it."]
      : []),
    ...(step.kind.cost ? [] : ["Only calls to the pool that holds the nodes do not count, and this is another pool."]),
  ];
  return { kind: "rule-violation", message, notes, line };
}

export function confirmCostlyStep(execution: Execution, rule: CostRule, thread: number): Witness | undefined {
  const finding = costFinding(execution, rule, thread);
  if (finding) traceNextStep(execution, thread, "fault");
  return finding && { execution, finding };
}

export function costlyStepAt(execution: Execution, thread: number, rule: CostRule): Finding | undefined {
  const finding = costFinding(execution, rule, thread);
  if (!finding || rule.when === undefined) return finding;
  const running = execution.begun(thread) ? execution.lastCallOf(thread) : undefined;
  const movesBefore = running ? running.start - 1 : execution.moves.length;
  const hasRunAlone = execution.moves.slice(movesBefore).every((move) => move.thread === thread);
  return hasRunAlone && premiseHolds(execution.copy(movesBefore), rule, thread) ? finding : undefined;
}

export function findCostlyStep(search: Search, rule: CostRule): Witness | undefined {
  const isCostly = (position: Position | undefined): boolean =>
    position !== undefined && forbiddenCost(search.system, rule, position.call?.method, position.step) !== undefined;
  if (!search.hasPosition(isCostly)) return undefined;

  /** The path by which a call that begins at `start`, and runs alone, comes to a costly step. */
  const soloPathToCost = (start: number, thread: number): Transition[] | undefined => {
    const position = search.active(start, thread);
    if (!position || isRunning(position) || !rule.methods.includes(position.call?.method ?? "")) return undefined;
    // Even a call that runs alone can go several ways, since `Math.random` has several values.
    const ways = [{ state: start, mover: thread, path: [] as Transition[] }];
    const seen = new Set<number>();
    for (const { state, mover, path } of ways) {
      if (isCostly(search.position(state, mover)))
        return premiseHolds(search.viewOf(start), rule, thread) ? path : undefined;
      for (const edge of search.edgesOf(state)) {
        if (threadOf(edge) !== mover || edge & (COMPLETES | SPURIOUS) || seen.has(edge)) continue;
        seen.add(edge);
        ways.push({ state: targetOf(edge), mover: search.moverOf(edge), path: [...path, { state, edge }] });
      }
    }
    return undefined;
  };

  for (let state = 0; state < search.size; state++) {
    for (let thread = 0; thread < search.threads; thread++) {
      const rest =
        rule.when !== undefined ? soloPathToCost(state, thread) : isCostly(search.active(state, thread)) && [];
      if (!rest) continue;
      const [execution, numbering] = executionAlong(search, [...pathTo(search, state, thread), ...rest]);
      const mover = rest.length > 0 ? search.moverOf((rest.at(-1) as Transition).edge) : thread;
      return confirmCostlyStep(execution, rule, numbering[mover] as number) ?? unconfirmed(search);
    }
  }
  return undefined;
}
