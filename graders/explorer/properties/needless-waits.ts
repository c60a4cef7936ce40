// The rules `independent` and `lock-free`: a call that the specification does not make wait must finish when it runs
// alone. Lock freedom demands that of every call. It also forbids the endless runs of cycles.ts.

import type { IndependenceRule } from "../../problem/rules";
import type { Property } from "../../problem/schema";
import type { Finding } from "../../report/report";
import type { Execution } from "../execution/execution";
import type { StateView } from "../execution/state-view";
import { premiseHolds } from "../execution/state-view";
import type { Search } from "../search/search";
import { isInScope } from "./rule-scope";
import { findSoloOutcome, SoloOutcome } from "./solo-runs";
import { runUntilWaiting, spinLimitFor, whilePaused } from "./waiting";
import type { Witness } from "./witness";

/** Whether the rule demands that the thread's call finish alone, unless the specification makes it wait. */
export function demandsFinishing(view: StateView, thread: number, rule: Property): boolean {
  if (rule.is !== "independent") return rule.is === "lock-free";
  return isInScope(view, thread, rule) && premiseHolds(view, rule, thread);
}

/** Runs a thread that should be able to finish alone, and gives a witness if it cannot. */
export function confirmNeedlessWait(
  execution: Execution,
  thread: number,
  spinLimit: number,
  rule?: Property,
): Witness | undefined {
  const paused = whilePaused(execution, [thread]);
  const mustFinish = execution.call(thread) && !execution.mayWait([thread]);
  const wait = mustFinish ? runUntilWaiting(execution, thread, spinLimit) : undefined;
  const message = `${paused}, ${wait?.text}. The waiting call should be able to finish without help from another thread.`;
  const notes = rule?.is === "independent" && rule.premise ? [`It must not wait when ${rule.premise}.`] : undefined;
  return wait && { execution, finding: { kind: "progress", message, notes } };
}

export function needlessWaitAt(
  execution: Execution,
  thread: number,
  rules: readonly Property[],
  spinLimit: number,
): Finding | undefined {
  const rule = rules.find((one) => demandsFinishing(execution, thread, one));
  return rule && confirmNeedlessWait(execution.copy(), thread, spinLimit, rule)?.finding;
}

/** With no rule, it looks at every call. */
export function findNeedlessWait(search: Search, rule?: IndependenceRule): Witness | undefined {
  const applies = (state: number, thread: number): boolean => {
    const view = search.viewOf(state);
    if (rule && !isInScope(view, thread, rule)) return false;
    return !search.mayWait(state, [thread]) && (!rule || premiseHolds(view, rule, thread));
  };
  const { ASLEEP, SPINNING, WILL_SLEEP, WILL_SPIN } = SoloOutcome;
  // Asking a predicate is slow, so it is asked only where a call waits, and not on the way there.
  const wanted = rule?.when === undefined ? [ASLEEP, SPINNING, WILL_SLEEP, WILL_SPIN] : [ASLEEP, SPINNING];
  return findSoloOutcome(search, wanted, applies, (execution, thread) =>
    confirmNeedlessWait(execution, thread, spinLimitFor(search), rule),
  );
}
