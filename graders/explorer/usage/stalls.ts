// Stalls: one call is paused while other threads make many.
import { MAX_CALLS_BESIDE, SHORT_PERIOD, untilItRecurs } from "./aba-stall";
import { KEY_STYLES, oneOf } from "./arguments";
import type { Callers } from "./callers";
import { callOfLap, type Lap, lapSize, makeLap, makeLapCall, type Repertoire } from "./laps";
import { pauseAtEachStatement } from "./pairs";
import { advance, choosePausedCall, type PausedCall } from "./paused-call";
import { sizesToTry } from "./sizes";
import type { Trials } from "./trials";

/** The further budget for a word with a long period, for each lap of its period and in all. */
const [EXTRA_PER_LAP, MAX_EXTRA_BUDGET] = [12_000, 2_000_000];
/** Of each form of stall, of the further ones, and of those among them that have no overlaps. */
const [MAX_RUNS, MAX_EXTRA_RUNS, PLAIN_RUNS] = [250, 1000, 16];
const LAPS = [1, 1, 2, 2, 3, 4, 4, 5, 8, 8, 16, 17, 32, 64, 130, 260];
/** How many steps of a call each have a lap before them. Resuming a call replays it, so the cost is their square. */
const STEPS_CONTESTED = [12, 24, 24, 48, 48, 120, 500];
const STEPS_CONTESTED_TOGETHER = 80;
/** The further budgets for each such pair of calls, and for a compare-and-swap whose word has come back. */
const [EXTRA_PER_PAIR, EXTRA_FOR_A_SWAP] = [8000, 1_200_000];

function pauseSomewhere(callers: Callers, { thread }: PausedCall): boolean {
  return callers.start(thread) === "stepped";
}

function forSomeLaps(callers: Callers, lap: Lap): void {
  const paused = choosePausedCall(callers);
  if (!paused || !pauseSomewhere(callers, paused)) return;
  const place = callers.random(3);
  for (let laps = oneOf(callers.random, LAPS); laps > 0 && makeLap(callers, lap, place); laps--);
  if (callers.random(2)) makeLapCall(callers, lap, 0, place);
}

/** Random calls on many keys, one of which may share a lock or a word with the paused one. */
function forOtherKeys(callers: Callers): void {
  const paused = choosePausedCall(callers);
  if (!paused || !pauseSomewhere(callers, paused)) return;
  callers.args.spread = oneOf(callers.random, [4, 12, 40, 300]);
  callers.makeSome(oneOf(callers.random, [4, 12, 40]));
}

/** Two calls on the same keys, or on neighbours among the run's keys, which are often ones that collide. */
function inPairs(callers: Callers, lap: Lap): void {
  const { random, methods } = callers;
  const pair = { first: oneOf(random, methods), second: oneOf(random, methods), place: 0, gap: random(2) * random(3) };
  pauseAtEachStatement(callers, pair, () => random(2) && makeLapCall(callers, lap, random(lap.methods.length), 0));
}

/** A lap comes before each step of one or two calls, which defeats any bounded number of retries. */
function contested(callers: Callers, lap: Lap): void {
  const { random, simulation } = callers;
  const first = choosePausedCall(callers);
  if (!first) return;
  const method = simulation.walk.call(first.thread)?.method as string;
  const second = random(3) === 0 ? choosePausedCall(callers, [method]) : undefined;
  let stalled = second ? [first, second] : [first];
  const [place, isWhole] = [random(2), random(3) > 0];
  const lines = new Set<number | undefined>();
  const most = oneOf(random, STEPS_CONTESTED);
  for (let steps = 0; steps < most && stalled.length > 0; steps++) {
    stalled = stalled.filter((call) => advance(callers, call));
    if (isWhole) makeLap(callers, lap, place);
    else makeLapCall(callers, lap, steps % lap.methods.length, place);
    // What a call does once it has lost too often is a place to leave it alone.
    const seen = lines.size;
    if (stalled[0] && lines.add(simulation.walk.next(stalled[0].thread).line).size > seen && steps > 8 && random(2))
      return;
  }
}

/** Two calls of one method lose at every step, and so meet in whatever a call falls back on after many retries. */
function contestedTogether(callers: Callers, lap: Lap, method: string): void {
  let stalled = [choosePausedCall(callers, [method]), choosePausedCall(callers, [method])].filter((call) => !!call);
  for (let steps = 0; steps < STEPS_CONTESTED_TOGETHER && stalled.length > 0; steps++) {
    stalled = stalled.filter((call) => advance(callers, call));
    makeLap(callers, lap, 0);
  }
}

/** Each time that the call is about to get on, another is half done, so that it has to help that one or wait for it. */
function obstructed(callers: Callers, lap: Lap): void {
  const { random, simulation } = callers;
  const { walk } = simulation;
  const paused = choosePausedCall(callers, lap.methods);
  if (!paused) return;
  const position = Math.max(0, lap.methods.indexOf(walk.call(paused.thread)?.method ?? ""));
  // A call's last steps are those that leave work for others to finish.
  const [stepsLeft, stride] = [1 + random(2) * random(3), random(3) * random(4)];
  for (let rounds = oneOf(random, [4, 8, 12, 24]); rounds > 0; rounds--) {
    const call = callOfLap(callers, lap, position, 0);
    const other = callers.threadFor(call, false);
    if (other === undefined) return;
    simulation.give(other, call);
    simulation.turn(other, Math.max(1, (simulation.lengths.get(call.method) ?? 4) - stepsLeft));
    for (
      let [steps, changes] = [0, walk.changes];
      steps < (stride || 12) && (stride || walk.changes === changes);
      steps++
    )
      if (!advance(callers, paused)) return;
    if (rounds === 1) return;
    simulation.settle(callers.paused);
    makeLapCall(callers, lap, (position + 1) % lap.methods.length, 0);
  }
}

