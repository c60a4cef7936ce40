// Shows why no order of the calls explains a wrong result. It lists each order that their times allow, up to the call
// at which it breaks.
import type { Execution } from "../explorer/execution/execution";
import type { Model } from "../linearizability/model";
import { type Call, describeCall } from "../scenario/scenario";
import type { Frame } from "./replay";

const [SHOWN, BUDGET] = [6, 5000];

/** A call that has phases takes them all at once here. */
function effectsOf(model: Model, state: string, call: Call, thread: number): { state: string; result?: string }[] {
  return model
    .apply(state, call, thread)
    .flatMap((outcome) => (outcome.next ? effectsOf(model, outcome.state, outcome.next, thread) : outcome));
}

export function ordersOf({ calls, names }: Execution, model: Model): Frame["orders"] {
  const tried: NonNullable<Frame["orders"]>["tried"] = [];
  const nameOf = ({ thread, call }: (typeof calls)[number]): string =>
    `${names.thread(thread)}'s ${describeCall(call)}`;
  let budget = BUDGET;
  const extend = (order: typeof calls, state: string): void => {
    const rest = calls.filter((one) => !order.includes(one));
    for (const one of rest.filter(({ start }) => !rest.some(({ end }) => end < start))) {
      if (budget-- < 0) return;
      const effects = effectsOf(model, state, one.call, one.thread);
      const fitting = effects.filter(({ result }) => one.result === undefined || (result ?? one.result) === one.result);
      for (const effect of fitting) extend([...order, one], effect.state);
      if (fitting.length > 0 || one.result === undefined) continue;
      const results = [...new Set(effects.map(({ result }) => result))].join(" or ");
      tried.push({
        calls: [...order, one].map(nameOf),
        objection: results ? `would return ${results}, not ${one.result}` : "would have to wait",
      });
    }
  };
  extend([], model.initial);
  return {
    tried: tried.toSorted((a, b) => b.calls.length - a.calls.length).slice(0, SHOWN),
    total: tried.length,
    isCut: budget < 0,
  };
}
