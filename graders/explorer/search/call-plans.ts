// Which calls a thread of a search makes. Each point between two of its calls has an index, starting from 0.
import type { Call, Signatures, StagedCall } from "../../scenario/scenario";
import { type CallStatus, heldAfter } from "../execution/state-view";

export interface PlannedCall extends Pick<CallStatus, "held" | "nth"> {
  /** There is none if the thread has no call to make. */
  call: StagedCall | undefined;
}

export interface CallPlan {
  /** Whether a thread with no call to make may be given one, as in a search of every mix. */
  isOpen: boolean;
  at(index: number): PlannedCall;
  /** Where the thread is once the call at `index` has returned. */
  after(index: number): number;
}

/** The calls that a scenario lists. */
export function listedPlan(calls: readonly StagedCall[], signatures: Signatures): CallPlan {
  const counts = new Map<string, number>();
  let held: Call | undefined;
  const planned = calls.map((call): PlannedCall => {
    const nth = 1 + (counts.get(call.method) ?? 0);
    const entry = { call, held, nth };
    counts.set(call.method, nth);
    held = heldAfter(signatures, held, call);
    return entry;
  });
  planned.push({ call: undefined, held, nth: undefined });
  return { isOpen: false, at: (index) => planned[index] as PlannedCall, after: (index) => index + 1 };
}
