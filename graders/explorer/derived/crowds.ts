// Crowds are random schedules on five to eight threads, which is too many for a search of every interleaving. The same
// kind of schedule is also tried on fewer threads.

import { linkingMethods } from "../../problem/arguments";
import type { FairnessRule } from "../../problem/rules";
import { MAX_THREADS } from "../../sync/step";
import { Mode } from "../automata/turn";
import { type ItemStyle, KEY_STYLES, oneOf, shuffled } from "../simulation/arguments";
import type { Callers } from "../simulation/callers";
import { type Lap, type MethodProfile, makeLap, makeLapCall } from "../simulation/laps";
import type { SearchContext } from "../simulation/search-context";
import { sizesToTry } from "../simulation/sizes";

/** No more threads join a crowd while the monitor keeps more explanations than this. */
const MAX_EXPLANATIONS = 600;
const MAX_RUNS = 400;
/** The budget of one run, so that a crowd of busy spinners leaves something for the next. */
const ONE_RUN = 20_000;
/**
 * The budget for waking a full crowd with each method in turn. Most of it may go on the orders in which the threads
 * could have woken.
 */
const EVERY_WAKER = 200_000;

/**
 * Leaves as many threads as possible waiting or paused inside their calls, before any goes on. With `hasSpare`, one
 * thread stays free to wake them.
 */
export function gatherCrowd(callers: Callers, hasSpare: boolean): void {
  const { simulation, random, methods } = callers;
  const [method, variety, pauses] = [oneOf(random, methods), random(3), random(3)];
  // Using up the items, the room or the permits makes the crowd wait.
  if (random(2)) callers.exhaust([method]);
  const threads = shuffled(random, callers.idle);
  if (hasSpare) threads.pop();
  for (const [index, thread] of threads.entries()) {
    const isOdd = index === 0 ? random(2) === 0 : random(6) < variety;
    const call = (isOdd ? undefined : callers.draw(thread, true, [method])) ?? callers.draw(thread, true);
    if (!call || simulation.execution.monitor.explanations > MAX_EXPLANATIONS) continue;
    simulation.give(thread, call);
    if (index === 0 ? random(3) > 0 : random(2) < pauses) callers.start(thread);
    else simulation.finish(thread);
  }
  // Some calls come before any of the crowd has moved again: two signals in a row, or a thread that jumps the queue.
  callers.paused = callers.busy;
  const others = methods.filter((other) => other !== method);
  const beside = random(3) === 0 || others.length === 0 ? methods : [oneOf(random, others)];
  if (hasSpare) callers.makeSome(oneOf(random, [1, 2, threads.length, random(2 * threads.length)]), beside);
  callers.paused = [];
  const next = random(4);
  if (next < 2) simulation.runUntilQuiet();
  if (next === 2) for (const thread of shuffled(random, threads)) simulation.turn(thread, 1 + random(4));
}

/** All threads but one go to sleep in `method`, and the last makes calls of `waker` until none is left. */
function sleepAndWake(callers: Callers, method: string, waker: string, waitsForEach: boolean): void {
  const { simulation, random } = callers;
  callers.exhaust([method]);
  for (const thread of shuffled(random, callers.idle).slice(1)) {
    const call = callers.draw(thread, true, [method]);
    if (call) callers.make(thread, call);
  }
  const sleepers = callers.busy;
  callers.paused = waitsForEach ? [] : sleepers;
  callers.makeSome(sleepers.length, [waker]);
  callers.paused = [];
  simulation.runUntilQuiet();
}

/** One thread waits, while the others make more of the calls that could get ahead of it than the rule allows. */
export function overtake(callers: Callers, { methods, by, limit }: FairnessRule): void {
  const { simulation, random } = callers;
  const holds = (thread: number): boolean => simulation.execution.held(thread) !== undefined;
  if (!callers.threads.some(holds)) callers.makeSome(1, by);
  const waiter = callers.idle.find((thread) => !holds(thread));
  const call = waiter === undefined ? undefined : callers.draw(waiter, true, [oneOf(random, methods)]);
  if (waiter === undefined || !call) return;
  callers.make(waiter, call);
  callers.paused = callers.busy;
  callers.makeSome(2 * (limit + 3), by);
  callers.paused = [];
  simulation.runUntilQuiet();
}

