// The rule `fair`: once a call is waiting, only so many later calls may return before it.

import type { Operation } from "../../linearizability/history";
import type { FairnessRule } from "../../problem/rules";
import type { Finding } from "../../report/report";
import { counted, listed } from "../../report/wording";
import type { Move } from "../../scenario/schedule";
import { Execution, type NewCall } from "../execution/execution";
import { awaitedAddress } from "../execution/next-step";
import { methodOf, premiseHolds } from "../execution/state-view";
import type { System } from "../execution/system";
import { COMPLETES, SPURIOUS, type Transition, threadOf } from "../search/graph";
import { isRunning } from "../search/positions";
import { Product } from "../search/product";
import type { Search } from "../search/search";
import { isInScope } from "./rule-scope";
import { SoloOutcome, soloOutcomes } from "./solo-runs";
import { callOf, runUntilWaiting, spinLimitFor } from "./waiting";
import { unconfirmed, type Witness } from "./witness";

/**
 * The search for a violation carries a tag along each path of the graph. The tag is 0 until a waiting call is chosen.
 * Then bits 0 to 7 mark the threads that are in a later call, bit 8 is set, bits 9 to 11 hold the waiting thread, and
 * the bits from 12 up count the overtakings.
 */
const CHOSEN = 1 << 8;
const OVERTAKING = 1 << 12;
const waiterOf = (tag: number): number => (tag >> 9) & 7;

/** Whether a call of another thread began after the waiter's wait did, at move `since`, and has got ahead of it. */
export function overtakes({ by }: FairnessRule, { call, start, result }: Operation, since: number): boolean {
  return start > since && result !== undefined && by.includes(call.method);
}

function overtakingFinding(waitingCall: string, count: number, { by, limit, premise }: FairnessRule): Finding {
  const allowed = limit === 0 ? "None is allowed to" : `The limit is ${limit}`;
  const message = `While ${waitingCall} was waiting, ${counted(count, "later call")} of ${listed(by, "or")} finished ahead of it. ${allowed}.`;
  return { kind: "starvation", message, notes: premise ? [`This rule applies when ${premise}.`] : undefined };
}

/** The `waiter` is waiting once the moves `before` have been taken, and is overtaken in those `after`. */
export function confirmOvertaking(
  system: System,
  [before, after]: [(Move | NewCall)[], (Move | NewCall)[]],
  waiter: number,
  rule: FairnessRule,
  spinLimit: number,
): Witness | undefined {
  const execution = new Execution(system, before);
  const wait = runUntilWaiting(execution.copy(), waiter, spinLimit);
  if (!wait) return undefined;
  execution.traceCall(waiter);
  const waitingCall = callOf(execution, waiter);
  const text = `${wait.spins ? "spins" : "sleeps"} from here on`;
  execution.trace.entries.push({ thread: waiter, role: "note", text, mark: "blocked" });
  const since = execution.moves.length;
  let count = 0;
  for (const move of after) {
    const { thread, choice } = move;
    if ("call" in move) execution.add(thread, move.call);
    if ("call" in move || execution.move(thread, choice) !== "returned") continue;
    if (thread === waiter) return undefined;
    if (!overtakes(rule, execution.lastCallOf(thread) as Operation, since)) continue;
    count++;
    execution.trace.markLastAsFault();
  }
  return count > rule.limit ? { execution, finding: overtakingFinding(waitingCall, count, rule) } : undefined;
}

/** Looks back for a moment at which the waiter was waiting already, and since which it has been overtaken too often. */
export function overtakingAt(
  execution: Execution,
  waiter: number,
  rule: FairnessRule,
  spinLimit: number,
): Finding | undefined {
  if (!rule.methods.includes(methodOf(execution, waiter)) || !premiseHolds(execution, rule, waiter)) return undefined;
  const { calls } = execution;
  const earliest = calls.findLast(({ thread, result }) => thread === waiter && result !== undefined)?.end ?? 0;
  const overtakers = (since: number): Operation[] =>
    calls.filter((call) => call.thread !== waiter && overtakes(rule, call, since));
  const latest = (overtakers(0).at(-1 - rule.limit)?.start ?? 0) - 1;
  for (let since = latest; since >= earliest; since--) {
    const then = execution.copy(since);
    if (!isInScope(then, waiter, rule)) continue;
    const { changes } = then;
    const isWaiting =
      awaitedAddress(then, waiter) !== undefined ||
      (then.begun(waiter) && runUntilWaiting(then, waiter, spinLimit)?.spins && then.changes === changes);
    if (isWaiting) return overtakingFinding(callOf(execution, waiter), overtakers(since).length, rule);
  }
  return undefined;
}

export function findOvertaking(search: Search, rule: FairnessRule): Witness | undefined {
  const threads = search.threadNumbers;
  const outcomes = soloOutcomes(search);
  const premises = new Map<number, boolean>();
  /** A premise must hold for as long as the call waits. */
  const applies = (state: number, thread: number): boolean => {
    if (rule.when === undefined) return true;
    const holds = premises.get(8 * state + thread) ?? premiseHolds(search.viewOf(state), rule, thread);
    premises.set(8 * state + thread, holds);
    return holds;
  };
  const isWaiting = (state: number, thread: number): boolean => {
    const outcome = outcomes[state * search.threads + thread];
    if (outcome !== SoloOutcome.ASLEEP && outcome !== SoloOutcome.SPINNING) return false;
    // A call whose very first step is blocked has not begun, and is waiting all the same.
    return isInScope(search.viewOf(state), thread, rule) && applies(state, thread);
  };
  const advance = ({ state, edge }: Transition, tag: number): number[] => {
    const thread = threadOf(edge);
    const position = search.position(state, thread);
    if (thread === waiterOf(tag)) return edge & COMPLETES ? [] : [tag];
    const later = !isRunning(position) && rule.by.includes(position.call?.method ?? "") ? tag | (1 << thread) : tag;
    return [edge & COMPLETES && later & (1 << thread) ? later - (1 << thread) + OVERTAKING : later];
  };
  const tagsAfter = (transition: Transition, tag: number): number[] => {
    if (tag !== 0) return applies(transition.state, waiterOf(tag)) ? advance(transition, tag) : [];
    // A thread that takes a step of its spin is waiting after it too, but one that wakes spuriously may not be.
    const spinner = transition.edge & SPURIOUS ? undefined : threadOf(transition.edge);
    const waiters = threads.filter((thread) => thread !== spinner && isWaiting(transition.state, thread));
    return [0, ...waiters.flatMap((thread) => advance(transition, CHOSEN | (thread << 9)))];
  };

  const product = new Product(search);
  for (const { id, tag } of product.pairs(tagsAfter)) {
    search.system.monitor.meter.work++;
    if (tag < (rule.limit + 1) * OVERTAKING) continue;
    const path = product.pathTo(id);
    const chosenAt = path.findLastIndex((transition) => transition.tag === 0);
    const [before, after] = [search.scheduleAlong(path.slice(0, chosenAt)), search.scheduleAlong(path.slice(chosenAt))];
    return (
      confirmOvertaking(before.system, [before.moves, after.moves], waiterOf(tag), rule, spinLimitFor(search)) ??
      unconfirmed(search)
    );
  }
  return undefined;
}
