// Smaller rounds that may fail as a longer one did. A call that the contradiction does not need can still be its cause,
// since it may have damaged the object and returned the right result. So these are only guesses: the stress tester runs
// each, and shows one only if it fails by itself.
import { isLinearizable, type Operation } from "../linearizability/history";
import type { Model } from "../linearizability/model";
import type { StagedCall } from "../scenario/scenario";
import { BUDGET, before } from "./judge-rounds";

/** Cutting a longer history down would take too long. */
const MAX_CUT = 120;

/** The calls that could go together: those about one value, a thread's call with its next, or one alone. */
function* cuts(calls: readonly Operation[]): Generator<Operation[]> {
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

/** Drops calls for as long as the rest is fine until the culprit returns, and impossible then. */
function cutDown(model: Model, calls: Operation[], culprit: Operation): Operation[] {
  for (const cut of cuts(calls)) {
    const rest = calls.filter((call) => !cut.includes(call));
    if (cut.includes(culprit) || isLinearizable(model, rest, BUDGET) !== false) continue;
    if (isLinearizable(model, before(rest, culprit.end), BUDGET)) return cutDown(model, rest, culprit);
  }
  return calls;
}

/** The parts of a failed round that are worth running, the smallest first. */
export function smallerRounds(model: Model, calls: Operation[], culprit: Operation): Operation[][] {
  if (calls.length > MAX_CUT) return [];
  const needed = cutDown(model, calls, culprit);
  // A thread's private state depends on all of its own calls.
  const withTheirPast = calls.filter(({ thread }) => needed.some((call) => call.thread === thread));
  const candidates = withTheirPast.length > needed.length ? [needed, withTheirPast] : [needed];
  return candidates.filter(({ length }) => length < calls.length);
}

/** Each thread's calls, in stages that keep apart the calls that did not overlap. */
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
