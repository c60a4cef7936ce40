// The rule `never-busy`: a thread that runs alone must finish its call or go to sleep. The rule also forbids the endless
// runs of cycles.ts.

import type { Finding } from "../../report/report";
import { counted } from "../../report/wording";
import { SPIN_LIMIT } from "../automata/protocol";
import type { Execution } from "../execution/execution";
import type { Search } from "../search/search";
import { findSoloOutcome, SoloOutcome } from "./solo-runs";
import { runUntilWaiting, spinLimitFor, whilePaused } from "./waiting";
import type { Witness } from "./witness";

/** `isProven` says that a graph has shown the spin to be a cycle. */
export function confirmSpin(
  execution: Execution,
  thread: number,
  spinLimit: number,
  isProven = false,
): Witness | undefined {
  const paused = whilePaused(execution, [thread]);
  const wait = runUntilWaiting(execution, thread, spinLimit);
  const message = `${paused}, ${wait?.text} instead of sleeping until it is woken.`;
  const notes = isProven
    ? undefined
    : [`A spin of ${counted(SPIN_LIMIT, "step")} counts as endless, and so does a very long delay.`];
  return wait?.spins ? { execution, finding: { kind: "busy-wait", message, notes } } : undefined;
}

export function spinAt(execution: Execution, thread: number, spinLimit: number): Finding | undefined {
  return execution.begun(thread) ? confirmSpin(execution.copy(), thread, spinLimit)?.finding : undefined;
}

export function findSpin(search: Search): Witness | undefined {
  const isProven = search.complete && !search.coarse;
  return findSoloOutcome(
    search,
    [SoloOutcome.SPINNING, SoloOutcome.WILL_SPIN],
    () => true,
    (execution, thread) => confirmSpin(execution, thread, spinLimitFor(search), isProven),
  );
}
