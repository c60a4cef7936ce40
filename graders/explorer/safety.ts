// The properties that one state can break: race freedom, no leak, and cost rules.
import { describeCall, type StagedCall } from "../problem/scenario";
import type { Finding } from "../report/report";
import { counted } from "../report/wording";
import { nodesInUse } from "../sync/node-pool";
import type { Cost, Memory, Step } from "../sync/step";
import { showNext, type Witness } from "./evidence";
import { scheduleTo } from "./path";
import type { Search } from "./search";
import { Walk } from "./walk";
import { nodesReserved } from "./world";

export function findFailure(search: Search): Witness | undefined {
  if (!search.failure) return undefined;
  const { state, move } = search.failure;
  const walk = new Walk(search.world, [...scheduleTo(search, state, move.thread), move]);
  if (!walk.failure) throw new Error("A failing schedule did not replay.");
  return { walk, finding: walk.failure };
}

function race(memory: Memory, one: number, first: Step, other: number, second: Step): boolean {
  const [a, b] = [first.kind.access, second.kind.access];
  if (!a || !b || first.address !== second.address || !(a.plain || b.plain)) return false;
  return a.writes(memory, one, first) || b.writes(memory, other, second);
}

export function findRace(search: Search): Witness | undefined {
  for (let state = 0; state < search.size; state++) {
    for (let one = 0; one < search.threads; one++) {
      const first = search.active(state, one)?.step;
      for (let other = one + 1; first && other < search.threads; other++) {
        const second = search.active(state, other)?.step;
        if (!second || !race(search.memory(state), one, first, other, second)) continue;
        const walk = new Walk(search.world, scheduleTo(search, state, one));
        const [a, b] = [one, other].map((thread) => {
          const { step, line } = showNext(walk, thread, "fault");
          return `${walk.names.thread(thread)}'s ${step.kind.name} on line ${line}`;
        });
        const message = `Nothing orders ${a} and ${b}, which both touch ${walk.names.address(first.address)}.`;
        const notes = ["A plain access that races with a write may see a stale value, or be moved by the compiler."];
        return { walk, finding: { kind: "data-race", message, notes } };
      }
    }
  }
  return undefined;
}

export function findLeak(search: Search): Witness | undefined {
  const { layout, monitor } = search.world;
  const reserved = nodesReserved(layout);
  for (let state = 0; state < search.size; state++) {
    const held = monitor.itemsHeld(search.monitor(state));
    if (held === undefined) continue;
    const taken = nodesInUse(search.memory(state), layout.regions);
    if (taken <= reserved + held) continue;
    const message = `With every operation returned, the pool has handed out ${counted(taken, "node")}, but the constructor took ${reserved} and ${counted(held, "item")} ${held === 1 ? "is" : "are"} held.`;
    return { walk: new Walk(search.world, scheduleTo(search, state)), finding: { kind: "leak", message } };
  }
  return undefined;
}

const COSTS: Record<Cost, string> = {
  lock: "take a lock",
  wait: "wait",
  "read-modify-write": "do a read-modify-write",
};

export function findForbiddenStep(search: Search, method: string, costs: readonly Cost[]): Witness | undefined {
  for (let state = 0; state < search.size; state++) {
    for (let thread = 0; thread < search.threads; thread++) {
      const position = search.active(state, thread);
      const cost = position?.step.kind.cost;
      if (position?.call?.method !== method || !cost || !costs.includes(cost)) continue;
      const walk = new Walk(search.world, scheduleTo(search, state, thread));
      const { step, line } = showNext(walk, thread, "fault");
      const call = describeCall(position.call as StagedCall);
      const message = `${method} may never ${COSTS[cost]}, but ${call} reaches ${step.kind.name} on line ${line}.`;
      const finding: Finding = { kind: "rule-violation", message, line };
      return { walk, finding };
    }
  }
  return undefined;
}
