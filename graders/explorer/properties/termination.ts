// Deadlock and livelock. The graph names the states from which nothing can finish, or, in a bounded search, might not.
// A walk then runs the threads on from there, and only what it sees is reported.
import { stuckMessage } from "../../report/wording";
import { seededRandom } from "../../sync/random";
import { COMPLETES, SPURIOUS, targetOf } from "../graph";
import { PATIENCE } from "../protocol";
import type { Search } from "../search";
import type { Walk } from "../walk";
import { unconfirmed, type Witness, walkTo } from "../witness";
import { mayWait, patienceFor, SUSPECTS, type Wait, watch } from "./waiting";

const TURNS_EACH = 60;

/** Which states can reach a completed operation with no spurious wake-up. States with no edges listed get `beyond`. */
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
 * Runs every thread on from where the walk is. Gives a witness if none can finish though one should. Unless a graph has
 * shown that no interleaving helps, many are tried: a thread may need a lock that a spinner holds for most of each lap.
 */
export function confirmStuck(walk: Walk, patience: number, isProven = false): Witness | undefined {
  const threads = walk.threads.filter((thread) => walk.call(thread));
  if (walk.mayWait(threads)) return undefined;
  let waits: Wait[] = [];
  let [shown, changes] = [0, -1];
  // One thread's steps may free another, so each gets more turns while memory changes. The trace keeps the first.
  for (let turn = 0; turn <= threads.length + 2 && changes !== walk.changes; turn++) {
    changes = walk.changes;
    const before = waits;
    waits = [];
    for (const thread of threads) {
      const wait = watch(walk, thread, before[waits.length]?.spins ? Math.ceil(patience / 40) + turn : patience);
      if (!wait) return walk.failure && { walk, finding: walk.failure };
      waits.push(wait);
    }
    shown ||= walk.trace.length;
  }
  const isRestless = changes !== walk.changes;
  if (!isProven && walk.takeTurns(seededRandom(1), TURNS_EACH * threads.length) !== "stepped") {
    return walk.failure && { walk, finding: walk.failure };
  }
  walk.trace.length = shown;
  const kind = isRestless || waits.some(({ spins }) => spins) ? "livelock" : "deadlock";
  return { walk, finding: { kind, message: stuckMessage(waits.map(({ text }) => text)) } };
}

export function findStuck(search: Search): Witness | undefined {
  const everyone = [...search.positions.keys()];
  const owesProgress = (state: number): boolean =>
    !mayWait(
      search,
      state,
      everyone.filter((thread) => search.active(state, thread)),
    );
  function* stuckIn(can: Uint8Array): Generator<number> {
    for (let state = can.indexOf(0); state >= 0 && state < search.expanded; state = can.indexOf(0, state + 1)) {
      if (owesProgress(state)) yield state;
    }
  }

  // States that the search did not expand count as able to finish.
  const [proven] = stuckIn(canFinish(search, 1));
  if (proven !== undefined)
    return confirmStuck(walkTo(search, proven), patienceFor(search), !search.isSampled) ?? unconfirmed(search);
  if (!search.isDoubted) return undefined;
  let tried = 0;
  for (const state of stuckIn(canFinish(search, 0))) {
    if (state >= search.near) break;
    const witness = confirmStuck(walkTo(search, state), PATIENCE);
    if (witness || ++tried === SUSPECTS) return witness;
  }
  return undefined;
}
