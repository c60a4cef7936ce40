// Each rule of docs/authors/reference.md, asked of every state of a naive search in the plainest way. Nothing here is
// shared with graders/explorer/properties/. A rule is written as an author writes it, with a function for its `when`.
import { callOf, firstState, isRunning, movesOf, ordersAt } from "./naive";
import { outcomesOf } from "./naive-orders";
import { accessOf, costOf, races, touchedBy } from "./naive-sync";

// Paths

/** The states that the allowed moves lead to, and the `starts` too. */
function reachable(starts, allows) {
  const reached = new Set(starts);
  for (const state of reached) for (const move of state.moves) if (allows(move, state)) reached.add(move.to);
  return [...reached];
}

/** A step inside a call. A spurious wake-up never counts as progress, so it is not one. */
const goesOn = ({ spurious, returns }) => !spurious && !returns;
const goesOnAlone = (t) => (move) => move.thread === t && goesOn(move);
const ownMoves = (state, t) => state.moves.filter(({ thread, spurious }) => thread === t && !spurious);
const isAsleep = (state, t) => ownMoves(state, t).length === 0;

/** Whether the allowed moves can lead from the state back to it, starting with one of thread `t`. */
function comesBack(state, t, allows) {
  const next = ownMoves(state, t).filter(allows);
  return reachable(
    next.map(({ to }) => to),
    allows,
  ).includes(state);
}

function canFinishAlone(state, t) {
  return reachable([state], goesOnAlone(t)).some((later) => ownMoves(later, t).some(({ returns }) => returns));
}

function finishesWithin(state, t, steps) {
  return ownMoves(state, t).some(
    (move) => move.steps <= steps && (move.returns || finishesWithin(move.to, t, steps - move.steps)),
  );
}

/** The states from which the allowed moves lead to one of the `goals`, and the goals too. */
function leadingTo({ states }, goals, allows) {
  const found = new Set(goals);
  for (let size = -1; size < found.size; ) {
    size = found.size;
    for (const state of states.toReversed())
      if (state.moves.some((move) => allows(move) && found.has(move.to))) found.add(state);
  }
  return found;
}

/** The threads that can keep running for ever, with no call returning, on runs that come back to the state. */
function runningForEver(state) {
  // Every such run has a step that goes back to the start of a loop, so it is enough to ask where one is next.
  if (!state.moves.some(({ thread, to }) => to.places[thread].id <= state.places[thread].id)) return [];
  const around = reachable([state], goesOn);
  const onTheWayBack = leadingTo({ states: around }, [state], goesOn);
  return state.active.filter((t) =>
    around.some((one) => ownMoves(one, t).some((move) => goesOn(move) && onTheWayBack.has(move.to))),
  );
}

// What the specification says

/** Whether some order of the calls so far makes the calls of all these threads wait. */
function mayWait(search, state, threads) {
  if (!search.specification) return false;
  const waits = (order, t) =>
    order.left.some((call) => call.thread === t && outcomesOf(search.specification, order.state, call).length === 0);
  return ordersAt(search, state, threads).some((order) => threads.every((t) => waits(order, t)));
}

/** A thread's last call, if a later one has yet to end it. */
function heldBy({ specification, threads }, state, t) {
  const last = threads[t][state.places[t].returned.length - 1];
  return Object.values(specification?.operations ?? {}).some(({ ends }) => ends && ends === last?.method) && last;
}

function premiseHolds(search, state, t, { when }) {
  if (!when) return true;
  const own = callOf(search, state, t);
  const madeSoFar = search.threads[t].slice(0, state.places[t].returned.length + 1);
  const call = { ...own, thread: t, nth: madeSoFar.filter(({ method }) => method === own.method).length };
  const others = search.threads.flatMap((_, thread) => {
    const shown = isRunning(state, thread) ? callOf(search, state, thread) : heldBy(search, state, thread);
    return shown && thread !== t ? { ...shown, thread } : [];
  });
  if (!search.specification) return when({ size: 1, call, others });
  const before = ordersAt(search, state, [t]).filter(({ left }) => left.some(({ thread }) => thread === t));
  return before.every((order) => when({ size: 1, state: order.state, call, others }));
}

// Where a rule applies

/** The words once the first stage has run, one thread after another, with `to` in place of the argument `from`. */
function wordsAfterFirstStage(search, from, to) {
  const changed = (call) => ({ ...call, args: call.args.map((arg) => (arg === from ? to : arg)) });
  const threads = search.threads.map((calls) => calls.filter(({ stage }) => stage === 0).map(changed));
  const run = { ...search, threads, specification: undefined };
  let state = firstState(run);
  for (const t of threads.keys()) {
    // A thread that has not finished after this many steps is spinning.
    for (let steps = 0; steps < 100 && callOf(run, state, t); steps++) {
      const [move] = movesOf(run, state, t);
      if (move?.to && !move.spurious) state = move.to;
    }
  }
  return state.world.words;
}

