// Asks a problem's predicates about one moment of a run: whether a call may be made, and whether a rule applies.
import type { ThreadCall } from "../../authoring/usage";
import type { ParsedState } from "../../linearizability/model";
import type { Call, Vocabulary } from "../../problem/scenario";
import type { Property } from "../../problem/schema";
import type { Memory, Step } from "../../sync/step";
import type { World } from "../world";

export interface Standing {
  /** The call that the thread is in or will make next. */
  call: Call | undefined;
  isRunning: boolean;
  /** Its call that has returned and is yet to be ended. */
  held: Call | undefined;
  /** 1 if `call` is the thread's first of its method, and so on. */
  nth: number | undefined;
}

/** A state of a search, or the place where a walk stands. */
export interface Moment {
  world: World;
  threads: readonly number[];
  memory: Memory;
  standing(thread: number): Standing;
  nextStep(thread: number): Step;
  /** The states that the model may be in before the thread's call takes effect, once the `asked` threads have called. */
  statesBefore(thread: number, asked?: readonly number[]): ParsedState[];
}

const openersByVocabulary = new WeakMap<Vocabulary["operations"], Set<string | undefined>>();

/** What a thread holds once `call` has returned. */
export function heldAfter({ operations }: Vocabulary, held: Call | undefined, call: Call): Call | undefined {
  const opened = openersByVocabulary.get(operations) ?? new Set(Object.values(operations).map(({ ends }) => ends));
  openersByVocabulary.set(operations, opened);
  return opened.has(call.method) ? call : operations[call.method]?.ends ? undefined : held;
}

function holds({ world }: Moment, predicate: number, calls: ThreadCall[], states: ParsedState[]): boolean {
  world.monitor.meter.work += (1 + states.length) * (calls.length / 2 - 0.25);
  return states.length > 0 && world.definition.holds(predicate, world.room, states, calls);
}

/**
 * Whether the usage lets a thread that is at rest make this call. With `countsPlanned`, calls that other threads have
 * been given and have not begun count as running, so that the promise holds whenever they begin.
 */
export function mayCall(moment: Moment, thread: number, { method, args }: Call, countsPlanned = true): boolean {
  const { usage, operations } = moment.world.definition;
  if (!usage) return true;
  const { by, when } = usage.calls[method] ?? {};
  if (thread >= usage.threads || by?.includes(thread) === false) return false;
  if (operations[method]?.ends !== moment.standing(thread).held?.method) return false;
  if (when === undefined) return true;
  const calls: ThreadCall[] = [{ thread, method, args }];
  const planned: number[] = [];
  for (const other of moment.threads) {
    const { call, isRunning, held } = moment.standing(other);
    const shown = (isRunning || countsPlanned ? call : undefined) ?? held;
    if (other === thread || !shown) continue;
    calls.push({ thread: other, method: shown.method, args: shown.args });
    if (shown === call && !isRunning) planned.push(other);
  }
  return holds(moment, when, calls, moment.statesBefore(thread, planned));
}

/** Whether a rule applies to the thread's call, as far as its predicate says. */
export function premiseHolds(moment: Moment, rule: Property, thread: number): boolean {
  if (!("when" in rule) || rule.when === undefined) return true;
  const calls: ThreadCall[] = [];
  for (const one of moment.threads) {
    const { call, isRunning, held, nth } = moment.standing(one);
    const shown = (isRunning || one === thread ? call : undefined) ?? held;
    if (!shown) continue;
    const { method, args } = shown;
    const described = { thread: one, method, args, nth: rule.is === "apart" ? nth : undefined };
    if (one === thread) calls.unshift(described);
    else calls.push(described);
  }
  return holds(moment, rule.when, calls, moment.statesBefore(thread));
}
