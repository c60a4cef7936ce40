// Judges the history of a `rounds` workload. Each round must be linearizable. In a round that is not, the culprit is
// the first call whose return cannot be explained.
import { isLinearizable, type Operation } from "../linearizability/history";
import type { Model } from "../linearizability/model";
import { type Call, describeCall } from "../scenario/scenario";
import { type Evidence, type Recorded, tooEarly } from "./record";

/** A round that takes more explanations than this to decide is no evidence either way. */
export const MAX_EXPLANATIONS = 20_000;

/** Returns the history as it stood before `tick`. Calls that were running then have no end and no result. */
export function historyBefore<One extends Operation>(history: readonly One[], tick: number): One[] {
  return history
    .filter(({ start }) => start < tick)
    .map((call) => (call.end < tick ? call : { ...call, end: Number.POSITIVE_INFINITY, result: undefined }));
}

/** If the culprit should not have returned at all, whatever its result, finds a state in which it had to wait. */
function stateAwaited(model: Model, calls: readonly Operation[], culprit: Operation): string | undefined {
  // The call is copied so that it, and the phases that it leads to, can be told by identity from equal calls.
  const anyResult = { ...culprit, call: { ...culprit.call }, result: undefined };
  const phases = new Set<Call | undefined>([anyResult.call]);
  let awaited: string | undefined;
  const apply: Model["apply"] = (state, call, thread) => {
    const outcomes = model.apply(state, call, thread);
    if (!phases.has(call)) return outcomes;
    if (outcomes.length === 0) awaited ??= state;
    for (const { next } of outcomes) phases.add(next);
    return outcomes;
  };
  const history = calls.map((call) => (call === culprit ? anyResult : call));
  return isLinearizable({ initial: model.initial, apply }, history, MAX_EXPLANATIONS) === false ? awaited : undefined;
}

/** Finds the first round that fails. The evidence is all that had happened in it when the culprit returned. */
export function judgeRounds(model: Model, history: readonly Recorded[]): Evidence | undefined {
  const rounds: Recorded[][] = [];
  for (const call of history) {
    rounds[call.tag] ??= [];
    rounds[call.tag]?.push(call);
  }
  const round = rounds.find((calls) => isLinearizable(model, calls, MAX_EXPLANATIONS) === false);
  const culprit = round
    ?.filter(({ result }) => result !== undefined)
    .sort((a, b) => a.end - b.end)
    .find(({ end }) => isLinearizable(model, historyBefore(round, end + 1), MAX_EXPLANATIONS) === false);
  if (!round || !culprit) return undefined;
  const calls = historyBefore(round, culprit.end + 1);
  const awaited = stateAwaited(model, calls, culprit);
  if (awaited !== undefined) return tooEarly(culprit, calls, model.describe(awaited));
  const message = `${describeCall(culprit.call)} returned ${culprit.result}, and no order of these calls explains that.`;
  return { kind: "wrong-result", message, calls, culprit };
}
