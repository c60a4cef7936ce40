// Finds threads that keep each other running for ever while no call returns. The rules `lock-free` and `never-busy`
// both forbid that.

import { listed } from "../../report/wording";
import { SPIN_LIMIT } from "../automata/protocol";
import type { Execution } from "../execution/execution";
import { componentsOf } from "../search/components";
import { type Graph, SPURIOUS, type Transition, targetOf, threadOf } from "../search/graph";
import { pathTo } from "../search/path";
import type { Schedule, Search } from "../search/search";
import { callOf, whilePaused } from "./waiting";
import { executionAlong, executionTo, unconfirmed, type Witness } from "./witness";

/** This many turns with no return count as for ever, even if no cycle proves that. */
const TURNS = 300;
const SAMPLES = 8;
const SAMPLED_STATES = 100_000;
const [UNSEEN, OPEN, CLOSED] = [0, 1, 2];

/**
 * Finds a state on a cycle with no spurious edge, by depth-first search. No call returns on such a cycle, since none
 * begins on it.
 */
function stateOnCycle({ expanded, firstEdge, edges }: Graph): number | undefined {
  const colours = new Uint8Array(expanded);
  const states: number[] = [];
  const resumeAt: number[] = [];
  for (let root = 0; root < expanded; root++) {
    if (colours[root] !== UNSEEN) continue;
    let [state, at] = [root, firstEdge[root] as number];
    colours[root] = OPEN;
    for (;;) {
      if (at === firstEdge[state + 1]) {
        colours[state] = CLOSED;
        if (states.length === 0) break;
        state = states.pop() as number;
        at = resumeAt.pop() as number;
        continue;
      }
      const edge = edges[at++] as number;
      const target = targetOf(edge);
      if (edge & SPURIOUS || target >= expanded || colours[target] === CLOSED) continue;
      if (colours[target] === OPEN) return target;
      states.push(state);
      resumeAt.push(at);
      state = target;
      at = firstEdge[target] as number;
      colours[target] = OPEN;
    }
  }
  return undefined;
}

/** A shortest path from `start` that has no spurious edge, and ends with one that `isLast` accepts. There must be one. */
function shortestPath(graph: Graph, start: number, isLast: (edge: number) => boolean): Transition[] {
  const arrivals = new Map<number, Transition | undefined>([[start, undefined]]);
  for (const state of arrivals.keys()) {
    for (const edge of graph.edgesOf(state)) {
      if (edge & SPURIOUS) continue;
      if (isLast(edge)) {
        const path = [{ state, edge }];
        for (let before = arrivals.get(state); before; before = arrivals.get(before.state)) path.unshift(before);
        return path;
      }
      if (!arrivals.has(targetOf(edge))) arrivals.set(targetOf(edge), { state, edge });
    }
  }
  throw new Error("The graph has no such path.");
}

const shortestCycle = (graph: Graph, start: number): Transition[] =>
  shortestPath(graph, start, (edge) => targetOf(edge) === start);

/** A short cycle near `member`, which starts as close to the search's first state as it can. */
function cycleNear(graph: Graph, member: number): Transition[] {
  const nearest = shortestCycle(graph, member).reduce((least, { state }) => Math.min(least, state), member);
  return shortestCycle(graph, nearest);
}

/**
 * Finds a cycle whose threads the specification does not all make wait. The more threads run, the fewer excuses they
 * have, so in each component it is enough to try one cycle with every thread that can run there.
 */
function unexcusedCycle(search: Search): Transition[] | undefined {
  search.requireFixedThreads();
  const components = componentsOf(search);
  const staysIn = (state: number, edge: number): boolean =>
    !(edge & SPURIOUS) && components[targetOf(edge)] === components[state];
  const runners = new Map<number, { start: number; threads: Set<number> }>();
  for (const [state, component] of components.entries()) {
    for (const edge of search.edgesOf(state)) {
      if (!staysIn(state, edge)) continue;
      const known = runners.get(component) ?? { start: state, threads: new Set() };
      runners.set(component, known);
      known.threads.add(threadOf(edge));
    }
  }
  const found = [...runners.values()].find(({ start, threads }) => !search.mayWait(start, [...threads]));
  if (!found) return undefined;
  const { start, threads } = found;
  const cycle: Transition[] = [];
  let state = start;
  for (const thread of threads) {
    cycle.push(...shortestPath(search, state, (edge) => threadOf(edge) === thread && staysIn(start, edge)));
    state = targetOf((cycle.at(-1) as Transition).edge);
  }
  return state === start ? cycle : [...cycle, ...shortestPath(search, state, (edge) => targetOf(edge) === start)];
}

