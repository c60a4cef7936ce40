// Small searches at the points where a size or an argument begins to matter: the call that ends a batch, two indices
// that look alike, and the amount at which a call's answer changes. The other searches come to these only by chance.
import { argumentsOf, linkingMethods, takesArgument } from "../../problem/arguments";
import type { Call } from "../../scenario/scenario";
import { Mode } from "../automata/turn";
import { STRIDES } from "../simulation/arguments";
import type { Callers } from "../simulation/callers";
import { lapSize, type MethodProfile } from "../simulation/laps";
import type { SearchContext, Styles } from "../simulation/search-context";
import { TO_THE_END } from "../simulation/simulation";
import type { Mixes } from "./mixes";
import { MAX_STATEMENTS, pauseAtEachStatement } from "./pairs";

/** The budget of one run, and that of the search with deciding amounts. */
const [ONE_RUN, DECIDING_AMOUNTS] = [10_000, 30_000];
/** The sizes that are tried, or the nearest that the usage allows. A batch may be used only at a large size. */
const [MIDDLING, LARGE] = [32, 300];
/** How many calls are watched where the size does not ask for more. A batch of a fixed length may be as long as 256. */
const WATCHED_CALLS = 260;

/** Takes the rest of the thread's call one statement at a time, and calls the observers after each. */
function observeEachStatement(callers: Callers, thread: number, observers: string[]): void {
  const { simulation, paused } = callers;
  callers.paused = [thread];
  for (let taken = 0; taken < MAX_STATEMENTS && simulation.turn(thread, 1, Mode.BY_STATEMENT) === "stepped"; taken++)
    for (const observer of observers) callers.makeSome(1, [observer]);
  callers.paused = paused;
  simulation.runUntilQuiet();
}

/**
 * One thread calls the method again and again. The observers look inside its size-th call, and inside any call that
 * reaches a statement that has seldom run, since a batch is half moved just after such a statement.
 */
function observeEndsOfBatches(callers: Callers, method: string, observers: string[], count: number): void {
  const { args, simulation } = callers;
  for (let place = 0; place < count; place++) {
    const call = args.call(method, place);
    const thread = callers.threadFor(call, false);
    if (thread === undefined) return;
    args.offset = place;
    simulation.give(thread, call);
    const reachesSize = place === simulation.execution.system.scenario.size - 1;
    if (reachesSize || simulation.turn(thread, TO_THE_END, Mode.RARE) === "stepped")
      observeEachStatement(callers, thread, observers);
    else simulation.runUntilQuiet();
  }
}

/** The size-th calls of two threads overlap. What they lose may show only once both have nearly made a batch again. */
function overlapEndsOfBatches(callers: Callers, method: string, observers: string[]): void {
  const { args, simulation } = callers;
  pauseAtEachStatement(callers, { first: method, second: method, place: 0, gap: 0 }, () => {
    for (const thread of callers.threads) {
      for (let place = 1; place < simulation.execution.system.scenario.size; place++) {
        const call = args.call(method, place);
        if (callers.threadFor(call, false, [thread]) !== undefined) callers.make(thread, call);
      }
    }
    for (const observer of observers) callers.makeSome(1, [observer]);
  });
}

/** Two calls on the same two indices in opposite orders, at each distance at which a mask or a modulus confuses them. */
function swapDistantIndices(callers: Callers, method: string): void {
  const { args, simulation } = callers;
  const { size } = simulation.execution.system.scenario;
  for (const distance of STRIDES.filter((stride) => stride < size).reverse()) {
    args.distance = distance;
    pauseAtEachStatement(callers, { first: method, second: method, place: 0, gap: 0 }, () => {});
  }
}

/**
 * Two amounts in a row to which the specification gives different answers on a new object, such as all that an account
 * holds and one more. After any change, one of them gets a new answer.
 */
function decidingAmounts({ args, simulation, threads }: Callers, method: string): number[] | undefined {
  const { definition, monitor } = simulation.execution.system;
  const kinds = argumentsOf(definition, method);
  const kind = kinds.find(({ is }) => is === "amount");
  if (kind?.is !== "amount") return undefined;
  const usual = args.call(method, 0);
  const answerTo = (amount: number): string | undefined => {
    const call: Call = { method, args: usual.args.with(kinds.indexOf(kind), amount) };
    const thread = threads.find((one) => simulation.mayCall(one, call));
    if (thread === undefined) return undefined;
    return JSON.stringify(monitor.model.apply(monitor.model.initial, call, thread).map(({ result }) => result));
  };
  let [low, high] = [kind.least, kind.most];
  const first = answerTo(low);
  if (answerTo(high) === first) return undefined;
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2) | 0;
    if (answerTo(middle) === first) low = middle;
    else high = middle;
  }
  return [low, high];
}

export function searchBoundaries(context: SearchContext, { laps, observers }: MethodProfile, mixes: Mixes): void {
  const { definition } = context;
  const run = (size: number, keys: Styles["keys"], budget: number, body: (callers: Callers) => void): void => {
    context.within(budget, () => context.run({ size, threads: 2 }, { items: "high", keys }, body));
  };
  const hasSizes = definition.usage.sizes !== undefined;
  // Only calls that can go on for ever, without another method to undo them, are worth making in batches.
  for (const { methods, waits } of laps) {
    const [method = ""] = methods;
    if (waits || methods.length > 1) continue;
    if (hasSizes) run(MIDDLING, "rising", ONE_RUN, (callers) => overlapEndsOfBatches(callers, method, observers));
    if (observers.length === 0) continue;
    run(MIDDLING, "rising", ONE_RUN, (callers) => observeEndsOfBatches(callers, method, observers, WATCHED_CALLS));
    if (hasSizes) run(LARGE, "rising", ONE_RUN, (callers) => observeEndsOfBatches(callers, method, observers, LARGE));
  }
  // Falling indices begin at an end, and so keep their distance.
  for (const method of linkingMethods(definition))
    run(LARGE, "falling", 2 * ONE_RUN, (callers) => swapDistantIndices(callers, method));
  for (const method of Object.keys(definition.operations).filter((name) => takesArgument(definition, name, "amount"))) {
    run(lapSize(definition.sizeName), "rising", DECIDING_AMOUNTS, (callers) => {
      const amounts = decidingAmounts(callers, method);
      if (amounts) mixes.searchFrom(callers, context.left, amounts);
    });
  }
}