/** `periods` are what the long runs saw of each lap. */
export function searchStalls(
  trials: Trials,
  { laps, lasting }: Repertoire,
  periods: ReadonlyMap<Lap, ReadonlyMap<number, number>>,
): void {
  const { definition, random } = trials;
  const sizes = sizesToTry(definition).filter((size) => size <= 300);
  const stall = (size: number, lap: Lap, form: (callers: Callers, lap: Lap) => void): void => {
    const threads =
      definition.sizeName === "threads" && size === lapSize("threads") ? 3 : oneOf(random, [3, 3, 4, 4, 6]);
    trials.run({ size, threads }, { items: "cycling", keys: oneOf(random, KEY_STYLES) }, (callers) => {
      callers.methods = random(2) ? lasting : lap.methods;
      for (let count = random(5); count > 0; count--) makeLapCall(callers, lap, 0, count);
      if (random(2)) callers.makeSome(random(4));
      callers.methods = lasting;
      form(callers, lap);
      for (const thread of callers.paused) callers.simulation.finish(thread);
      // A call that is still under way could put right what the stale one did.
      callers.paused = callers.simulation.walk.threads.filter((thread) => callers.simulation.walk.call(thread));
      if (callers.paused.length > 0 && random(2)) callers.makeSome(6, lap.methods.slice(-1));
      callers.paused = [];
      callers.simulation.settle();
      // What a stale call has broken may show only in later ones.
      callers.args.spread = 3;
      callers.makeSome(2);
      for (const method of lasting.toReversed()) callers.makeSome(3, [method]);
    });
  };
  const repeat = (budget: number, run: () => void): void => trials.repeat(budget, MAX_RUNS, run);

  const share = trials.left / 4;
  const anyLap = (): Lap =>
    laps.length > 0 ? oneOf(random, laps) : { methods: [oneOf(random, lasting)], waits: false };
  const usual = lapSize(definition.sizeName);
  const small = (): number => (random(2) ? usual : (sizes[random(Math.min(4, sizes.length))] ?? 0));
  repeat(share, () => stall(small(), anyLap(), contested));
  repeat(share / 3, () => stall(usual, anyLap(), obstructed));
  repeat(share * 0.8, () => stall(small(), anyLap(), forSomeLaps));
  repeat(share * 0.7, () => stall(oneOf(random, sizes) ?? 0, anyLap(), random(2) ? forOtherKeys : inPairs));

  const periodIn = (lap: Lap, address: number): number => {
    const period = periods.get(lap)?.get(address) ?? 0;
    return period * lap.methods.length < MAX_CALLS_BESIDE ? period : 0;
  };
  const suspects = new Map<Lap, number>();
  let hasSwapRecurred = false;
  trials.repeat(trials.left, 2 * MAX_RUNS, () => {
    const size = small();
    stall(size, anyLap(), (callers, lap) => {
      const hasRecurred = untilItRecurs(callers, lap, (address, isChecked) => {
        const period = size === usual && isChecked ? periodIn(lap, address) : 0;
        if (period > Math.max(SHORT_PERIOD, suspects.get(lap) ?? 0)) suspects.set(lap, period);
        return SHORT_PERIOD;
      });
      hasSwapRecurred ||= hasRecurred;
    });
  });
  // A right program seldom relies on a word with a long period, and is spared these.
  trials.extend(Math.min(MAX_EXTRA_BUDGET, EXTRA_PER_LAP * Math.max(0, ...suspects.values())));
  // Laps alone are tried first, since what they find folds into a short trace.
  trials.repeat(trials.left, suspects.size > 0 ? MAX_EXTRA_RUNS : 0, (index) => {
    stall(usual, oneOf(random, [...suspects.keys()]), (callers, lap) =>
      untilItRecurs(callers, lap, (address) => periodIn(lap, address), index < PLAIN_RUNS),
    );
  });
  // Likewise for a word that soon comes back. Only a rare order of the other calls may make that do harm.
  trials.extend(hasSwapRecurred ? EXTRA_FOR_A_SWAP : 0);
  trials.repeat(trials.left, hasSwapRecurred ? 4 * MAX_EXTRA_RUNS : 0, () =>
    stall(usual, anyLap(), (callers, lap) => untilItRecurs(callers, lap, () => SHORT_PERIOD)),
  );
  for (const method of lasting) {
    trials.extend(EXTRA_PER_PAIR);
    const lap = laps.find(({ methods }) => methods.includes(method)) ?? anyLap();
    trials.repeat(EXTRA_PER_PAIR, 2, () => stall(usual, lap, (callers) => contestedTogether(callers, lap, method)));
  }
}
