// Long runs: filling and draining at every size worth trying, going round past 256 and 65,536, and calls that overlap on
// an object that has seen much use. A call that comes to a statement that has seldom run is paused there while other
// threads go on, and small searches of every mix start from some of the states that are reached.
import { argumentsOf, type ItemStyle, KEY_STYLES, oneOf, shuffled } from "./arguments";
import type { Callers } from "./callers";
import { pileUp } from "./crowds";
import { callOfLap, type Lap, lapSize, makeLap, makeLapCall, type Repertoire } from "./laps";
import type { Mixes } from "./mixes";
import { pauseAtEachStatement } from "./pairs";
import { Recurrence } from "./recurrence";
import { sizesToTry } from "./sizes";
import type { Styles, Trials } from "./trials";

/** A little past the point at which a 16-bit count wraps. */
const MAX_LAPS = 2 ** 16 + 20;
/** How many laps each thread makes in a run with overlaps, and the most that others make beside a paused call. */
const OLD_AGE = 1100;
/** Every statement is rare in a run's first calls, and pausing those is the business of the other searches. */
const YOUNG = 10;
/** Keys are new in each of the first laps. Then they repeat as the items do, so that the whole run can. */
const [FRESH_KEYS, KEY_CYCLE] = [300, 7];
/** How many calls of one method are made in a row where the size does not say. */
const BURSTS = [20, 70, 300];
/** An object that is larger than this is filled and drained only once, and undisturbed. */
const LARGE = 260;
/** The most random calls that are made on the keys of a burst. */
const CHURN = 60;
/** The budgets of a search along the way, in units of about one replayed step. */
const [SEARCH_AT_A_POWER, SEARCH_AT_AN_END] = [3000, 12_000];
/** The sizes at whose ends pairs of calls are tried, and those at whose ends a search starts. */
const PAIRED_SIZES = [2, 5, 9, 16, 17, 32, 33, 65];
const SEARCHED_SIZES = [33, 4, 16, 5, 8, 3, 17, 9, 7, 2, 32, 6];
const ITEM_STYLES: ItemStyle[] = ["high", "awkward", "high", "pair"];

const cyclic = <Item>(items: readonly Item[], index: number): Item => items[index % items.length] as Item;
const rotated = (threads: number[], by: number): number[] => threads.map((_, at) => cyclic(threads, at + by));

/**
 * Makes up to `count` calls of one method, on the keys from place `first` on, and gives how many needed no wait. The
 * `observers` look whenever that count is a power of two.
 */
function burst(callers: Callers, method: string, count: number, first: number, observers: string[] = []): number {
  const { simulation, args, random } = callers;
  const { threads } = simulation.walk;
  const order = random(3) === 0 ? shuffled(random, [...Array(count).keys()]) : undefined;
  const [turn, isShared] = [random(threads.length), random(2)];
  for (let made = 0; made < count; made++) {
    const place = first + (order?.[made] ?? made);
    const call = args.call(method, place);
    const thread = callers.threadFor(call, false, rotated(threads, turn + isShared * made));
    if (thread !== undefined) callers.make(thread, call);
    // A call on one index twice is refused, and says nothing of the next.
    else if (!args.converges) return made;
    const isPowerOfTwo = (made & (made + 1)) === 0;
    if (isPowerOfTwo && made > YOUNG) for (const observer of observers) burst(callers, observer, 1, place);
  }
  return count;
}

export class LongRuns {
  /** By lap and address: the most laps after which that word came back to an earlier value. */
  readonly periods = new Map<Lap, ReadonlyMap<number, number>>();

  constructor(
    private readonly trials: Trials,
    private readonly repertoire: Repertoire,
    private readonly mixes: Mixes,
  ) {}

