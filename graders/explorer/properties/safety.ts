// The properties that one step or one state can break: faults and wrong results, races, leaks and cost rules.
import type { Property } from "../../problem/definition";
import { describeCall } from "../../problem/scenario";
import { counted } from "../../report/wording";
import { nodesInUse } from "../../sync/node-pool";
import type { Cost, Memory, Step } from "../../sync/step";
import { showNext } from "../evidence";
import { threadOf } from "../graph";
import { pathTo } from "../path";
import type { Search } from "../search";
import { Walk } from "../walk";
import { movesAlong, unconfirmed, type Witness, walkTo } from "../witness";
import { nodesReserved } from "../world";

export function findFailure(search: Search): Witness | undefined {
  const { failure } = search;
  if (!failure) return undefined;
  const path = [...pathTo(search, failure.state, threadOf(failure.edge)), failure];
  const walk = new Walk(search.world, movesAlong(search, path));
  return walk.failure ? { walk, finding: walk.failure } : unconfirmed(search);
}

function race(memory: Memory, one: number, first: Step, other: number, second: Step): boolean {
  const [a, b] = [first.kind.access, second.kind.access];
  if (!a || !b || first.address !== second.address || !(a.plain || b.plain)) return false;
  return a.writes(memory, one, first) || b.writes(memory, other, second);
}

function showRace(walk: Walk, one: number, other: number): Witness | undefined {
  if (!walk.call(one) || !walk.call(other)) return undefined;
  const { step: first } = walk.next(one);
  if (!race(walk.memory, one, first, other, walk.next(other).step)) return undefined;
  const [a, b] = [one, other].map((thread) => {
    const { step, line } = showNext(walk, thread, "fault");
    return `${walk.names.thread(thread)}'s ${step.kind.name} ${line ? `on line ${line}` : "in the problem's own code"}`;
  });
  const message = `Nothing orders ${a} and ${b}, which both touch ${walk.names.address(first.address)}.`;
  const notes = ["A plain access that races with a write may see a stale value, or be moved by the compiler."];
  return { walk, finding: { kind: "data-race", message, notes } };
}

export function findRace(search: Search): Witness | undefined {
  if (!search.positions.some(({ all }) => all.some(({ step }) => step.kind.access?.plain))) return undefined;
  for (let state = 0; state < search.size; state++) {
    for (let other = 1; other < search.threads; other++) {
      const second = search.position(state, other).step;
      for (let one = 0; one < other; one++) {
        const first = search.position(state, one).step;
        if (first.address !== second.address || !search.active(state, one) || !search.active(state, other)) continue;
        if (!race(search.memory(state), one, first, other, second)) continue;
        return showRace(walkTo(search, state, one), one, other) ?? unconfirmed(search);
      }
    }
  }
  return undefined;
}

export function findLeak(search: Search): Witness | undefined {
  const { layout, monitor } = search.world;
  const reserved = nodesReserved(layout);
  const leakIn = (memory: Memory, held: number | null): string | undefined => {
    const taken = nodesInUse(memory, layout.regions);
    if (held === null || taken <= reserved + held) return undefined;
    return `With every operation returned, the pool has handed out ${counted(taken, "node")}, but the constructor took ${reserved} and ${counted(held, "item")} ${held === 1 ? "is" : "are"} held.`;
  };
  for (let state = 0; state < search.size; state++) {
    const held = monitor.itemsHeld(search.history(state));
    if (held === null || !leakIn(search.memory(state), held)) continue;
    const walk = walkTo(search, state);
    const message = leakIn(walk.memory, monitor.itemsHeld(walk.history));
    return message ? { walk, finding: { kind: "leak", message } } : unconfirmed(search);
  }
  return undefined;
}

const COSTS: Record<Cost, string> = {
  lock: "take a lock",
  wait: "wait",
  "read-modify-write": "do a read-modify-write",
};

export function findCostlyStep(
  search: Search,
  { methods, forbid, premise }: Extract<Property, { is: "frugal" }>,
): Witness | undefined {
  const costOf = (method: string | undefined, { kind: { cost } }: Step): Cost | undefined =>
    cost && method && methods.includes(method) && forbid.includes(cost) ? cost : undefined;
  if (!search.positions.some(({ all }) => all.some(({ call, step }) => costOf(call?.method, step)))) return undefined;
  for (let state = 0; state < search.size; state++) {
    for (let thread = 0; thread < search.threads; thread++) {
      const position = search.active(state, thread);
      if (!position || !costOf(position.call?.method, position.step)) continue;
      const walk = walkTo(search, state, thread);
      const call = walk.call(thread);
      const cost = call && costOf(call.method, walk.next(thread).step);
      if (!cost) return unconfirmed(search);
      const { step, line } = showNext(walk, thread, "fault");
      const rule = `${call.method} may never ${COSTS[cost]}${premise ? ` when ${premise}` : ""}`;
      const message = `${rule}, but ${describeCall(call)} reaches ${step.kind.name} on line ${line}.`;
      return { walk, finding: { kind: "rule-violation", message, line } };
    }
  }
  return undefined;
}
