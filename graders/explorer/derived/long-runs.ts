// Long runs fill and drain an object at every size worth trying, repeat laps until 8-bit and 16-bit counts wrap, and
// overlap calls on an object that has seen much use. A call that reaches a statement that has seldom run is paused
// there while other threads go on. Small searches of every mix start from some of the states that are reached.
import type { Callers } from "../simulation/callers";
import { callOfLap, type Lap, lapSize, type MethodProfile, makeLap, makeLapCall } from "../simulation/laps";
import type { SearchContext } from "../simulation/search-context";
import { sizesToTry } from "../simulation/sizes";
import { gatherCrowd, overtake } from "./crowds";
import { BURSTS, FIRST_CALLS, FillAndDrain, rotated } from "./fill-and-drain";
import type { Mixes } from "./mixes";
import { type PeriodOf, Recurrence } from "./recurrence";

/** A little past the point at which a 16-bit count wraps. */
const MAX_LAPS = 2 ** 16 + 20;
/** How many laps each thread makes in a run with overlaps, and the most that others make beside a paused call. */
const LAPS_PER_THREAD = 1100;
/** Keys are new in each of the first laps. Then they repeat as the items do, so that the whole run can. */
const [FRESH_KEYS, KEY_CYCLE] = [300, 7];
/**
 * The budget of a search that starts near a power of two, and that of each lap but the first, which is enough to count
 * past 2 ** 14.
 */
const [SEARCH_AT_A_POWER, OTHER_LAP] = [3000, 200_000];
/** A number of threads that divides no power of two, and the extra budget for their rounds. */
const [ODD_ROUND, EXTRA_FOR_ODD_ROUNDS] = [3, 1_600_000];
const TRIAL_ROUNDS = 40;
/** How many calls draw on what has accumulated. */
const DRAWN = 64;
/**
 * The sizes that are filled with overlaps, and those from which searches start. The budget may end before the last of
 * each.
 */
const OVERLAPPED_SIZES = [65, 17, 5, 33, 16, 9, 2, 32, 257, 4, 8, 12, 3, 128, 7, 100];
const SEARCHED_SIZES = [33, 4, 16, 5, 8, 3, 17, 9, 7, 2, 32, 6];
/** The least number of runs of each kind. With fewer sizes than this to try, each size is run in several styles. */
const [RUNS_IN_TURNS, RUNS_WITH_OVERLAPS] = [20, 12];

export class LongRuns {
  /** For each lap, what repeating it has shown of the words that it changes. */
  readonly periods = new Map<Lap, PeriodOf>();

  constructor(
    private readonly context: SearchContext,
    private readonly profile: MethodProfile,
    private readonly mixes: Mixes,
  ) {}

