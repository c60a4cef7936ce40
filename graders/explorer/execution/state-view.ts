// One interface over a state of a search and the current state of an execution, so that each rule and each of a
// problem's predicates is asked in one way.

import type { ThreadCall } from "../../authoring/usage";
import type { ParsedState } from "../../linearizability/model";
import type { Definition, Method } from "../../problem/definition";
import type { Property } from "../../problem/schema";
import type { Call } from "../../scenario/scenario";
import type { Memory, Step } from "../../sync/step";
import type { System } from "./system";

export interface CallStatus {
  /** The call that the thread is in or will make next. */
  call: Call | undefined;
  isRunning: boolean;
  /** A call that has returned and that a later call must end, as an unlock ends a lock. */
  held: Call | undefined;
  /** 1 if `call` is the thread's first of its method, and so on. */
  nth: number | undefined;
}

export interface StateView {
  system: System;
  threads: readonly number[];
  memory: Memory;
  callStatus(thread: number): CallStatus;
  /** The same as in `callStatus`, but quicker. */
  held(thread: number): Call | undefined;
  nextStep(thread: number): Step;
  /**
   * The states that the specification may be in before the thread's call takes effect, supposing that the `asked`
   * threads have begun their calls.
   */
  modelStatesBefore(thread: number, asked?: readonly number[]): ParsedState[];
  /** Whether the thread's call returns within so many steps if it runs alone. */
  finishesWithin(thread: number, steps: number): boolean;
}

/** The method of the thread's current or next call, or "" if it has none. */
export const methodOf = (view: StateView, thread: number): string => view.callStatus(thread).call?.method ?? "";

/** What a thread holds once `call` has returned. */
export function heldAfter({ methods }: Definition, held: Call | undefined, call: Call): Call | undefined {
  const { opens, ends } = methods.get(call.method) as Method;
  return opens ? call : ends ? undefined : held;
}

function holds({ system }: StateView, predicate: number, calls: ThreadCall[], states: ParsedState[]): boolean {
  system.monitor.meter.work += (1 + states.length) * (calls.length / 2 - 0.25);
  return states.length > 0 && system.definition.holds(predicate, system.room, states, calls);
}

/**
 * Whether the usage lets a thread that is at rest make this call. With `countsPlanned`, calls that other threads have
 * been given and have not begun count as running, so that the promise holds whenever they begin.
 */
export function mayCall(view: StateView, thread: number, { method, args }: Call, countsPlanned = true): boolean {
  const { usage, methods } = view.system.definition;
  if (!usage) return true;
  const { by, when, ends } = methods.get(method) as Method;
  if (thread >= usage.threads || by?.includes(thread) === false) return false;
  if (ends !== view.held(thread)?.method) return false;
  if (when === undefined) return true;
  const calls: ThreadCall[] = [{ thread, method, args }];
  const planned: number[] = [];
  for (const other of view.threads) {
    if (other === thread) continue;
    const { call, isRunning, held } = view.callStatus(other);
    const shown = (isRunning || countsPlanned ? call : undefined) ?? held;
    if (!shown) continue;
    calls.push({ thread: other, method: shown.method, args: shown.args });
    if (shown === call && !isRunning) planned.push(other);
  }
  return holds(view, when, calls, view.modelStatesBefore(thread, planned));
}

/** Whether the rule's premise holds for the thread's call. A rule with no predicate always applies. */
export function premiseHolds(view: StateView, rule: Property, thread: number): boolean {
  if (!("when" in rule) || rule.when === undefined) return true;
  const calls: ThreadCall[] = [];
  for (const one of view.threads) {
    const { call, isRunning, held, nth } = view.callStatus(one);
    const shown = (isRunning || one === thread ? call : undefined) ?? held;
    if (!shown) continue;
    const { method, args } = shown;
    const described = { thread: one, method, args, nth: rule.is === "apart" ? nth : undefined };
    if (one === thread) calls.unshift(described);
    else calls.push(described);
  }
  return holds(view, rule.when, calls, view.modelStatesBefore(thread));
}
