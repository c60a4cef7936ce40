import { type Graph, type Transition, targetOf, threadOf } from "./graph";

/**
 * Among the shortest paths to `goal`, one with the fewest thread switches. A last switch to the thread `next` counts
 * too.
 */
export function pathTo(graph: Graph, goal: number, next?: number): Transition[] {
  const { threads, layers, firstEdge, edges } = graph;
  /** For each state on a shortest path, and each thread that could have moved last: the switches left, and the edge. */
  const ways = new Map<number, { switches: number; edge: number }[]>();
  const isOnPath = new Uint8Array(goal + 1);
  const anyLast = Array.from({ length: threads + 1 }, (_, last) => last);
  ways.set(
    goal,
    anyLast.map((last) => ({ switches: Number(last !== next), edge: 0 })),
  );
  isOnPath[goal] = 1;

  for (let depth = layers.findLastIndex((first) => first <= goal) - 1; depth >= 0; depth--) {
    const end = layers[depth + 1] as number;
    for (let state = layers[depth] as number; state < Math.min(end, graph.expanded); state++) {
      for (let at = firstEdge[state] as number; at < (firstEdge[state + 1] as number); at++) {
        const edge = edges[at] as number;
        if (targetOf(edge) < end || targetOf(edge) > goal || !isOnPath[targetOf(edge)]) continue;
        const later = ways.get(targetOf(edge))?.[threadOf(edge)]?.switches as number;
        const best = ways.get(state) ?? [];
        for (const last of anyLast) {
          const switches = later + Number(last !== threadOf(edge));
          if (switches < (best[last]?.switches ?? Number.POSITIVE_INFINITY)) best[last] = { switches, edge };
        }
        ways.set(state, best);
        isOnPath[state] = 1;
      }
    }
  }

  const path: Transition[] = [];
  for (let [state, last] = [0, threads]; state !== goal; ) {
    const edge = ways.get(state)?.[last]?.edge as number;
    path.push({ state, edge });
    [state, last] = [targetOf(edge), threadOf(edge)];
  }
  return path;
}
