// The properties that one step or one state can break: faults and wrong results, races, leaks and cost rules.
import type { Property } from "../../authoring/declaration";
import { describeCall } from "../../problem/scenario";
import { counted } from "../../report/wording";
import { nodesInUse } from "../../sync/node-pool";
import { canRace, isRace, overlap, placeOf } from "../../sync/race";
import type { Cost, Memory, Step } from "../../sync/step";
import { showNext } from "../evidence";
import { threadOf } from "../graph";
import { pathTo } from "../path";
import type { Search } from "../search";
import { Walk } from "../walk";
import { movesAlong, unconfirmed, type Witness, walkTo } from "../witness";
import { nodesReserved, type World } from "../world";

export const spelt = ({ kind }: Step): string => kind.spelling ?? `${kind.name}()`;

export function findFailure(search: Search): Witness | undefined {
  const { failure } = search;
  if (!failure) return undefined;
  const path = [...pathTo(search, failure.state, threadOf(failure.edge)), failure];
  const walk = new Walk(search.world, movesAlong(search, path));
  return walk.failure ? { walk, finding: walk.failure } : unconfirmed(search);
}

/** Whether two threads' next steps, which are on one address, break a rule. */
export type Clash = (memory: Memory, one: Next, other: Next) => boolean;
type Next = { thread: number; method: string; step: Step };

/** Gives the walk, and "producer's plain write on line 3 and consumer's plain read on line 9", and the address's name. */
function findClash(search: Search, clash: Clash): { walk: Walk; both: string; word: string } | undefined {
  const nextIn = (state: number, thread: number): Next | undefined => {
    const position = search.active(state, thread);
    return position && { thread, method: position.call?.method ?? "", step: position.step };
  };
  for (let state = 0; state < search.size; state++) {
    for (let other = 1; other < search.threads; other++) {
      const { step } = search.position(state, other);
      for (let one = 0; one < other; one++) {
        if (!overlap(search.position(state, one).step, step)) continue;
        const [first, second] = [nextIn(state, one), nextIn(state, other)];
        if (!first || !second || !clash(search.memory(state), first, second)) continue;
        const walk = walkTo(search, state, one);
        const [a, b] = [first, second].map(
          (next) => walk.call(next.thread) && { ...next, step: walk.next(next.thread).step },
        );
        if (!a || !b || !overlap(a.step, b.step) || !clash(walk.memory, a, b)) return unconfirmed(search);
        const both = [one, other].map((thread) => {
          const { step, line } = showNext(walk, thread, "fault");
          return `${walk.names.thread(thread)}'s ${spelt(step)} ${line ? `on line ${line}` : "in the problem's own code"}`;
        });
        return { walk, both: both.join(" and "), word: placeOf(a.step, walk.names) };
      }
    }
  }
  return undefined;
}

export const raceMessage = (word: string, both: string): string =>
  `Two threads can touch ${word} at the same moment: ${both}.`;

export function findRace(search: Search): Witness | undefined {
  if (!search.positions.some(({ all }) => all.some(({ step }) => canRace(step.kind)))) return undefined;
  const found = findClash(search, isRace);
  if (!found) return undefined;
  const message = raceMessage(found.word, found.both);
  const notes = [
    "A plain read or write is one made without Atomics.",
    "In a race it may take effect out of order, so a thread may see an old value even if the results here look right.",
  ];
  return { walk: found.walk, finding: { kind: "data-race", message, notes } };
}

export function findSharing(
  search: Search,
  { methods, premise }: Extract<Property, { is: "apart" }>,
): Witness | undefined {
  const found = findClash(search, (_, one, other) => methods.includes(one.method) && methods.includes(other.method));
  const message = `Two threads both touch ${found?.word}: ${found?.both}. They must share nothing${premise ? ` when ${premise}` : ""}.`;
  return found && { walk: found.walk, finding: { kind: "rule-violation", message } };
}

export function leakIn({ layout, monitor }: World, memory: Memory, history: number): string | undefined {
  const held = monitor.itemsHeld(history);
  if (held === null) return undefined;
  const [taken, reserved] = [nodesInUse(memory, layout.regions), nodesReserved(layout)];
  if (taken <= reserved + held) return undefined;
  const stored = held === 0 ? "no items are" : `${counted(held, "item")} ${held === 1 ? "is" : "are"}`;
  const reason = `${stored} stored${reserved > 0 ? ` and the constructor took ${counted(reserved, "node")}` : ""}`;
  return `Every call has returned, and the pool still has ${counted(taken, "node")} allocated. That is ${taken - reserved - held} too many, since ${reason}.`;
}

export function findLeak(search: Search): Witness | undefined {
  const { world } = search;
  for (let state = 0; state < search.size; state++) {
    const history = search.history(state);
    if (world.monitor.itemsHeld(history) === null || !leakIn(world, search.memory(state), history)) continue;
    const walk = walkTo(search, state);
    const message = leakIn(world, walk.memory, walk.history);
    return message ? { walk, finding: { kind: "leak", message } } : unconfirmed(search);
  }
  return undefined;
}

const COSTS: Record<Cost, string> = {
  lock: "take a lock",
  wait: "wait",
  "read-modify-write": "do a read-modify-write",
};

type Frugality = Extract<Property, { is: "frugal" }>;

export function costOf(
  { methods, forbid }: Frugality,
  method: string | undefined,
  { kind: { cost } }: Step,
): Cost | undefined {
  return cost && method && methods.includes(method) && forbid.includes(cost) ? cost : undefined;
}

export function findCostlyStep(search: Search, frugality: Frugality): Witness | undefined {
  const { premise } = frugality;
  if (!search.positions.some(({ all }) => all.some(({ call, step }) => costOf(frugality, call?.method, step))))
    return undefined;
  for (let state = 0; state < search.size; state++) {
    for (let thread = 0; thread < search.threads; thread++) {
      const position = search.active(state, thread);
      if (!position || !costOf(frugality, position.call?.method, position.step)) continue;
      const walk = walkTo(search, state, thread);
      const call = walk.call(thread);
      const cost = call && costOf(frugality, call.method, walk.next(thread).step);
      if (!cost) return unconfirmed(search);
      const { step, line } = showNext(walk, thread, "fault");
      const rule = `${call.method} must not ${COSTS[cost]}${premise ? ` when ${premise}` : ""}`;
      const message = `${describeCall(call)} uses ${spelt(step)}${line ? ` on line ${line}` : ""}, but ${rule}.`;
      const notes =
        cost === "read-modify-write"
          ? ["A read-modify-write is one atomic step that both reads a shared value and writes it."]
          : undefined;
      return { walk, finding: { kind: "rule-violation", message, notes, line } };
    }
  }
  return undefined;
}
