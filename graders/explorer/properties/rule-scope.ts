// Which calls the rules `independent` and `fair` speak of. A graph's state and an execution are asked in the same way.

import type { Call } from "../../scenario/scenario";
import type { Step } from "../../sync/step";
import type { StateView } from "../execution/state-view";
import { methodOf } from "../execution/state-view";
import type { System } from "../execution/system";
import { wordsHolding } from "./stored-key";

interface Scope {
  methods: string[];
  despite?: string[];
  lastSteps?: number;
  atTheirKey?: boolean;
}

function isAtItsKey(system: System, call: Call | undefined, { kind, address }: Step): boolean {
  const key = call?.args[0];
  return key !== undefined && kind.access !== undefined && wordsHolding(system, key).has(address);
}

/**
 * Whether the thread's call is of one of the rule's methods, and every other thread is at rest or paused where the rule
 * allows. The premise is left to the caller, since asking it is slow.
 */
export function isInScope(
  view: StateView,
  thread: number,
  { methods, despite, lastSteps, atTheirKey }: Scope,
): boolean {
  if (!methods.includes(methodOf(view, thread))) return false;
  return view.threads.every((other) => {
    const { call, isRunning } = view.callStatus(other);
    if (other === thread || !isRunning) return true;
    if (despite && !despite.includes(call?.method ?? "")) return false;
    if (atTheirKey && !isAtItsKey(view.system, call, view.nextStep(other))) return false;
    return lastSteps === undefined || view.finishesWithin(other, lastSteps);
  });
}
