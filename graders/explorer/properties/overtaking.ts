// Bounded overtaking. Along a path, a tag follows one waiting call and counts the later calls that return before it.

import type { Move } from "../../debugger/schedule";
import type { Property } from "../../problem/schema";
import type { TraceEntry } from "../../report/report";
import { counted, listed } from "../../report/wording";
import { COMPLETES, type Hop, threadOf } from "../graph";
import { isRunning } from "../positions";
import { Product } from "../product";
import type { Search } from "../search";
import { premiseHolds } from "../usage/situation";
import { type NewCall, Walk } from "../walk";
import { movesAlong, unconfirmed, type Witness } from "../witness";
import type { World } from "../world";
import { callOf, Fate, fatesAlone, othersAreWithin, patienceFor, watch } from "./waiting";

type Rule = Extract<Property, { is: "fair" }>;

/** A tag is 0 until a call is chosen. Then it has these, and below them a bit for each thread that called later. */
const CHOSEN = 1 << 8;
const OVERTAKING = 1 << 12;
const waiterOf = (tag: number): number => (tag >> 9) & 7;

/** The `waiter` is waiting once the moves `before` have been taken, and is overtaken in those `after`. */
export function confirmOvertaking(
  world: World,
  [before, after]: [(Move | NewCall)[], (Move | NewCall)[]],
  waiter: number,
  { by, limit, premise }: Rule,
  patience: number,
): Witness | undefined {
  const wait = watch(new Walk(world, before), waiter, patience);
  const walk = new Walk(world, before);
  if (!wait) return undefined;
  walk.announce(waiter);
  const who = callOf(walk, waiter);
  walk.trace.push({
    thread: waiter,
    role: "note",
    text: `${wait.spins ? "spins" : "sleeps"} from here on`,
    mark: "blocked",
  });
  const isLater = walk.threads.map((thread) => !walk.begun(thread));
  let overtakings = 0;
  for (const move of after) {
    const { thread, choice } = move;
    const method = walk.call(thread)?.method ?? "";
    if ("call" in move) walk.add(thread, move.call);
    if ("call" in move || walk.move(thread, choice) !== "returned") continue;
    if (thread === waiter) return undefined;
    if (isLater[thread] && by.includes(method)) {
      overtakings++;
      (walk.trace.at(-1) as TraceEntry).mark = "fault";
    }
    isLater[thread] = true;
  }
  const allowed = limit === 0 ? "None is allowed to" : `The limit is ${limit}`;
  const message = `While ${who} was waiting, ${counted(overtakings, "later call")} of ${listed(by, "or")} finished ahead of it. ${allowed}.`;
  const notes = premise ? [`This rule applies when ${premise}.`] : undefined;
  return overtakings > limit ? { walk, finding: { kind: "starvation", message, notes } } : undefined;
}

export function findOvertaking(search: Search, rule: Rule): Witness | undefined {
  search.demandPaths();
  const threads = [...search.positions.keys()];
  const fates = fatesAlone(search);
  const premises = new Map<number, boolean>();
  /** A premise must hold for as long as the call waits. */
  const applies = (state: number, thread: number): boolean => {
    if (rule.when === undefined) return true;
    const holds = premises.get(8 * state + thread) ?? premiseHolds(search.momentAt(state), rule, thread);
    premises.set(8 * state + thread, holds);
    return holds;
  };
  const isWaiting = (state: number, thread: number): boolean => {
    const fate = fates[state * search.threads + thread];
    if (fate !== Fate.ASLEEP && fate !== Fate.CIRCLING) return false;
    // A call whose very first step is blocked has not begun, and is waiting all the same.
    const method = search.active(state, thread)?.call?.method ?? "";
    return rule.methods.includes(method) && othersAreWithin(search, state, thread, rule) && applies(state, thread);
  };
  const advance = ({ state, edge }: Hop, tag: number): number[] => {
    const thread = threadOf(edge);
    const position = search.position(state, thread);
    if (thread === waiterOf(tag)) return edge & COMPLETES ? [] : [tag];
    const later = !isRunning(position) && rule.by.includes(position.call?.method ?? "") ? tag | (1 << thread) : tag;
    return [edge & COMPLETES && later & (1 << thread) ? later - (1 << thread) + OVERTAKING : later];
  };
  const tagsAfter = (hop: Hop, tag: number): number[] => {
    if (tag !== 0) return applies(hop.state, waiterOf(tag)) ? advance(hop, tag) : [];
    const waiters = threads.filter((thread) => thread !== threadOf(hop.edge) && isWaiting(hop.state, thread));
    return [0, ...waiters.flatMap((thread) => advance(hop, CHOSEN | (thread << 9)))];
  };

  const product = new Product(search);
  for (const { id, tag } of product.pairs(tagsAfter)) {
    search.world.monitor.meter.work++;
    if (tag < (rule.limit + 1) * OVERTAKING) continue;
    const path = product.pathTo(id);
    const chosenAt = path.findLastIndex((hop) => hop.tag === 0);
    const [before, after] = [movesAlong(search, path.slice(0, chosenAt)), movesAlong(search, path.slice(chosenAt))];
    return (
      confirmOvertaking(search.world, [before, after], waiterOf(tag), rule, patienceFor(search)) ?? unconfirmed(search)
    );
  }
  return undefined;
}
