// Half of the rule `correct`: no deadlock and no livelock. The graph shows the states from which no call can finish, or
// in an inconclusive search might not. An execution then runs the threads on from there, and only what that shows is
// reported.

import type { Finding } from "../../report/report";
import { stuckMessage } from "../../report/wording";
import { seededRandom } from "../../sync/random";
import { SPIN_LIMIT } from "../automata/protocol";
import type { Execution } from "../execution/execution";
import { awaitedAddress } from "../execution/next-step";
import { takeRandomTurns } from "../execution/random-turns";
import { COMPLETES, SPURIOUS, targetOf } from "../search/graph";
import type { Search } from "../search/search";
import { confirmFailure } from "./failures";
import { callOf, MAX_UNDECIDED_TRIED, runUntilWaiting, spinLimitFor, type Wait } from "./waiting";
import { executionTo, unconfirmed, type Witness } from "./witness";

const TURNS_EACH = 60;

/**
 * Marks the states from which some call can return without a spurious wake-up. A state that was not expanded gets the
 * mark `beyond`.
 */
function canFinish({ size, expanded, firstEdge, edges }: Search, beyond: number): Uint8Array {
  const can = new Uint8Array(size).fill(beyond, expanded);
  // Most edges lead to later states, so a few sweeps backwards settle everything.
  for (let changed = true; changed; ) {
    changed = false;
    for (let state = expanded - 1; state >= 0; state--) {
      for (let at = firstEdge[state] as number; !can[state] && at < (firstEdge[state + 1] as number); at++) {
        const edge = edges[at] as number;
        if (edge & SPURIOUS || !(edge & COMPLETES || can[targetOf(edge)])) continue;
        can[state] = 1;
        changed = true;
      }
    }
  }
  return can;
}

/**
 * Runs every thread on from where the execution is, and gives a witness if none can finish though one should. Unless a
 * graph has proved that no interleaving helps, many are tried, since a thread may need a lock that a spinning thread
 * holds most of the time.
 */
export function confirmStuck(execution: Execution, spinLimit: number, isProven = false): Witness | undefined {
  const threads = execution.activeThreads;
  if (execution.mayWait(threads)) return undefined;
  let waits: Wait[] = [];
  let [shown, changes] = [0, -1];
  // One thread's steps may free another, so each gets more turns while memory changes. The trace keeps the first.
  for (let turn = 0; turn <= threads.length + 2 && changes !== execution.changes; turn++) {
    changes = execution.changes;
    const before = waits;
    waits = [];
    for (const thread of threads) {
      const wait = runUntilWaiting(
        execution,
        thread,
        before[waits.length]?.spins ? Math.ceil(spinLimit / 40) + turn : spinLimit,
      );
      if (!wait) return confirmFailure(execution);
      waits.push(wait);
    }
    shown ||= execution.trace.entries.length;
  }
  const keepsChangingMemory = changes !== execution.changes;
  if (!isProven && takeRandomTurns(execution, seededRandom(1), TURNS_EACH * threads.length) !== "stepped") {
    return confirmFailure(execution);
  }
  execution.trace.entries.length = shown;
  const kind = keepsChangingMemory || waits.some(({ spins }) => spins) ? "livelock" : "deadlock";
  return { execution, finding: { kind, message: stuckMessage(waits.map(({ text }) => text)) } };
}

/** The simplest way to be stuck, which takes no running on to see: every thread is asleep. */
export function deadlockAt(execution: Execution): Finding | undefined {
  const threads = execution.activeThreads;
  const addresses = threads.map((thread) => awaitedAddress(execution, thread));
  if (threads.length === 0 || addresses.includes(undefined) || execution.mayWait(threads)) return undefined;
  const waits = threads.map(
    (thread, index) => `${callOf(execution, thread)} waits for ${execution.names.address(addresses[index] as number)}`,
  );
  return { kind: "deadlock", message: stuckMessage(waits) };
}

export function livelockAt(execution: Execution, spinLimit: number): Finding | undefined {
  const threads = execution.activeThreads;
  // Some schedule from here may spin, but the threads are not stuck for good while one of them can finish alone.
  if (threads.length === 0 || threads.some((thread) => execution.finishesWithin(thread, spinLimit))) return undefined;
  const finding = confirmStuck(execution.copy(), spinLimit)?.finding;
  return finding?.kind === "livelock" ? finding : undefined;
}

export function findStuck(search: Search): Witness | undefined {
  const owesProgress = (state: number): boolean => {
    const active = search.threadNumbers.filter((thread) => search.active(state, thread));
    return !search.mayWait(state, active);
  };
  function* stuckIn(can: Uint8Array): Generator<number> {
    for (let state = can.indexOf(0); state >= 0 && state < search.expanded; state = can.indexOf(0, state + 1)) {
      if (owesProgress(state)) yield state;
    }
  }

  // States that the search did not expand count as able to finish.
  const [proven] = stuckIn(canFinish(search, 1));
  if (proven !== undefined)
    return confirmStuck(executionTo(search, proven), spinLimitFor(search), !search.isSampled) ?? unconfirmed(search);
  if (!search.isInconclusive) return undefined;
  let tried = 0;
  for (const state of stuckIn(canFinish(search, 0))) {
    if (state >= search.near) break;
    const witness = confirmStuck(executionTo(search, state), SPIN_LIMIT);
    if (witness || ++tried === MAX_UNDECIDED_TRIED) return witness;
  }
  return undefined;
}