  /** Leaves some items inside, since an index that wraps does harm only to those. */
  #prefill(callers: Callers, lap: Lap, items: number): void {
    const place = FRESH_KEYS + KEY_CYCLE;
    makeLapCall(callers, lap, 0, place);
    if (callers.simulation.execution.monitor.itemsHeld) {
      for (let more = 1; more < items; more++) makeLapCall(callers, lap, 0, place + more);
    } else {
      for (let position = 1; position < lap.methods.length; position++) makeLapCall(callers, lap, position, place);
    }
  }

  #isLock({ methods }: Lap): boolean {
    return methods.some((method) => this.context.definition.operations[method]?.ends);
  }

  /**
   * While a call is paused at a rare statement, the other threads make as many laps as it took to reach that statement.
   */
  #lapBesideRareSteps(callers: Callers, lap: Lap): void {
    const { calls } = callers.simulation.execution;
    const { observers } = this.profile;
    const first = calls.length;
    let beside = 0;
    callers.atRareStep = () => {
      const age = Math.min(LAPS_PER_THREAD, (calls.length - first - beside) / lap.methods.length);
      const before = calls.length;
      callers.makeSome(Math.min(2, observers.length), observers);
      for (let done = 0; age > FIRST_CALLS && !lap.waits && done <= age && makeLap(callers, lap, 1); done++);
      // A lock is left held, to see whether the paused call goes in all the same.
      if (age > FIRST_CALLS && this.#isLock(lap)) makeLapCall(callers, lap, 0, 1);
      beside += calls.length - before;
    };
  }

  /**
   * A lap of one call may accumulate something, such as permits. A total that has just wrapped looks small, and runs
   * out when it is drawn on.
   */
  #drawOnAccumulated(callers: Callers, { methods: [accumulating = "", ...rest], waits }: Lap): void {
    const pair = this.profile.laps.find(({ methods }) => methods.length > 1 && methods.includes(accumulating));
    if (rest.length > 0 || waits || !pair) return;
    const { atRareStep } = callers;
    callers.atRareStep = undefined;
    for (const method of [...pair.methods.filter((other) => other !== accumulating), accumulating])
      callers.makeSome(DRAWN, [method]);
    callers.atRareStep = atRareStep;
  }

  /**
   * Makes the call at a position of the lap until it has to wait, and leaves it waiting for the lap's other call. A test
   * for full or empty may go wrong only while one count has wrapped and another has not.
   */
  #leaveWaiting(callers: Callers, lap: Lap, position: number): void {
    const { simulation } = callers;
    if (lap.waits || !this.profile.exhausting.includes(lap.methods[position] as string)) return;
    // Laps that were made beside a rare statement would carry the counts past the wrap.
    const { atRareStep } = callers;
    callers.atRareStep = undefined;
    for (let made = 0; made <= simulation.execution.system.room && makeLapCall(callers, lap, position, 0); made++);
    callers.atRareStep = atRareStep;
    const call = callOfLap(callers, lap, position, 0);
    const waiter = simulation.execution.isAtRest ? callers.threadFor(call, true) : undefined;
    if (waiter === undefined) return;
    simulation.give(waiter, call);
    // A short turn takes a checkpoint first. Without one, resuming the waiter would replay all of its earlier calls.
    simulation.turn(waiter, 1);
    simulation.runUntilQuiet();
  }

  #runPastWraparound(lap: Lap): void {
    const { context } = this;
    const { sizeName } = context.definition;
    // Where calls of one method wait for each other, a round takes a call from every thread.
    const lapsPerRound = lap.waits && lap.methods.length === 1 ? 2 : 1;
    const shape = { size: lapSize(sizeName), threads: lapsPerRound > 1 ? lapsPerRound : 3 };
    context.run(shape, { items: "cycling", keys: "rising" }, (callers) => {
      const { execution } = callers.simulation;
      const recurrence = new Recurrence(execution);
      this.periods.set(lap, recurrence.periodOf);
      // Two items, a dummy and the node in hand come round in four laps, and so do not stretch a count's period.
      this.#prefill(callers, lap, sizeName === "nodes" ? 2 : Math.min(4, execution.system.room - 1));
      this.#lapBesideRareSteps(callers, lap);
      callers.methods = lap.methods;
      for (let done = 0; done < MAX_LAPS * lapsPerRound; done++) {
        if (!makeLap(callers, lap, done < FRESH_KEYS ? done : done % KEY_CYCLE)) return;
        recurrence.afterLap();
        if (done > 2 * FRESH_KEYS && done % (KEY_CYCLE * lapsPerRound) === 0 && recurrence.isAllAsBefore()) return;
        // The program's counts may be up to four items apart, so each of them reaches a power of two within these few
        // laps.
        const rounds = Math.floor(done / lapsPerRound);
        const toPower = 2 ** (32 - Math.clz32(rounds - 3)) - rounds;
        if (rounds >= 256 && (rounds & (rounds - 1)) === 0) this.#drawOnAccumulated(callers, lap);
        if (rounds < 8 || toPower > 6 || !execution.isAtRest) continue;
        // A thread that holds a lock would release it instead, and then not every ticket would have to wait.
        if (!execution.threads.some((thread) => execution.held(thread))) callers.makeSome(1, this.profile.observers);
        const isWrap = [16, 256, 65_536].includes(rounds + toPower);
        if (toPower !== 2 && !(isWrap && toPower > 0)) continue;
        if (this.mixes.searchFrom(callers, SEARCH_AT_A_POWER) || !isWrap) continue;
        if (toPower === 2) callers.interleave(12);
        this.#leaveWaiting(callers, lap, 0);
      }
      for (const position of [...lap.methods.keys()].reverse()) this.#leaveWaiting(callers, lap, position);
    });
  }

  /** A count of calls does harm if it wraps in the middle of a round, which it cannot do in rounds of two threads. */
  #wrapInsideRound(lap: Lap): void {
    this.context.run({ size: ODD_ROUND, threads: ODD_ROUND }, { items: "cycling", keys: "rising" }, (callers) => {
      const { execution } = callers.simulation;
      const seen = new Map<number, Set<number>>();
      for (let done = 0; done < ODD_ROUND * TRIAL_ROUNDS && makeLap(callers, lap, done % KEY_CYCLE); done++) {
        for (const address of execution.addresses)
          seen.set(address, (seen.get(address) ?? new Set<number>()).add(execution.memory.get(address)));
      }
      // The rest is costly, and is made only if some word counts faster than the rounds go by.
      if ([...seen.values()].every((values) => values.size <= TRIAL_ROUNDS + ODD_ROUND)) return;
      for (let done = 0; done < MAX_LAPS && makeLap(callers, lap, done % KEY_CYCLE); done++);
    });
  }

  /** Every thread makes laps, and at ever longer intervals they wait for each other and overlap. */
  #overlapAfterLongUse(lap: Lap, size: number): void {
    const { context } = this;
    context.run({ size, threads: 3 }, { items: "cycling", keys: "rising" }, (callers) => {
      const { execution } = callers.simulation;
      this.#lapBesideRareSteps(callers, lap);
      // A lock is asked for while it is still held, so that every hand-over shows whether it excludes.
      const isLock = this.#isLock(lap);
      if (isLock) makeLapCall(callers, lap, 0, 0);
      for (let [age, next] = [0, FIRST_CALLS]; age <= LAPS_PER_THREAD; age++) {
        for (const thread of execution.threads) {
          for (const position of lap.methods.keys()) {
            const call = callOfLap(callers, lap, position, age % KEY_CYCLE);
            const caller = callers.threadFor(
              call,
              lap.waits || (isLock && callers.idle.length > 2),
              rotated(execution.threads, thread),
            );
            if (caller !== undefined) callers.make(caller, call);
          }
        }
        if (age < next) continue;
        next = Math.min(LAPS_PER_THREAD, Math.ceil(1.5 * age));
        for (const rule of context.rules) if (rule.is === "fair") overtake(callers, rule);
        for (const methods of [lap.methods, lap.methods, this.profile.lasting]) {
          callers.methods = methods;
          gatherCrowd(callers, true);
          callers.interleave(12);
        }
      }
    });
  }

  #fillSequentially(fills: FillAndDrain, sizes: number[]): void {
    const { context } = this;
    // The largest goes first, so that it is never left out.
    context.within(context.left * 0.5, () => fills.sequentially(sizes.at(-1) as number, 1));
    if (this.profile.laps.some(({ methods, waits }) => methods.length === 1 && !waits))
      context.within(context.left * 0.6, () => fills.accumulate(sizes[0] as number));
    const styles = Math.ceil(RUNS_IN_TURNS / sizes.length);
    const runs = styles * sizes.length - 1;
    for (let index = 0; index < runs; index++) {
      const size = sizes[Math.floor(index / styles)] as number;
      context.within(context.left * Math.min(1, 2 / (runs - index)), () => fills.sequentially(size, index));
    }
  }

  #fillWithOverlaps(fills: FillAndDrain, allowed: number[]): void {
    const { context } = this;
    const sizes = [...new Set([...OVERLAPPED_SIZES.filter((size) => allowed.includes(size)), allowed[0] as number])];
    const most = context.left / 5;
    for (let index = 0; index < Math.max(RUNS_WITH_OVERLAPS, sizes.length); index++)
      context.within(most, () => fills.withOverlaps(sizes[index % sizes.length] as number, index));
  }

  search(): void {
    const { context } = this;
    const { laps } = this.profile;
    const fills = new FillAndDrain(context, this.profile);
    const sizes = sizesToTry(context.definition);
    const budget = context.left;
    // Sequential calls come before the runs with overlaps, since what they find is easier to read.
    context.within(budget * 0.18, () => this.#fillSequentially(fills, sizes));
    context.within(context.left - budget * 0.25, () => {
      const [first, ...others] = laps;
      if (first) context.within(context.left * 0.92 ** others.length, () => this.#runPastWraparound(first));
      for (const [index, lap] of others.entries())
        context.within(Math.min(OTHER_LAP, context.left / (others.length - index)), () => this.#runPastWraparound(lap));
    });
    const steady = laps.filter(({ methods }) => methods.length === laps[0]?.methods.length).slice(0, 3);
    const usual = lapSize(context.definition.sizeName);
    for (const lap of steady)
      context.within((budget * 0.1) / steady.length, () => this.#overlapAfterLongUse(lap, usual));
    context.within(Math.min(budget * 0.2, context.left * 0.75), () => this.#fillWithOverlaps(fills, sizes));
    context.within(budget * 0.06, () => {
      // This variant has a burst that is long enough to fill or drain the object.
      for (const size of SEARCHED_SIZES.filter((one) => sizes.includes(one)))
        fills.withSearches(size, 1 + BURSTS.length * size, this.mixes);
    });
    if (context.definition.sizeName !== "threads") return;
    for (const lap of laps.filter(({ methods, waits }) => waits && methods.length === 1))
      context.withExtraBudget(EXTRA_FOR_ODD_ROUNDS, () => this.#wrapInsideRound(lap));
  }
}
