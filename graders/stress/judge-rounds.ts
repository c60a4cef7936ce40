// Each round must be linearizable. In one that is not, the culprit is the first return that nothing explains.
import { isLinearizable, type Operation } from "../linearizability/history";
import type { Model } from "../linearizability/model";
import { type Call, describeCall } from "../scenario/scenario";
import { type Evidence, type Recorded, tooEarly } from "./record";

/** A round that takes more explanations than this to decide is no evidence either way. */
export const BUDGET = 20_000;

/** What had happened before `tick`. */
export function before<One extends Operation>(history: readonly One[], tick: number): One[] {
  return history
    .filter(({ start }) => start < tick)
    .map((call) => (call.end < tick ? call : { ...call, end: Number.POSITIVE_INFINITY, result: undefined }));
}

/** If no result could have explained the culprit's return: a state in which it had to wait. */
function stateAwaited(model: Model, calls: readonly Operation[], culprit: Operation): string | undefined {
  // The copy tells this call, and the phases that it leads to, from others just like it.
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
  return isLinearizable({ initial: model.initial, apply }, history, BUDGET) === false ? awaited : undefined;
}

/** The evidence is all that had happened in the round when the culprit returned. */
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
  const calls = before(round, culprit.end + 1);
  const awaited = stateAwaited(model, calls, culprit);
  if (awaited !== undefined) return tooEarly(culprit, calls, model.describe(awaited));
  const message = `${describeCall(culprit.call)} returned ${culprit.result}, and no order of these calls explains that.`;
  return { kind: "wrong-result", message, calls, culprit };
}