/** Each thread works on an index and the next, the last comes round to the first, and all stop at one statement. */
function inARing(callers: Callers, method: string): void {
  const { simulation, args, random } = callers;
  const threads = callers.idle.slice(random(callers.idle.length - 2));
  const statements = 1 + random(3);
  for (const [place, thread] of threads.entries()) {
    args.converges = place === threads.length - 1;
    const call = args.call(method, place);
    if (!simulation.mayCall(thread, call)) continue;
    simulation.give(thread, call);
    simulation.turn(thread, statements, Mode.BY_STATEMENT);
  }
  args.converges = false;
  simulation.runUntilQuiet();
}

/** Makes the object a used one, with some laps and some calls that fill or drain it. */
function use(callers: Callers, lap: Lap | undefined): void {
  const { random, simulation } = callers;
  if (!lap || lap.waits) return;
  for (let count = random(2) * random(10); count > 0; count--) makeLap(callers, lap, count);
  const position = random(lap.methods.length);
  const most = Math.min(simulation.execution.system.room, 20);
  for (let count = oneOf(random, [0, 0, 1, 2, 4, most]); count > 0; count--) makeLapCall(callers, lap, position, count);
}

export function searchCrowds(context: SearchContext, { laps, lasting, waiting }: MethodProfile): void {
  const { random, definition } = context;
  const sizes = sizesToTry(definition).filter((size) => size <= 300);
  const all = Object.keys(definition.operations);
  const linking = linkingMethods(definition);
  const anySize = (): number => sizes[random(Math.min(oneOf(random, [3, 8, sizes.length]), sizes.length))] ?? 0;
  const runAt = (size: number, threads: number, items: ItemStyle, body: (callers: Callers) => void): void => {
    // A pool must have a node for each of the crowd.
    const shape = { size: definition.sizeName === "nodes" ? size + threads : size, threads };
    context.run(shape, { items, keys: oneOf(random, KEY_STYLES) }, (callers) => {
      const lap = laps.length > 0 ? oneOf(random, laps) : undefined;
      callers.args.spread = oneOf(random, [2, 2, 3, 4, 8]);
      use(callers, lap);
      callers.methods = oneOf(random, [lasting, lasting, lap?.methods ?? all, all]);
      body(callers);
      for (const method of lasting.toReversed()) callers.makeSome(2, [method]);
    });
  };
  const run = (threads: number, items: ItemStyle, body: (callers: Callers) => void): void =>
    context.within(ONE_RUN, () => runAt(anySize(), threads, items, body));

  const wakersOf = (method: string): string[] => (all.length > 1 ? all.filter((other) => other !== method) : all);
  context.withExtraBudget(EVERY_WAKER, () => {
    for (const waitsForEach of [true, false])
      for (const method of waiting)
        for (const waker of wakersOf(method))
          runAt(sizes[0] ?? 0, MAX_THREADS, "alike", (callers) => sleepAndWake(callers, method, waker, waitsForEach));
  });
  context.repeat(context.left * 0.6, MAX_RUNS, (index) => {
    const threads = oneOf(random, [5, 6, 7, 8, 8]);
    run(threads, "alike", (callers) => {
      if (index % 4 === 2 && linking.length > 0) return inARing(callers, oneOf(random, linking));
      if (index % 8 === 1 && waiting.length > 0) {
        const method = oneOf(random, waiting);
        return sleepAndWake(callers, method, oneOf(random, wakersOf(method)), random(2) === 0);
      }
      if (index % 4 > 0) gatherCrowd(callers, random(4) > 0);
      if (random(3) === 0) callers.methods = all;
      callers.interleave(index % 4 > 0 ? random(2 * threads) : 2 * threads + random(threads));
    });
  });
  // A few threads, for more calls than a search of every mix can reach, and with any values.
  context.repeat(context.left, MAX_RUNS / 2, () => {
    run(oneOf(random, [2, 3, 3, 4]), oneOf(random, ["cycling", "cycling", "pair", "awkward"] as const), (callers) => {
      const { methods } = callers;
      for (let phases = oneOf(random, [1, 1, 1, 2, 6]); phases > 0; phases--) {
        callers.methods = [...methods, ...Array(random(3)).fill(oneOf(random, methods))];
        if (random(4) === 0) gatherCrowd(callers, true);
        callers.interleave(6 + random(20));
      }
    });
  });
}
