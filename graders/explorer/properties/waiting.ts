// What the progress properties share: how a thread fares alone, in a graph and in a walk.

import { type Call, describeCall, type StagedCall } from "../../problem/scenario";
import type { Step } from "../../sync/step";
import { showNext } from "../evidence";
import { foldSpin } from "../folding";
import { COMPLETES, SPURIOUS, targetOf, threadOf } from "../graph";
import { isRunning } from "../positions";
import { PATIENCE } from "../protocol";
import type { Search } from "../search";
import type { Walk } from "../walk";
import type { World } from "../world";
import { wordsHolding } from "./stored-key";

/** How many states of a bounded search are tried by a walk, where the graph cannot tell. */
export const SUSPECTS = 3;

/** A call on a large object may rightly visit all of it, several times over. */
export function patienceIn({ scenario }: World): number {
  return PATIENCE + (scenario.size > 100 ? 30 * scenario.size : 0);
}

/** A run that takes more steps than an exact graph has states has gone round a cycle. */
export function patienceFor(search: Search): number {
  const isExact = search.complete && !search.coarse && !search.isSampled;
  return isExact ? Math.min(patienceIn(search.world), 200 + search.size) : patienceIn(search.world);
}

/** Whether the specification can make all these threads wait, once those that have not called yet have. */
export function mayWait(search: Search, state: number, threads: readonly number[]): boolean {
  return search.world.monitor.mayWait(search.historyAsking(state, threads), threads);
}

function finishesWithin(search: Search, state: number, thread: number, steps: number): boolean {
  const edge = steps > 0 ? search.edgesOf(state).find((one) => threadOf(one) === thread) : undefined;
  if (edge === undefined || edge & SPURIOUS) return false;
  return (edge & COMPLETES) !== 0 || finishesWithin(search, targetOf(edge), search.moverOf(edge), steps - 1);
}

/** Where a rule lets other threads be paused. */
export interface Pauses {
  despite?: string[];
  lastSteps?: number;
  atTheirKey?: boolean;
}

export function isAtItsKey(world: World, call: Call | undefined, { kind, address }: Step): boolean {
  const key = call?.args[0];
  return key !== undefined && kind.access !== undefined && wordsHolding(world, key).has(address);
}

/** Whether every other thread is at rest, or paused where a rule says that it may be. */
export function othersAreWithin(
  search: Search,
  state: number,
  thread: number,
  { despite, lastSteps, atTheirKey }: Pauses,
): boolean {
  return search.positions.every((_, other) => {
    const position = search.position(state, other);
    if (other === thread || !isRunning(position)) return true;
    if (despite && !despite.includes(position.call?.method ?? "")) return false;
    if (atTheirKey && !isAtItsKey(search.world, position.call, position.step)) return false;
    return lastSteps === undefined || finishesWithin(search, state, other, lastSteps);
  });
}

/** The same for a walk, whatever the rule says of `lastSteps` and `atTheirKey`. */
export function othersAreIn(walk: Walk, thread: number, { despite }: Pauses): boolean {
  const isWithin = (other: number): boolean => despite?.includes(walk.call(other)?.method ?? "") ?? true;
  return walk.threads.every((other) => other === thread || !walk.begun(other) || isWithin(other));
}

/** `ASLEEP` and `CIRCLING` are waiting now, and `WILL_SLEEP` and `WILL_CIRCLE` lead there. */
export const Fate = { FINISHES: 2, ASLEEP: 3, CIRCLING: 4, WILL_SLEEP: 5, WILL_CIRCLE: 6, UNKNOWN: 7 } as const;
const [UNSEEN, VISITING] = [0, 1];

/** What becomes of a thread that runs alone, at `state * threads + thread`. One with no call to make counts as asleep. */
export function fatesAlone(search: Search): Uint8Array {
  const { size, threads, expanded, firstEdge, edges } = search;
  const fates = new Uint8Array(size * threads).fill(Fate.UNKNOWN, expanded * threads);
  const path: number[] = [];
  for (let start = expanded * threads - 1; start >= 0; start--) {
    let entry = start;
    while (fates[entry] === UNSEEN) {
      const state = Math.floor(entry / threads);
      const end = firstEdge[state + 1] as number;
      let at = firstEdge[state] as number;
      while (at < end && threadOf(edges[at] as number) !== entry - state * threads) at++;
      const edge = at < end ? (edges[at] as number) : SPURIOUS;
      fates[entry] = edge & SPURIOUS ? Fate.ASLEEP : edge & COMPLETES ? Fate.FINISHES : VISITING;
      if (fates[entry] !== VISITING) break;
      path.push(entry);
      entry = targetOf(edge) * threads + search.moverOf(edge);
    }
    while (fates[entry] === VISITING) fates[path.pop() as number] = Fate.CIRCLING;
    const last = fates[entry] as number;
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
  if (event === "stepped") return { spins: true, text: `${who} spins at ${foldSpin(walk.trace, start)}` };
  showNext(walk, thread, "blocked");
  return { spins: false, text: `${who} ${walk.trace.at(-1)?.text}` };
}