  /** `index` chooses the styles and the threads. With `searches`, it stops to search at each end. */
  #fillAndDrain(size: number, index: number, searches: boolean): void {
    const { trials } = this;
    const { observers, lasting } = this.repertoire;
    const { definition, random } = trials;
    const changers = lasting.filter((name) => !observers.includes(name));
    const hasKeys = (method: string): boolean => argumentsOf(definition, method).some(({ is }) => is !== "item");
    const styles: Styles = { items: cyclic(ITEM_STYLES, size > 100 ? 0 : index), keys: cyclic(KEY_STYLES, index) };
    const threads = definition.sizeName === "threads" ? size : index % 4 === 3 && !searches ? 8 : 2 + (index % 2);
    const count = Math.max(size + 2, cyclic(BURSTS, index));
    trials.run({ size, threads }, styles, (callers) => {
      const { args, simulation } = callers;
      const { walk } = simulation;
      const hasIndices = changers.some((name) => argumentsOf(definition, name).some(({ is }) => is === "index"));
      callers.methods = lasting;
      for (let round = 0, first = 0; round < (size > LARGE || searches ? 1 : 2); round++, first += count) {
        [args.drawsAmounts, args.converges] = [random(2) === 0, hasIndices && round === 1];
        for (const method of changers) {
          const start = walk.calls.length;
          const disturb = (): void => {
            if (walk.calls.length - start < YOUNG && random(6) > 0) return;
            burst(callers, random(2) ? method : oneOf(random, lasting), Math.min(count, walk.calls.length), first);
          };
          callers.atRareStep = round === 1 ? disturb : undefined;
          const made = burst(callers, method, count, first, observers);
          for (const observer of observers) burst(callers, observer, hasKeys(observer) ? made + 1 : 2, first);
          if (round === 0 && !searches && hasKeys(method) && made > 0 && size < LARGE) {
            // Removals leave holes, which later calls on the same keys must cope with.
            [args.offset, args.spread] = [first, made];
            callers.makeSome(Math.min(2 * made, CHURN));
            args.spread = 3;
          }
          args.offset = Math.max(0, first + made - 1);
          if (searches) this.mixes.searchFrom(callers, SEARCH_AT_AN_END);
          // Equal items keep down the orders in which overlapping calls could have filled a large object.
          if (round === 1 && size > 20) args.itemStyle = "alike";
          if (round === 1 && made < count && PAIRED_SIZES.includes(size)) this.#tryPairs(callers, method);
          if (round === 1) callers.interleave(12);
          // One more call is left waiting, for the next burst to release.
          const extra = args.call(method, first + made);
          const waiter = made < count && callers.idle.length > 1 ? callers.threadFor(extra, true) : undefined;
          if (waiter !== undefined) callers.make(waiter, extra);
        }
      }
      callers.atRareStep = undefined;
      callers.makeSome(6, Object.keys(definition.operations));
    });
  }

  /** At an end that calls of `method` have reached, with the key that the last of them had. */
  #tryPairs(callers: Callers, method: string): void {
    const { lasting } = this.repertoire;
    const { offset: place } = callers.args;
    const { atRareStep } = callers;
    callers.atRareStep = undefined;
    const restore = (): void => void burst(callers, method, 1, place);
    for (const first of lasting)
      for (const second of lasting) pauseAtEachStatement(callers, { first, second, place, gap: 0 }, restore);
    callers.atRareStep = atRareStep;
  }

  /** Leaves some items inside, since an index that wraps does harm only to those. */
  #prefill(callers: Callers, lap: Lap, items: number): void {
    const place = FRESH_KEYS + KEY_CYCLE;
    makeLapCall(callers, lap, 0, place);
    if (callers.simulation.walk.monitor.itemsHeld) {
      for (let more = 1; more < items; more++) makeLapCall(callers, lap, 0, place + more);
    } else {
      for (let position = 1; position < lap.methods.length; position++) makeLapCall(callers, lap, position, place);
    }
  }

  /** While a call is paused at a rare statement, others go round until they could have come to it too. */
  #lapBesideRareSteps(callers: Callers, lap: Lap): void {
    const { calls } = callers.simulation.walk;
    const first = calls.length;
    let beside = 0;
    callers.atRareStep = () => {
      const age = Math.min(OLD_AGE, (calls.length - first - beside) / lap.methods.length);
      const before = calls.length;
      for (let done = 0; age > YOUNG && !lap.waits && done <= age && makeLap(callers, lap, 1); done++);
      beside += calls.length - before;
    };
  }

  #goRound(lap: Lap): void {
    const { trials } = this;
    const { sizeName } = trials.definition;
    // Where calls of one method wait for each other, a round takes a call from every thread.
    const lapsPerRound = lap.waits && lap.methods.length === 1 ? 2 : 1;
    const shape = { size: lapSize(sizeName), threads: lapsPerRound > 1 ? lapsPerRound : 3 };
    trials.run(shape, { items: "cycling", keys: "rising" }, (callers) => {
      const { walk } = callers.simulation;
      const recurrence = new Recurrence(walk);
      this.periods.set(lap, recurrence.periods);
      // Two items, a dummy and the node in hand come round in four laps, and so do not stretch a count's period.
      this.#prefill(callers, lap, sizeName === "nodes" ? 2 : Math.min(4, walk.world.room - 1));
      this.#lapBesideRareSteps(callers, lap);
      callers.methods = lap.methods;
      for (let done = 0; done < MAX_LAPS * lapsPerRound; done++) {
        if (!makeLap(callers, lap, done < FRESH_KEYS ? done : done % KEY_CYCLE)) return;
        recurrence.afterLap();
        if (done > 2 * FRESH_KEYS && done % (KEY_CYCLE * lapsPerRound) === 0 && recurrence.isAllAsBefore()) return;
        // Counts of calls stand up to four items apart, so each comes to a power of two within these laps.
        const rounds = Math.floor(done / lapsPerRound);
        const toPower = 2 ** (32 - Math.clz32(rounds - 3)) - rounds;
        if (rounds < 8 || toPower > 6 || !walk.isAtRest) continue;
        callers.makeSome(1, this.repertoire.observers);
        const isWrap = [16, 256, 65_536].includes(rounds + toPower);
        if (toPower !== 2 && !(isWrap && toPower > 0)) continue;
        if (!this.mixes.searchFrom(callers, SEARCH_AT_A_POWER) && isWrap && toPower === 2) callers.interleave(12);
      }
    });
  }

  /** Every thread makes laps, and at ever longer intervals they wait for each other and overlap. */
  #growOld(lap: Lap, size: number): void {
    const { trials } = this;
    trials.run({ size, threads: 3 }, { items: "cycling", keys: "rising" }, (callers) => {
      const { walk } = callers.simulation;
      this.#lapBesideRareSteps(callers, lap);
      // A lock is asked for while it is still held, so that every hand-over shows whether it excludes.
      const isLock = lap.methods.some((method) => trials.definition.operations[method]?.ends);
      if (isLock) makeLapCall(callers, lap, 0, 0);
      for (let [age, next] = [0, YOUNG]; age <= OLD_AGE; age++) {
        for (const thread of walk.threads) {
          for (const position of lap.methods.keys()) {
            const call = callOfLap(callers, lap, position, age % KEY_CYCLE);
            const caller = callers.threadFor(
              call,
              lap.waits || (isLock && callers.idle.length > 2),
              rotated(walk.threads, thread),
            );
            if (caller !== undefined) callers.make(caller, call);
          }
        }
        if (age < next) continue;
        next = Math.min(OLD_AGE, Math.ceil(1.5 * age));
        for (const methods of [lap.methods, lap.methods, this.repertoire.lasting]) {
          callers.methods = methods;
          pileUp(callers, true);
          callers.interleave(12);
        }
      }
    });
  }

  search(): void {
    const { trials } = this;
    const { laps } = this.repertoire;
    const sizes = sizesToTry(trials.definition);
    const budget = trials.left;
    trials.within(budget * 0.3, () => {
      // The largest goes first, so that it is never left out. With few sizes to try, each gets several styles.
      trials.within(trials.left * 0.4, () => this.#fillAndDrain(sizes.at(-1) as number, 1, false));
      const rounds = Math.ceil(20 / sizes.length);
      const runs = rounds * sizes.length - 1;
      for (let index = 0; index < runs; index++) {
        const size = sizes[Math.floor(index / rounds)] as number;
        trials.within(trials.left * Math.min(1, 1.5 / (runs - index)), () => this.#fillAndDrain(size, index, false));
      }
    });
    // These come before the runs with overlaps, since what they find is plainer.
    trials.within(trials.left - budget * 0.12, () => {
      // The first lap gets most, and is run last, so that it also gets what the others leave.
      for (const [index, lap] of [...laps.entries()].reverse())
        trials.within(index === 0 ? trials.left : trials.left / 12, () => this.#goRound(lap));
    });
    const steady = laps.filter(({ methods }) => methods.length === laps[0]?.methods.length).slice(0, 3);
    const usual = lapSize(trials.definition.sizeName);
    for (const lap of steady) trials.within((budget * 0.11) / steady.length, () => this.#growOld(lap, usual));
    trials.within(budget * 0.07, () => {
      // This index gives a burst that is long enough to reach an end.
      for (const size of SEARCHED_SIZES.filter((one) => sizes.includes(one)))
        this.#fillAndDrain(size, 1 + BURSTS.length * size, true);
    });
  }
}
