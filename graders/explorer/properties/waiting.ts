// What the progress properties share: how a thread fares alone, in a graph and in a walk.
import { describeCall, type StagedCall } from "../../problem/scenario";
import { showNext } from "../evidence";
import { foldSpin } from "../folding";
import { COMPLETES, choiceOf, SPURIOUS, targetOf, threadOf } from "../graph";
import { NO_EVENT } from "../positions";
import { PATIENCE } from "../protocol";
import type { Search } from "../search";
import type { Walk } from "../walk";

/** How many states of a bounded search are tried by a walk, where the graph cannot tell. */
export const SUSPECTS = 3;

/** A run that takes more steps than an exact graph has states has gone round a cycle. */
export function patienceFor(search: Search): number {
  return search.coarse || !search.complete ? PATIENCE : Math.min(PATIENCE, 200 + search.size);
}

/** Whether the specification can make all these threads wait, once those that have not called yet have. */
export function mayWait(search: Search, state: number, threads: readonly number[]): boolean {
  const { monitor } = search.world;
  const history = threads.reduce((before, thread) => {
    const { begins } = search.position(state, thread);
    return begins === NO_EVENT ? before : monitor.after(before, begins);
  }, search.history(state));
  return monitor.mayWait(history, threads);
}

/** `ASLEEP` and `CIRCLING` are waiting now, and `WILL_SLEEP` and `WILL_CIRCLE` lead there. */
export const Fate = { FINISHES: 2, ASLEEP: 3, CIRCLING: 4, WILL_SLEEP: 5, WILL_CIRCLE: 6, UNKNOWN: 7 } as const;
const [UNSEEN, VISITING] = [0, 1];

/** What becomes of `thread` from each state, if it runs alone. One with no call to make counts as asleep. */
export function fatesAlone({ size, expanded, firstEdge, edges }: Search, thread: number): Uint8Array {
  const fates = new Uint8Array(size).fill(Fate.UNKNOWN, expanded);
  const path: number[] = [];
  for (let start = expanded - 1; start >= 0; start--) {
    let state = start;
    while (fates[state] === UNSEEN) {
      let at = firstEdge[state] as number;
      const end = firstEdge[state + 1] as number;
      while (at < end && (threadOf(edges[at] as number) !== thread || choiceOf(edges[at] as number) !== 0)) at++;
      const edge = at < end ? (edges[at] as number) : SPURIOUS;
      fates[state] = edge & SPURIOUS ? Fate.ASLEEP : edge & COMPLETES ? Fate.FINISHES : VISITING;
      if (fates[state] !== VISITING) break;
      path.push(state);
      state = targetOf(edge);
    }
    while (fates[state] === VISITING) fates[path.pop() as number] = Fate.CIRCLING;
    const last = fates[state] as number;
    const fate = last === Fate.ASLEEP ? Fate.WILL_SLEEP : last === Fate.CIRCLING ? Fate.WILL_CIRCLE : last;
    while (path.length > 0) fates[path.pop() as number] = fate;
  }
  return fates;
}

export interface Wait {
  spins: boolean;
  /** "consumer's dequeue() spins at line 20". */
  text: string;
}

export function callOf(walk: Walk, thread: number): string {
  return `${walk.names.thread(thread)}'s ${describeCall(walk.call(thread) as StagedCall)}`;
}

/** Runs a thread alone. If it neither returns nor fails, shows how it waits and says so. */
export function watch(walk: Walk, thread: number, patience: number): Wait | undefined {
  if (!walk.call(thread)) return undefined;
  const start = walk.trace.length;
  const event = walk.alone(thread, patience);
  if (event === "returned" || event === "failed") return undefined;
  const who = callOf(walk, thread);
  if (event === "stepped") return { spins: true, text: `${who} spins at line ${foldSpin(walk.trace, start)}` };
  showNext(walk, thread, "blocked");
  return { spins: false, text: `${who} ${walk.trace.at(-1)?.text}` };
}
