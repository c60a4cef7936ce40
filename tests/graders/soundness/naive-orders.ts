// The naive search's test of linearizability: it tries every order of the calls on the specification.

/**
 * Every way to put the calls in a row so that the specification gives their results. A call that is still running may be
 * left out. Each way has the specification's last `state`, and the calls that were `left` out.
 *
 * A call has its `thread`, its `index` on that thread, and a `result` if it `hasReturned`. `after` says how many calls
 * of each thread had returned when it began.
 */
export function ordersOf(specification, calls, state = specification.initial(1)) {
  const orders = calls.some(({ hasReturned }) => hasReturned) ? [] : [{ state, left: calls }];
  for (const call of calls) {
    if (calls.some(({ thread, index }) => index < call.after[thread])) continue;
    const rest = calls.filter((other) => other !== call);
    for (const outcome of outcomesOf(specification, state, call)) {
      const isWrong = call.hasReturned && "result" in outcome && JSON.stringify(outcome.result) !== call.result;
      if (!isWrong) orders.push(...ordersOf(specification, rest, outcome.state));
    }
  }
  return orders;
}

export const outcomesOf = ({ operations }, state, { method, args }) => operations[method].apply(state, ...args);
