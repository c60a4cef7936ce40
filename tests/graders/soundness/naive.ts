// The reference that the explorer is compared with. It runs the uninstrumented program down every schedule, and shares
// no code with the graders. It makes no reduction: two schedules come to one state only if the shared state is the
// same, and every step of every thread has returned the same. `naive-rules.ts` judges the states that it lists.
import { ordersOf } from "./naive-orders";
import { ACTIONS, accessOf, firstWorld, primitiveOf } from "./naive-sync";

/** The call that the thread is in, or will make next. */
export const callOf = (search, state, t) => search.threads[t][state.places[t].returned.length];
export const isRunning = (state, t) => state.begun[t].length > state.places[t].returned.length;

export function firstState(search) {
  const { program, threads } = search;
  const places = threads.map((calls, t) => program(t, calls));
  return { world: firstWorld(threads, search), places, begun: threads.map(() => []) };
}

/** `state.begun` once each of these threads has begun its call. */
function beginning({ specification }, state, threads) {
  // With no specification, it does not matter which calls came before which.
  const after = specification ? state.places.map(({ returned }) => returned.length) : [];
  return state.begun.map((calls, t) => (threads.includes(t) && !isRunning(state, t) ? [...calls, after] : calls));
}

/** The orders that explain the calls so far, supposing that the `asked` threads have begun theirs. */
export function ordersAt(search, state, asked = []) {
  const begun = beginning(search, state, asked);
  const key = JSON.stringify([begun, state.places.map(({ returned }) => returned)]);
  if (!search.orders.has(key)) {
    const calls = state.places.flatMap(({ returned }, thread) =>
      begun[thread].map((after, index) => {
        const [result, hasReturned] = [returned[index], index < returned.length];
        return { ...search.threads[thread][index], thread, index, after, result, hasReturned };
      }),
    );
    search.orders.set(key, ordersOf(search.specification, calls));
  }
  return search.orders.get(key);
}

/** The threads that have a call to make in the earliest stage that is not over. */
function activeIn(search, state) {
  const stages = search.threads.map((_, t) => callOf(search, state, t)?.stage ?? Number.POSITIVE_INFINITY);
  return [...stages.keys()].filter((t) => callOf(search, state, t) && stages[t] === Math.min(...stages));
}

/** What the thread's next step can lead to. A move has either a `fault` or the state that it goes `to`. */
export function movesOf(search, state, thread) {
  const place = state.places[thread];
  const { action } = place;
  if (search.banned?.includes(primitiveOf(action))) return [{ thread, fault: "rule-violation" }];
  if (accessOf(state.world, thread, action)?.at >= state.world.words.length) return [{ thread, fault: "misuse" }];
  return ACTIONS[action.name](state.world, thread, ...action.args).map(({ world, result, misuse, spurious, free }) => {
    if (misuse) return { thread, fault: "misuse" };
    const next = place.after(result);
    if (next.threw) return { thread, fault: "exception" };
    const to = { world, places: state.places.with(thread, next), begun: beginning(search, state, [thread]) };
    const returns = next.returned.length > place.returned.length;
    if (returns && search.specification && ordersAt(search, to).length === 0) return { thread, fault: "wrong-result" };
    return { thread, to, returns, spurious, steps: free ? 0 : 1 };
  });
}

/**
 * Lists every state that the threads of a `naiveProgram` can reach, or gives nothing if there are more than `limit`. A state has the shared
 * `world`, the `places` of the threads, the `active` ones and their `moves`. For each call that has `begun`, it has how
 * many calls of each thread had returned by then.
 *
 * `setting` may have a `specification`, the `banned` primitives, and the numbers of `nodes` and `words`. With no
 * specification, a call may return anything and never has to wait.
 */
export function naiveSearch(program, threads, setting = {}, limit = Number.POSITIVE_INFINITY) {
  const search = { ...setting, program, threads, states: [], faults: new Set(), orders: new Map() };
  const known = new Map();
  function stored(state) {
    const key = JSON.stringify([state.world, state.places.map(({ id }) => id), state.begun]);
    if (!known.has(key)) {
      known.set(key, state);
      search.states.push(state);
    }
    return known.get(key);
  }

  stored(firstState(search));
  for (const state of search.states) {
    if (search.states.length > limit) return undefined;
    state.active = activeIn(search, state);
    state.moves = state.active.flatMap((t) => movesOf(search, state, t));
    for (const move of state.moves) {
      if (move.fault) search.faults.add(move.fault);
      else move.to = stored(move.to);
    }
  }
  return search;
}

/** What all the calls have returned, in each run that ends. */
export function outcomesIn({ states }) {
  const ends = states.filter(({ active }) => active.length === 0);
  return new Set(ends.map(({ places }) => JSON.stringify(places.map(({ returned }) => returned))));
}

/** How many steps the shortest schedule has that ends in a fault. */
export function shortestFaultIn({ states }) {
  for (let steps = 1, reached = new Set([states[0]]); ; steps++) {
    const next = new Set();
    for (const state of reached) {
      if (state.moves.some(({ fault }) => fault)) return steps;
      for (const move of state.moves) (move.steps === 0 ? reached : next).add(move.to);
    }
    if (steps > states.length) return Number.POSITIVE_INFINITY;
    reached = next;
  }
}
