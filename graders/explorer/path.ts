import { moveOf, type Search } from "./search";
import type { Move } from "./world";

/** Among the shortest schedules that reach `goal`, one with the fewest thread switches before `next` moves. */
export function scheduleTo(search: Search, goal: number, next?: number): Move[] {
  const { threads } = search;
  const depth = new Int32Array(goal + 1).fill(-1);
  // Indexed by state and by the thread that moved last.
  const switches = new Int32Array((goal + 1) * threads).fill(2 ** 30).fill(0, 0, threads);
  const previous = new Int32Array(switches.length);
  const labels = new Uint8Array(switches.length);
  const cost = (entry: number, thread?: number): number =>
    (switches[entry] as number) + Number(entry % threads !== thread);
  const cheapest = (state: number, thread?: number): number => {
    let best = state * threads;
    for (let entry = best + 1; entry < (state + 1) * threads; entry++)
      if (cost(entry, thread) < cost(best, thread)) best = entry;
    return best;
  };

  depth[0] = 0;
  for (let state = 0; state < goal; state++) {
    search.forEachEdge(state, (target, label) => {
      if (target > goal) return;
      if (depth[target] === -1) depth[target] = (depth[state] as number) + 1;
      if (depth[target] !== (depth[state] as number) + 1) return;
      const { thread } = moveOf(label);
      const [from, to] = [cheapest(state, thread), target * threads + thread];
      if (cost(from, thread) >= (switches[to] as number)) return;
      switches[to] = cost(from, thread);
      previous[to] = from;
      labels[to] = label;
    });
  }

  const schedule: Move[] = [];
  for (let entry = cheapest(goal, next); entry >= threads; entry = previous[entry] as number) {
    schedule.push(moveOf(labels[entry] as number));
  }
  return schedule.reverse();
}
