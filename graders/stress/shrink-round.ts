// Proposes smaller rounds that may fail in the same way as a longer one did. They are only guesses, because a call that
// the contradiction does not need can still be its cause: it may have damaged the object and yet returned the right
// result. The stress tester therefore runs each proposal, and shows it only if it fails by itself.
import { isLinearizable, type Operation } from "../linearizability/history";
import type { Model } from "../linearizability/model";
import type { StagedCall } from "../scenario/scenario";
import { historyBefore, MAX_EXPLANATIONS } from "./judge-rounds";

/** A round with more calls than this would take too long to shrink. */
const MAX_CALLS_TO_SHRINK = 120;

/**
 * Yields groups of calls to try removing together: a call with all the calls that share a value with it, and then that
 * group joined with the group of the same thread's next call.
 */
function* removableGroups(calls: readonly Operation[]): Generator<Operation[]> {
  const about = (call: Operation): Operation[] => {
    const values = [...call.call.args.map(String), call.result].filter((value) => value !== "undefined");
    const shares = ({ call: { args }, result }: Operation): boolean =>
      (result !== undefined && call.call.args.map(String).includes(result)) ||
      args.some((arg) => values.includes(String(arg)));
    return calls.filter((other) => other === call || shares(other));
  };
  for (const call of calls) {
    yield about(call);
    const next = calls.find(({ thread, start }) => thread === call.thread && start > call.start);
    if (next) yield [...about(call), ...about(next)];
  }
}

/** Removes calls for as long as the rest are linearizable until the culprit returns, and not after that. */
function minimised(model: Model, calls: Operation[], culprit: Operation): Operation[] {
  for (const group of removableGroups(calls)) {
    const rest = calls.filter((call) => !group.includes(call));
    if (group.includes(culprit) || isLinearizable(model, rest, MAX_EXPLANATIONS) !== false) continue;
    if (isLinearizable(model, historyBefore(rest, culprit.end), MAX_EXPLANATIONS))
      return minimised(model, rest, culprit);
  }
  return calls;
}

/** Returns the subsets of a failed round's calls that are worth running, the smallest first. */
export function smallerRounds(model: Model, calls: Operation[], culprit: Operation): Operation[][] {
  if (calls.length > MAX_CALLS_TO_SHRINK) return [];
  const needed = minimised(model, calls, culprit);
  // A thread's private state depends on all of its own calls, so the second proposal keeps them all.
  const withTheirPast = calls.filter(({ thread }) => needed.some((call) => call.thread === thread));
  const candidates = withTheirPast.length > needed.length ? [needed, withTheirPast] : [needed];
  return candidates.filter(({ length }) => length < calls.length);
}

/** Turns recorded calls back into each thread's calls. A new stage starts wherever all earlier calls had returned. */
export function stagedCalls(calls: readonly Operation[], threads: number): StagedCall[][] {
  const staged = Array.from({ length: threads }, (): StagedCall[] => []);
  let [stage, lastEnd] = [-1, 0];
  for (const { thread, call, start, end } of calls.toSorted((a, b) => a.start - b.start)) {
    if (start > lastEnd) stage++;
    lastEnd = Math.max(lastEnd, end);
    staged[thread]?.push({ ...call, stage });
  }
  return staged;
}
