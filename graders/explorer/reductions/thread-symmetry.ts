// Which threads may trade places. Any two may, as long as the usage allows them the same calls and neither the code, the
// specification nor a predicate of the problem tells them apart.
import type { ThreadCall } from "../../authoring/usage";
import type { ParsedState } from "../../linearizability/model";
import type { Definition } from "../../problem/definition";
import type { Assumptions } from "./assumptions";

/** Every order is scored on each edge, so with more of them only some threads trade places. */
const MAX_ORDERS = 24;

function permutationsOf(items: readonly number[]): number[][] {
  if (items.length < 2) return [[...items]];
  return items.flatMap((first) =>
    permutationsOf(items.filter((item) => item !== first)).map((rest) => [first, ...rest]),
  );
}

/**
 * The ways to renumber the threads, each of which gives every thread its new number. Only threads of the same `kinds`
 * trade places. The ways form a group, and the first changes nothing.
 */
export function threadOrders(kinds: readonly string[]): number[][] {
  let orders = [[...kinds.keys()]];
  for (const kind of new Set(kinds)) {
    const members = [...kinds.keys()].filter((thread) => kinds[thread] === kind).slice(0, 4);
    while (orders.length * permutationsOf(members).length > MAX_ORDERS) members.pop();
    orders = orders.flatMap((order) =>
      permutationsOf(members).map((moved) => order.map((to, thread) => moved[members.indexOf(thread)] ?? to)),
    );
  }
  return orders;
}

/** The definition, with predicates that check that their answer is the same in each order of the threads. */
export function withCheckedPredicates(
  definition: Definition,
  orders: readonly number[][],
  assumptions: Assumptions,
): Definition {
  const answers = new Map<string, Map<ParsedState, boolean>>();
  const askInEachOrder = (predicate: number, size: number, state: ParsedState, calls: ThreadCall[]): boolean => {
    const numberings = new Map(orders.map((order) => [calls.map(({ thread }) => order[thread]).join(), order]));
    const [answer, ...others] = [...numberings.values()].map((order) => {
      const [call, ...rest] = calls.map((one) => ({ ...one, thread: order[one.thread] as number }));
      return definition.holds(
        predicate,
        size,
        [state],
        [call as ThreadCall, ...rest.sort((a, b) => a.thread - b.thread)],
      );
    });
    return others.includes(!answer) ? assumptions.drop("threads") : (answer as boolean);
  };
  const holds: Definition["holds"] = (predicate, size, states, calls) => {
    let key = `${predicate}`;
    for (const { thread, method, args, nth } of calls) key += `/${thread}${method}(${args})${nth}`;
    const known = answers.get(key) ?? new Map<ParsedState, boolean>();
    answers.set(key, known);
    return states.every((state) => {
      if (!known.has(state)) known.set(state, askInEachOrder(predicate, size, state, calls));
      return known.get(state);
    });
  };
  return { ...definition, holds };
}