function isAtItsKey(search, state, t) {
  const [key] = callOf(search, state, t).args;
  const at = accessOf(state.world, t, state.places[t].action)?.at;
  if (key === undefined || at === undefined) return false;
  search.keyed ??= {};
  search.keyed[key] ??= [key, key + 1].map((value) => wordsAfterFirstStage(search, key, value));
  const [actual, withNextKey] = search.keyed[key];
  return actual[at] !== withNextKey[at];
}

/** The threads whose calls the rule speaks of in this state. */
function subjects(search, state, rule) {
  const { methods, despite, lastSteps, atTheirKey } = rule;
  const mayBePaused = (t) =>
    (!despite || despite.includes(callOf(search, state, t).method)) &&
    (!lastSteps || finishesWithin(state, t, lastSteps)) &&
    (!atTheirKey || isAtItsKey(search, state, t));
  return state.active.filter(
    (t) =>
      methods.includes(callOf(search, state, t).method) &&
      state.active.every((other) => other === t || !isRunning(state, other) || mayBePaused(other)) &&
      premiseHolds(search, state, t, rule),
  );
}

// The rules

const somePair = (threads, test) => threads.some((t) => threads.some((other) => other !== t && test(t, other)));
const inSomeState = (test) => (search, rule) => search.states.some((state) => test(search, state, rule));

function isStuck(search) {
  const finishing = search.states.filter(({ moves }) => moves.some(({ returns }) => returns));
  const canFinish = leadingTo(search, finishing, goesOn);
  return search.states.some(
    (state) => state.active.length > 0 && !canFinish.has(state) && !mayWait(search, state, state.active),
  );
}

function isOvertaken(search, rule) {
  // A call is later if it had not begun when the wait did. Waits that agree on that are followed together.
  const waits = new Map();
  for (const state of search.states) {
    for (const t of subjects(search, state, rule)) {
      if (!isAsleep(state, t) && !comesBack(state, t, goesOnAlone(t))) continue;
      const earlier = state.begun.map(({ length }) => length);
      const key = `${t} ${earlier}`;
      if (!waits.has(key)) waits.set(key, { t, earlier, starts: [] });
      waits.get(key).starts.push(state);
    }
  }
  return [...waits.values()].some(({ t, earlier, starts }) => {
    const keepsWaiting = (move, state) => !(move.thread === t && move.returns) && premiseHolds(search, state, t, rule);
    return reachable(starts, keepsWaiting).some(({ places }) => {
      const later = search.threads.flatMap((calls, other) =>
        calls.slice(earlier[other], places[other].returned.length),
      );
      return later.filter(({ method }) => rule.by.includes(method)).length > rule.limit;
    });
  });
}

const RULES = {
  correct: (search) => search.faults.size > 0 || isStuck(search),

  "race-free": inSomeState((_, { world, places, active }) => {
    const access = (t) => accessOf(world, t, places[t].action);
    return somePair(active, (t, other) => races(access(t), access(other), places[t].action.plain));
  }),

  "leak-free": inSomeState((search, state) => {
    if (state.active.some((t) => isRunning(state, t))) return false;
    const items = search.specification?.items;
    const held = items ? Math.max(...ordersAt(search, state).map((order) => items(order.state))) : 0;
    return state.world.nodes - state.world.free.length > held;
  }),

  "never-busy": inSomeState((_, state) => runningForEver(state).length > 0),

  "lock-free": inSomeState((search, state) => {
    if (state.active.some((t) => isAsleep(state, t) && !mayWait(search, state, [t]))) return true;
    const running = runningForEver(state);
    return running.length > 0 && !mayWait(search, state, running);
  }),

  independent: inSomeState((search, state, rule) =>
    subjects(search, state, rule).some((t) => !canFinishAlone(state, t) && !mayWait(search, state, [t])),
  ),

  fair: isOvertaken,

  apart: inSomeState((search, state, rule) => {
    const touched = (t) => touchedBy(state.world, t, state.places[t].action);
    return somePair(subjects(search, state, rule), (t, other) =>
      touched(t).some((one) => touched(other).includes(one)),
    );
  }),

  frugal: inSomeState((search, state, rule) =>
    subjects(search, state, rule).some((t) => {
      const isCostly = ({ places }) => rule.forbid.includes(costOf(places[t].action));
      return rule.when ? !isRunning(state, t) && reachable([state], goesOnAlone(t)).some(isCostly) : isCostly(state);
    }),
  ),
};

/** Whether the program breaks the rule. If the search has faults, only `correct` may be asked. */
export const naiveBreaks = (search, rule) => RULES[rule.is](search, rule);
