// What the rules about waiting share: when a spin counts as endless, and how a wait is shown and put into words.

import { listed } from "../../report/wording";
import { describeCall, type StagedCall } from "../../scenario/scenario";
import { SPIN_LIMIT } from "../automata/protocol";
import type { Execution } from "../execution/execution";
import { traceNextStep } from "../execution/next-step";
import type { System } from "../execution/system";
import type { Search } from "../search/search";
import { foldSpin } from "./fold-spin";

/** How many states are tried by an execution, among those that an inconclusive graph cannot decide. */
export const MAX_UNDECIDED_TRIED = 3;

/** After how many steps a call counts as endless. One on a large object may rightly visit all of it several times. */
export function spinLimitIn({ scenario }: System): number {
  return SPIN_LIMIT + (scenario.size > 100 ? 30 * scenario.size : 0);
}

/** With an exact, plain graph fewer steps will do, since a run with more steps than the graph has states has made a cycle. */
export function spinLimitFor(search: Search): number {
  const isExact = search.complete && !search.coarse && !search.isSampled && !search.isReduced;
  return isExact ? Math.min(spinLimitIn(search.system), 200 + search.size) : spinLimitIn(search.system);
}

export interface Wait {
  spins: boolean;
  /** "consumer's dequeue() spins at line 20". */
  text: string;
}

/** "consumer's dequeue()". */
export function callOf(execution: Execution, thread: number): string {
  return `${execution.names.thread(thread)}'s ${describeCall(execution.call(thread) as StagedCall)}`;
}

/** "While producer is paused inside enqueue(7)". It speaks of all threads but the `running` ones. */
export function whilePaused(execution: Execution, running: readonly number[]): string {
  const others = execution.threads.filter((other) => !running.includes(other) && execution.begun(other));
  if (others.length === 0) return "While no other call is running";
  const who = listed(others.map(execution.names.thread));
  if (others.length > 1) return `While ${who} are paused inside their calls`;
  const call = execution.call(others[0] as number);
  return `While ${who} is paused inside ${call ? describeCall(call) : "a call"}`;
}

/** Runs a thread alone. If its call neither returns nor fails, adds the wait to the trace and describes it. */
export function runUntilWaiting(execution: Execution, thread: number, spinLimit: number): Wait | undefined {
  if (!execution.call(thread)) return undefined;
  const { entries } = execution.trace;
  const start = entries.length;
  const event = execution.alone(thread, spinLimit);
  if (event === "returned" || event === "failed") return undefined;
  const who = callOf(execution, thread);
  if (event === "stepped") return { spins: true, text: `${who} spins at ${foldSpin(entries, start)}` };
  traceNextStep(execution, thread, "blocked");
  return { spins: false, text: `${who} ${entries.at(-1)?.text}` };
}
