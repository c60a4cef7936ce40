// The long runs that fill an object until it is full and drain it again, by bursts of calls of one method.

import { takesArgument } from "../../problem/arguments";
import type { Call } from "../../scenario/scenario";
import { type ItemStyle, KEY_STYLES, oneOf, shuffled } from "../simulation/arguments";
import type { Callers } from "../simulation/callers";
import type { MethodProfile } from "../simulation/laps";
import type { SearchContext, Styles } from "../simulation/search-context";
import type { Shape } from "../simulation/sizes";
import type { Mixes } from "./mixes";
import { pauseAtEachStatement } from "./pairs";

/** In this many first calls every statement is still rare. Other searches pause those calls, so long runs do not. */
export const FIRST_CALLS = 10;
/** How many calls of one method are made in a row where the size does not say. */
export const BURSTS = [20, 70, 300];
const ACCUMULATED = 2 ** 12 + 10;
/** The most random calls that are made on the keys of a burst, and the size below which an object gets them. */
const [CHURN, LARGEST_CHURNED] = [60, 260];
/**
 * In a larger object, overlapping calls put in equal items. Otherwise the monitor would keep each order that they could
 * have had until the object drained.
 */
const LARGEST_WITH_ANY_ITEMS = 12;
/** The budget of the search from a full or an empty object. */
const SEARCH_AT_AN_END = 12_000;
const PAIRED_SIZES = [2, 5, 9, 16, 17, 32, 33, 65, 257];
const ITEM_STYLES: ItemStyle[] = ["high", "awkward", "high", "pair"];

/**
 * The ways to share a burst among the threads, each giving the thread for the nth call. One thread makes all the calls,
 * or they take turns, or one makes only the first and keeps whatever it has set aside for later calls.
 */
const SHARINGS: ((made: number) => number)[] = [() => 0, (made) => made, (made) => Math.min(made, 1)];

const cyclic = <Item>(items: readonly Item[], index: number): Item => items[index % items.length] as Item;
export const rotated = (threads: number[], by: number): number[] => threads.map((_, at) => cyclic(threads, at + by));

/** Calls of one method, on the keys from place `first` on. */
interface Burst {
  method: string;
  count: number;
  first: number;
  /** A key that is left alone. */
  except?: number;
}

/**
 * Makes the calls until one would have to wait, and gives how many were made. The `observers` are called whenever that
 * count is a power of two.
 */
function makeBurst(callers: Callers, { method, count, first, except }: Burst, observers: string[] = []): number {
  const { args, random, threads } = callers;
  const order = random(3) === 0 ? shuffled(random, [...Array(count).keys()]) : undefined;
  const [turn, sharing] = [random(threads.length), oneOf(random, SHARINGS)];
  for (let made = 0; made < count; made++) {
    const place = first + (order?.[made] ?? made);
    const call = args.call(method, place);
    if (except !== undefined && call.args[0] === except) continue;
    const thread = callers.threadFor(call, false, rotated(threads, turn + sharing(made)));
    if (thread !== undefined) callers.make(thread, call);
    // The usage may refuse a call that has the same index twice, and still allow the next call.
    else if (!args.converges) return made;
    const isPowerOfTwo = (made & (made + 1)) === 0;
    if (!isPowerOfTwo || made <= FIRST_CALLS) continue;
    for (const observer of observers) makeBurst(callers, { method: observer, count: 1, first: place });
  }
  return count;
}

function overlapping(callers: Callers, makeCalls: () => void): void {
  const { args, simulation } = callers;
  const before = args.repeatsItem;
  args.repeatsItem = simulation.execution.system.scenario.size > LARGEST_WITH_ANY_ITEMS;
  makeCalls();
  args.repeatsItem = before;
}

interface Fill {
  size: number;
  /** Any number. It chooses the styles of the arguments, the number of threads and the length of a burst. */
  variant: number;
  mostThreads: number;
  /** How many times the object is filled and drained. */
  rounds: number;
}

export class FillAndDrain {
  readonly #changers: string[];

  constructor(
    private readonly context: SearchContext,
    private readonly profile: MethodProfile,
  ) {
    this.#changers = profile.lasting.filter((name) => !profile.observers.includes(name));
  }

