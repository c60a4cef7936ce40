import { type Graph, type Hop, targetOf, threadOf } from "./graph";

/** Among the shortest paths to `goal`, one with the fewest thread switches before `next` moves. */
export function pathTo({ threads, expanded, firstEdge, edges }: Graph, goal: number, next?: number): Hop[] {
  const depth = new Int32Array(goal + 1).fill(-1);
  // Indexed by state and by the thread that moved last.
  const switches = new Int32Array((goal + 1) * threads).fill(2 ** 30).fill(0, 0, threads);
  const previous = new Int32Array(switches.length);
  const arrivedBy = new Int32Array(switches.length);
  const cost = (entry: number, thread?: number): number =>
    (switches[entry] as number) + Number(entry % threads !== thread);
  const cheapest = (state: number, thread?: number): number => {
    let best = state * threads;
    for (let entry = best + 1; entry < (state + 1) * threads; entry++)
      if (cost(entry, thread) < cost(best, thread)) best = entry;
    return best;
  };

  depth[0] = 0;
  for (let state = 0; state < Math.min(goal, expanded); state++) {
    for (let at = firstEdge[state] as number; at < (firstEdge[state + 1] as number); at++) {
      const edge = edges[at] as number;
      const target = targetOf(edge);
      if (target > goal) continue;
      if (depth[target] === -1) depth[target] = (depth[state] as number) + 1;
      if (depth[target] !== (depth[state] as number) + 1) continue;
      const thread = threadOf(edge);
      const from = cheapest(state, thread);
      const to = target * threads + thread;
      if (cost(from, thread) >= (switches[to] as number)) continue;
      switches[to] = cost(from, thread);
      previous[to] = from;
      arrivedBy[to] = edge;
    }
  }

  const path: Hop[] = [];
  for (let entry = cheapest(goal, next); entry >= threads; entry = previous[entry] as number) {
    path.push({ state: Math.floor((previous[entry] as number) / threads), edge: arrivedBy[entry] as number });
  }
  return path.reverse();
}
