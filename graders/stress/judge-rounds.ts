// Each round must be linearizable. One that is not is cut down to the calls that it takes to see that.
import { isLinearizable, type Operation } from "../linearizability/history";
import type { Model } from "../linearizability/model";
import { describeCall } from "../problem/scenario";
import { type Evidence, lastCalls, type Recorded } from "./record";

/** A round that takes more explanations than this to decide is no evidence either way. */
const BUDGET = 20_000;
/** Cutting a longer history down would take too long. */
const MAX_CUT = 120;

/** What had happened before `tick`. */
function before(history: readonly Operation[], tick: number): Operation[] {
  return history
    .filter(({ start }) => start < tick)
    .map((call) => (call.end < tick ? call : { ...call, end: Number.POSITIVE_INFINITY, result: undefined }));
}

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

export function judgeRounds(model: Model, history: readonly Recorded[]): Evidence | undefined {
  const rounds: Recorded[][] = [];
  for (const call of history) {
    rounds[call.tag] ??= [];
    rounds[call.tag]?.push(call);
  }
  const round = rounds.find((calls) => isLinearizable(model, calls, BUDGET) === false);
  const culprit = round
    ?.filter(({ result }) => result !== undefined)
    .sort((a, b) => a.end - b.end)
    .find(({ end }) => isLinearizable(model, before(round, end + 1), BUDGET) === false);
  if (!round || !culprit) return undefined;
  const prefix = before(round, culprit.end + 1);
  const calls = prefix.length > MAX_CUT ? lastCalls(prefix) : cutDown(model, prefix, culprit);
  const message = `${describeCall(culprit.call)} returned ${culprit.result}, and no order of these calls explains that.`;
  return { kind: "wrong-result", message, calls, culprit };
}