  /** Where the size is a number of threads, that many run. */
  #shape(size: number, usualThreads: number): Shape {
    return { size, threads: this.context.definition.sizeName === "threads" ? size : usualThreads };
  }

  /** Runs one simulation. In each round, `each` is given a burst of every method that changes the object. */
  #run({ size, variant, mostThreads, rounds }: Fill, each: (callers: Callers, burst: Burst) => void): void {
    const { definition, random } = this.context;
    const styles: Styles = { items: cyclic(ITEM_STYLES, size > 100 ? 0 : variant), keys: cyclic(KEY_STYLES, variant) };
    const usual = variant % 4 === 3 && mostThreads > 3 ? mostThreads : 2 + (variant % 2);
    const count = Math.max(size + 2, cyclic(BURSTS, variant));
    this.context.run(this.#shape(size, usual), styles, (callers) => {
      callers.methods = this.profile.lasting;
      for (let round = 0; round < rounds; round++) {
        callers.args.drawsAmounts = random(2) === 0;
        callers.args.converges =
          round === 1 && this.#changers.some((method) => takesArgument(this.context.definition, method, "index"));
        for (const method of this.#changers) each(callers, { method, count, first: round * count });
      }
      callers.makeSome(6, Object.keys(definition.operations));
    });
  }

  /** Makes the burst, looks at what it has done, and gives how many of its calls needed no wait. */
  #makeAndObserve(callers: Callers, burst: Burst): number {
    const { observers } = this.profile;
    const made = makeBurst(callers, burst, observers);
    for (const method of observers) {
      const count = takesArgument(this.context.definition, method, "key", "index", "amount") ? made + 1 : 2;
      makeBurst(callers, { method, count, first: burst.first });
    }
    callers.args.offset = Math.max(0, burst.first + made - 1);
    return made;
  }

  /** One more call is left waiting, for the next burst to release. */
  #leaveWaiting(callers: Callers, { method, count, first }: Burst, made: number): void {
    const extra = callers.args.call(method, first + made);
    const waiter = made < count && callers.idle.length > 1 ? callers.threadFor(extra, true) : undefined;
    if (waiter !== undefined) callers.make(waiter, extra);
  }

  /** Fills and drains with one call at a time. */
  sequentially(size: number, variant: number): void {
    const rounds = size > LARGEST_CHURNED ? 1 : 2;
    this.#run({ size, variant, mostThreads: 8, rounds }, (callers, burst) => {
      const { args } = callers;
      const made = this.#makeAndObserve(callers, burst);
      if (
        burst.first === 0 &&
        made > 0 &&
        size < LARGEST_CHURNED &&
        takesArgument(this.context.definition, burst.method, "key", "index", "amount")
      ) {
        // Removals leave holes, which later calls on the same keys must cope with.
        [args.offset, args.spread] = [0, made];
        callers.makeSome(Math.min(2 * made, CHURN));
        args.spread = 3;
      }
      this.#leaveWaiting(callers, burst, made);
    });
  }

  /**
   * For an object that is never full, such as a semaphore. Its first method may be the one that drains it, so the
   * bursts go round almost twice.
   */
  accumulate(size: number): void {
    this.context.run(this.#shape(size, 2), { items: "high", keys: "rising" }, (callers) => {
      for (const method of [...this.#changers, ...this.#changers.slice(0, this.#changers.length - 1)])
        this.#makeAndObserve(callers, { method, count: ACCUMULATED, first: 0 });
    });
  }

  /**
   * Fills and drains with overlaps. A call that reaches a statement that has seldom run is paused there for another
   * burst, and calls overlap when the object is full and when it is empty.
   */
  withOverlaps(size: number, variant: number): void {
    // A round costs less on a smaller object, which therefore gets more of them.
    const rounds = size > 40 ? 1 : size > 5 ? 2 : 4;
    this.#run({ size, variant, mostThreads: 4, rounds }, (callers, burst) => {
      const { random, simulation } = callers;
      const { calls } = simulation.execution;
      const start = calls.length;
      callers.atRareStep = (paused) => {
        if (calls.length - start < FIRST_CALLS && random(6) > 0) return;
        const count = Math.min(burst.count, calls.length);
        overlapping(callers, () => this.#disturb(callers, { ...burst, count }, paused));
      };
      const made = this.#makeAndObserve(callers, burst);
      callers.atRareStep = undefined;
      overlapping(callers, () => {
        if (PAIRED_SIZES.includes(size)) this.#tryPairs(callers, burst.method);
        callers.interleave(12);
      });
      this.#leaveWaiting(callers, burst, made);
    });
  }

  #disturb(callers: Callers, burst: Burst, paused: Call): void {
    const { random } = callers;
    if (takesArgument(this.context.definition, paused.method, "key") && random(2)) {
      // Every other key is removed and put back. Their nodes change places, and the paused call's answer stays the same.
      for (const method of this.#changers.toReversed())
        makeBurst(callers, { ...burst, method, except: paused.args[0] });
    } else makeBurst(callers, { ...burst, method: random(3) === 0 ? burst.method : oneOf(random, this.#changers) });
  }

  /** Tries pairs of calls on an object that `method` has just filled or drained, with the key of its last call. */
  #tryPairs(callers: Callers, method: string): void {
    const { lasting } = this.profile;
    const { offset: place } = callers.args;
    const opposite = cyclic(this.#changers, this.#changers.indexOf(method) + 1);
    // The usage lets no insertion begin beside another call while a pool is almost used up.
    for (const room of this.context.definition.sizeName === "nodes" ? [2, 0] : [0]) {
      const restore = (): void => {
        makeBurst(callers, { method, count: 1 + 2 * room, first: place });
        makeBurst(callers, { method: opposite, count: room, first: place });
      };
      for (const first of lasting)
        for (const second of lasting) pauseAtEachStatement(callers, { first, second, place, gap: 0 }, restore);
    }
  }

  /** Fills and drains, and starts a small search of every mix from the full object and from the empty one. */
  withSearches(size: number, variant: number, mixes: Mixes): void {
    this.#run({ size, variant, mostThreads: 3, rounds: 1 }, (callers, burst) => {
      const made = this.#makeAndObserve(callers, burst);
      mixes.searchFrom(callers, SEARCH_AT_AN_END);
      this.#leaveWaiting(callers, burst, made);
    });
  }
}
