// Reads off a graph what becomes of a thread that runs alone, while all the others stay paused.

import type { Execution } from "../execution/execution";
import { COMPLETES, SPURIOUS, targetOf, threadOf } from "../search/graph";
import { pathTo } from "../search/path";
import type { Search } from "../search/search";
import { MAX_UNDECIDED_TRIED } from "./waiting";
import type { Witness } from "./witness";
import { executionAlong, unconfirmed } from "./witness";

/** A thread that is `ASLEEP` or `SPINNING` waits already. One that `WILL_SLEEP` or `WILL_SPIN` takes other steps first. */
export const SoloOutcome = { FINISHES: 2, ASLEEP: 3, SPINNING: 4, WILL_SLEEP: 5, WILL_SPIN: 6, UNKNOWN: 7 } as const;
const [UNSEEN, VISITING] = [0, 1];

/** The outcome for each state and thread, at `state * threads + thread`. A thread with no call to make counts as asleep. */
export function soloOutcomes(search: Search): Uint8Array {
  const { ASLEEP, FINISHES, SPINNING, UNKNOWN, WILL_SLEEP, WILL_SPIN } = SoloOutcome;
  const { size, threads, expanded, firstEdge, edges } = search;
  const outcomes = new Uint8Array(size * threads).fill(UNKNOWN, expanded * threads);
  const path: number[] = [];
  for (let start = expanded * threads - 1; start >= 0; start--) {
    // Follows the thread's own edges until they end, come to a known outcome, or close a cycle.
    let entry = start;
    while (outcomes[entry] === UNSEEN) {
      const state = Math.floor(entry / threads);
      const end = firstEdge[state + 1] as number;
      let at = firstEdge[state] as number;
      while (at < end && threadOf(edges[at] as number) !== entry - state * threads) at++;
      const edge = at < end ? (edges[at] as number) : SPURIOUS;
      outcomes[entry] = edge & SPURIOUS ? ASLEEP : edge & COMPLETES ? FINISHES : VISITING;
      if (outcomes[entry] !== VISITING) break;
      path.push(entry);
      entry = targetOf(edge) * threads + search.moverOf(edge);
    }
    while (outcomes[entry] === VISITING) outcomes[path.pop() as number] = SPINNING;
    const last = outcomes[entry] as number;
    const outcome = last === ASLEEP ? WILL_SLEEP : last === SPINNING ? WILL_SPIN : last;
    while (path.length > 0) outcomes[path.pop() as number] = outcome;
  }
  return outcomes;
}

/**
 * Finds the first state and thread that has one of the `wanted` outcomes and that the rule `applies` to, and has it
 * confirmed. Where an inconclusive graph does not know the outcome, a few executions are tried instead.
 */
export function findSoloOutcome(
  search: Search,
  wanted: readonly number[],
  applies: (state: number, thread: number) => boolean,
  confirm: (execution: Execution, thread: number) => Witness | undefined,
): Witness | undefined {
  const outcomes = soloOutcomes(search);
  const tries = search.positions.map(() => 0);
  const guessBelow = search.isInconclusive ? search.near : 0;
  let wantedBits = wanted.reduce((bits, outcome) => bits | (1 << outcome), 0);
  for (let state = 0; state < search.expanded; state++) {
    for (let thread = 0; thread < search.threads; thread++) {
      const outcome = outcomes[state * search.threads + thread] as number;
      const isGuess =
        outcome === SoloOutcome.UNKNOWN && state < guessBelow && (tries[thread] as number) < MAX_UNDECIDED_TRIED;
      const isCandidate = isGuess || wantedBits & (1 << outcome);
      if (!isCandidate || !search.active(state, thread) || !applies(state, thread)) continue;
      const [execution, numbering] = executionAlong(search, pathTo(search, state, thread));
      const witness = confirm(execution, numbering[thread] as number);
      if (witness) return witness;
      if (isGuess) (tries[thread] as number)++;
      // The execution drew other values of `Math.random` than the graph did. A thread that waits already, or sleeps
      // where this one spun, may need no more of them, so only this outcome is given up.
      else if (search.isSampled) wantedBits &= ~(1 << outcome);
      else return unconfirmed(search);
    }
  }
  return undefined;
}
