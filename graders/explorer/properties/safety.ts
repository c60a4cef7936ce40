// The properties that one step or one state can break: faults and wrong results, races, leaks and cost rules.

import { describeCall } from "../../problem/scenario";
import type { Property } from "../../problem/schema";
import type { Finding } from "../../report/report";
import { counted } from "../../report/wording";
import { nodesInUse } from "../../sync/node-pool";
import { canRace, isRace, type NextStep, overlap, placeOf } from "../../sync/race";
import type { Cost, Memory, Step } from "../../sync/step";
import { costOf } from "../costs";
import { showNext } from "../evidence";
import { COMPLETES, type Hop, SPURIOUS, targetOf, threadOf } from "../graph";
import { pathTo } from "../path";
import { isRunning, type Position } from "../positions";
import type { Search } from "../search";
import { type Moment, premiseHolds } from "../usage/situation";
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

/** A rule on what two threads may touch at the same moment. */
export type ClashRule = { is: "race-free" } | Extract<Property, { is: "apart" }>;

export const isClashRule = (rule: Property): rule is ClashRule => rule.is === "race-free" || rule.is === "apart";

/** Whether the next steps of two threads break the rule. */
export function clashes(moment: Moment, rule: ClashRule, threads: [number, number]): boolean {
  if (!threads.every((thread) => moment.standing(thread).call)) return false;
  const [one, other] = threads.map((thread) => ({ thread, step: moment.nextStep(thread) })) as [NextStep, NextStep];
  if (!overlap(one.step, other.step)) return false;
  if (rule.is === "race-free") return isRace(moment.memory, one, other);
  return threads.every(
    (thread) => rule.methods.includes(moment.standing(thread).call?.method ?? "") && premiseHolds(moment, rule, thread),
  );
}

/** `both` is "producer's plain write on line 3 and consumer's plain read on line 9". */
export function clashFinding(walk: Walk, rule: ClashRule, threads: [number, number], both: string): Finding {
  const place = placeOf(walk.nextStep(threads[0]), walk.names);
  if (rule.is === "apart") {
    const when = rule.premise ? ` when ${rule.premise}` : "";
    return {
      kind: "rule-violation",
      message: `Two threads both touch ${place}: ${both}. They must share nothing${when}.`,
    };
  }
  const notes = [
    threads.some((thread) => walk.nextStep(thread).kind.access?.plain)
      ? "A plain read or write is one made without Atomics."
      : "Atomics protect each other only when they cover exactly the same bytes.",
    "In a race it may take effect out of order, so a thread may see an old value even if the results here look right.",
  ];
  return { kind: "data-race", message: `Two threads can touch ${place} at the same moment: ${both}.`, notes };
}

export function confirmClash(walk: Walk, rule: ClashRule, threads: [number, number]): Witness | undefined {
  if (!clashes(walk, rule, threads)) return undefined;
  const both = threads.map((thread) => {
    const { step, line } = showNext(walk, thread, "fault");
    return `${walk.names.thread(thread)}'s ${spelt(step)} ${line ? `on line ${line}` : "in the problem's own code"}`;
  });
  return { walk, finding: clashFinding(walk, rule, threads, both.join(" and ")) };
}

export function findClash(search: Search, rule: ClashRule): Witness | undefined {
  const isRaceRule = rule.is === "race-free";
  if (isRaceRule && !search.positions.some(({ all }) => all.some(({ step }) => canRace(step.kind)))) return undefined;
  for (let state = 0; state < search.size; state++) {
    for (let other = 1; other < search.threads; other++) {
      const { step } = search.position(state, other);
      for (let one = 0; one < other; one++) {
        const first = search.position(state, one).step;
        if (!overlap(first, step) || (isRaceRule && !canRace(first.kind) && !canRace(step.kind))) continue;
        if (clashes(search.momentAt(state), rule, [one, other]))
          return confirmClash(walkTo(search, state, one), rule, [one, other]) ?? unconfirmed(search);
      }
    }
  }
  return undefined;
}