type Kind = "busy-wait" | "progress";

/**
 * Runs `repetition` so many times, and keeps only the first in the trace. It gives the threads that it ran, or none to give
 * up.
 */
function repeating(
  execution: Execution,
  kind: Kind,
  repetitions: number,
  repetition: () => number[],
): Witness | undefined {
  const start = execution.trace.entries.length;
  let threads = repetition();
  const shown = execution.trace.entries.length;
  for (let done = 1; done < repetitions && threads.length > 0; done++) threads = repetition();
  if (threads.length === 0 || (kind === "progress" && execution.mayWait(threads))) return undefined;
  execution.trace.entries.length = shown;
  for (const entry of execution.trace.entries.slice(start)) entry.mark = "repeats";
  const calls = listed(threads.map((thread) => callOf(execution, thread)));
  const message = `${whilePaused(execution, threads)}, ${calls} can keep running for ever, without any call finishing.`;
  return { execution, finding: { kind, message } };
}

function confirmCycle(search: Search, cycle: Transition[], kind: Kind): Witness | undefined {
  const { state, edge } = cycle[0] as Transition;
  const [execution, first] = executionAlong(search, pathTo(search, state, threadOf(edge)));
  // Threads may have traded places in a reduced graph, and the run then repeats only once they are all back.
  const moves: Schedule["moves"] = [];
  for (let numbering = first; moves.length === 0 || numbering.join() !== first.join(); ) {
    const round = search.scheduleAlong(cycle, true, numbering);
    moves.push(...round.moves);
    numbering = round.numbering;
  }
  const threads = [...new Set(moves.map(({ thread }) => thread))].sort();
  const repetitions = search.coarse || search.isSampled ? Math.ceil((3 * TURNS) / moves.length) : 2;
  const witness = repeating(execution, kind, repetitions, () => (execution.follow(moves) ? threads : []));
  // Threads that the specification makes wait may keep each other busy and still be lock-free.
  return witness ?? (kind === "busy-wait" ? unconfirmed(search) : undefined);
}

/** `member` is a state on some cycle. */
function findCycle(search: Search, member: number, kind: Kind): Witness | undefined {
  const witness = confirmCycle(search, cycleNear(search, member), kind);
  if (witness || kind !== "progress") return witness;
  // The threads of that cycle may have had to wait, which says nothing about other cycles.
  const isExcused = search.threadNumbers.some((one) => search.active(member, one) && search.mayWait(member, [one]));
  const other = isExcused ? unexcusedCycle(search) : undefined;
  return other && confirmCycle(search, other, kind);
}

/**
 * A counter can hide a cycle from a graph. This lets the running threads take turns from a few of its states instead.
 */
function sampleTogether(search: Search, kind: Kind): Witness | undefined {
  for (let sample = 1; sample <= SAMPLES; sample++) {
    const execution = executionTo(search, Math.floor((Math.min(search.near, SAMPLED_STATES) * sample) / (SAMPLES + 1)));
    const running = execution.threads.filter((thread) => execution.begun(thread));
    // A thread goes to sleep only when no other can do anything, since another's step might have kept it awake.
    const round = (staysAwake: boolean): number[] | undefined => {
      const moved: number[] = [];
      for (const thread of running) {
        const before = execution.trace.entries.length;
        if (execution.alone(thread, SPIN_LIMIT, staysAwake) !== "blocked") return undefined;
        if (execution.trace.entries.length > before) moved.push(thread);
      }
      return staysAwake && moved.length === 0 ? round(false) : moved;
    };
    const witness = repeating(execution, kind, TURNS, () => round(true) ?? []);
    if (witness) return witness;
  }
  return undefined;
}

/** One thread that runs for ever alone is the plainest evidence, so `findSolo` is asked first. */
export function findEndlessRun(search: Search, kind: Kind, findSolo: () => Witness | undefined): Witness | undefined {
  const state = stateOnCycle(search);
  if (state === undefined && !search.isInconclusive) return undefined;
  const witness = findSolo() ?? (state === undefined ? undefined : findCycle(search, state, kind));
  return witness ?? (search.isInconclusive ? sampleTogether(search, kind) : undefined);
}
