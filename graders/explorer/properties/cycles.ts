// Threads that keep each other running for ever with no operation completing.
import { listed } from "../../report/wording";
import { type Graph, type Hop, SPURIOUS, targetOf, threadOf } from "../graph";
import { PATIENCE } from "../protocol";
import type { Search } from "../search";
import type { Walk } from "../walk";
import { movesAlong, unconfirmed, type Witness, walkTo } from "../witness";
import { whilePaused } from "./alone";
import { callOf } from "./waiting";

/** Where no cycle proves it, this many turns with no return count as for ever. */
const TURNS = 300;
const SAMPLES = 8;
const SAMPLED_STATES = 100_000;
const [UNSEEN, OPEN, CLOSED] = [0, 1, 2];

/** Some state on a cycle with no spurious wake-up. No such cycle completes an operation, since none starts one. */
export function stateOnCycle({ expanded, firstEdge, edges }: Graph): number | undefined {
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

function shortestCycle(graph: Graph, start: number): Hop[] {
  const arrivals = new Map<number, Hop>();
  const queue = [start];
  for (const state of queue) {
    if (arrivals.has(start)) break;
    for (const edge of graph.edgesOf(state)) {
      if (edge & SPURIOUS || arrivals.has(targetOf(edge))) continue;
      arrivals.set(targetOf(edge), { state, edge });
      queue.push(targetOf(edge));
    }
  }
  const cycle = [arrivals.get(start) as Hop];
  for (let first = cycle[0] as Hop; first.state !== start; cycle.unshift(first))
    first = arrivals.get(first.state) as Hop;
  return cycle;
}

type Kind = "busy-wait" | "progress";

/** Runs `lap` `laps` times and keeps the first in the trace. A lap gives the threads that it ran, or none to give up. */
function repeating(walk: Walk, kind: Kind, laps: number, lap: () => number[]): Witness | undefined {
  const start = walk.trace.length;
  let threads = lap();
  const shown = walk.trace.length;
  for (let done = 1; done < laps && threads.length > 0; done++) threads = lap();
  if (threads.length === 0 || (kind === "progress" && walk.mayWait(threads))) return undefined;
  walk.trace.length = shown;
  for (const entry of walk.trace.slice(start)) entry.mark = "repeats";
  const calls = listed(threads.map((thread) => callOf(walk, thread)));
  const message = `${whilePaused(walk, threads)}, ${calls} can keep running for ever, without any call finishing.`;
  return { walk, finding: { kind, message } };
}

export function confirmCycle(search: Search, member: number, kind: Kind): Witness | undefined {
  const state = shortestCycle(search, member).reduce((nearest, hop) => Math.min(nearest, hop.state), member);
  const cycle = shortestCycle(search, state);
  const moves = movesAlong(search, cycle, true);
  const threads = [...new Set(cycle.map(({ edge }) => threadOf(edge)))].sort();
  const walk = walkTo(search, state, moves[0]?.thread);
  const laps = search.coarse || search.isSampled ? Math.ceil((3 * TURNS) / moves.length) : 2;
  const witness = repeating(walk, kind, laps, () => (walk.follow(moves) ? threads : []));
  // Threads that the specification makes wait may keep each other busy and still be lock-free.
  return witness ?? (kind === "busy-wait" ? unconfirmed(search) : undefined);
}

/** For a bounded search, whose cycles a counter may hide: lets the running threads take turns from a few states. */
export function sampleTogether(search: Search, kind: Kind): Witness | undefined {
  for (let sample = 1; sample <= SAMPLES; sample++) {
    const walk = walkTo(search, Math.floor((Math.min(search.near, SAMPLED_STATES) * sample) / (SAMPLES + 1)));
    const running = walk.threads.filter((thread) => walk.begun(thread));
    // A thread goes to sleep only when no other can do anything, since another's step might have kept it awake.
    const round = (wakeful: boolean): number[] | undefined => {
      const moved: number[] = [];
      for (const thread of running) {
        const before = walk.trace.length;
        if (walk.alone(thread, PATIENCE, wakeful) !== "blocked") return undefined;
        if (walk.trace.length > before) moved.push(thread);
      }
      return wakeful && moved.length === 0 ? round(false) : moved;
    };
    const witness = repeating(walk, kind, TURNS, () => round(true) ?? []);
    if (witness) return witness;
  }
  return undefined;
}