/** `held` is how many items are stored, or null while a call is running. */
export function leakIn({ layout }: World, memory: Memory, held: number | null): string | undefined {
  if (held === null) return undefined;
  const [taken, reserved] = [nodesInUse(memory, layout.regions), nodesReserved(layout)];
  if (taken <= reserved + held) return undefined;
  const stored = held === 0 ? "no items are" : `${counted(held, "item")} ${held === 1 ? "is" : "are"}`;
  const reason = `${stored} stored${reserved > 0 ? ` and the constructor took ${counted(reserved, "node")}` : ""}`;
  return `Every call has returned, and the pool still has ${counted(taken, "node")} allocated. That is ${taken - reserved - held} too many, since ${reason}.`;
}

export function confirmLeak(walk: Walk): Witness | undefined {
  const message = leakIn(walk.world, walk.memory, walk.monitor.itemsHeld);
  return message ? { walk, finding: { kind: "leak", message } } : undefined;
}

export function findLeak(search: Search): Witness | undefined {
  const { world } = search;
  for (let state = 0; state < search.size; state++) {
    if (leakIn(world, search.memory(state), world.monitor.itemsHeld(search.history(state))))
      return confirmLeak(walkTo(search, state)) ?? unconfirmed(search);
  }
  return undefined;
}

const COSTS: Record<Cost, string> = {
  lock: "take a lock",
  wait: "wait",
  "read-modify-write": "do a read-modify-write",
};

export type Frugality = Extract<Property, { is: "frugal" }>;

/** What the step costs, if the rule forbids that to the method. */
export function forbiddenCost(
  { layout }: World,
  { methods, forbid }: Frugality,
  method: string | undefined,
  step: Step,
): Cost | undefined {
  const cost = method && methods.includes(method) ? costOf(step, layout.regions) : undefined;
  return cost && forbid.includes(cost) ? cost : undefined;
}

export function confirmCostlyStep(walk: Walk, rule: Frugality, thread: number): Witness | undefined {
  const call = walk.call(thread);
  const cost = call && forbiddenCost(walk.world, rule, call.method, walk.nextStep(thread));
  if (!cost) return undefined;
  const { step, line } = showNext(walk, thread, "fault");
  const must = `${call.method} must not ${COSTS[cost]}${rule.premise ? ` when ${rule.premise}` : ""}`;
  const message = `${describeCall(call)} uses ${spelt(step)}${line ? ` on line ${line}` : ""}, but ${must}.`;
  const notes = [
    ...(cost === "read-modify-write"
      ? ["A read-modify-write is one atomic step that both reads a shared value and writes it."]
      : []),
    ...(step.kind.cost ? [] : ["Only calls to the pool that holds the nodes do not count, and this is another pool."]),
  ];
  return { walk, finding: { kind: "rule-violation", message, notes, line } };
}

export function findCostlyStep(search: Search, rule: Frugality): Witness | undefined {
  const isCostly = (position: Position | undefined): boolean =>
    position !== undefined && forbiddenCost(search.world, rule, position.call?.method, position.step) !== undefined;
  if (!search.positions.some(({ all }) => all.some(isCostly))) return undefined;
  /** The hops by which a call that starts here and runs alone comes to a costly step. */
  const wayAlone = (start: number, thread: number): Hop[] | undefined => {
    const position = search.active(start, thread);
    if (!position || isRunning(position) || !rule.methods.includes(position.call?.method ?? "")) return undefined;
    const hops: Hop[] = [];
    for (let state = start; !isCostly(search.position(state, thread)); ) {
      const edge = search.edgesOf(state).find((one) => threadOf(one) === thread);
      if (edge === undefined || edge & (COMPLETES | SPURIOUS) || hops.some((hop) => hop.state === state))
        return undefined;
      hops.push({ state, edge });
      state = targetOf(edge);
    }
    return premiseHolds(search.momentAt(start), rule, thread) ? hops : undefined;
  };
  for (let state = 0; state < search.size; state++) {
    for (let thread = 0; thread < search.threads; thread++) {
      const hops = rule.when !== undefined ? wayAlone(state, thread) : isCostly(search.active(state, thread)) && [];
      if (!hops) continue;
      const walk = new Walk(search.world, movesAlong(search, [...pathTo(search, state, thread), ...hops]));
      return confirmCostlyStep(walk, rule, thread) ?? unconfirmed(search);
    }
  }
  return undefined;
}
