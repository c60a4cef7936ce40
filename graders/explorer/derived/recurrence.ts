// Notices when a word of memory comes back to a value that it held many laps before, as a short count does. That tells
// the stalls how long a pause can be worth its cost. It is Brent's method: compare with a copy that is taken anew at
// each power of two.
import { type Region, regionIndex } from "../../sync/step";
import type { Execution } from "../execution/execution";

/** The words to watch are those that change in the first laps. */
const [FIRST_LAPS, MAX_WATCHED] = [16, 32];

/** Comparing private heaps is slow, so with each copy it is tried only so often. */
const MAX_COMPARISONS = 8;

export interface Period {
  /** The longest time, in laps, that the word has taken to come back, or 0 if it has not. */
  laps: number;
  /**
   * The bits of the word that differ from one lap to the next. Enough laps bring these to any value that they have had.
   */
  lapBits: number;
}

interface Watched extends Period {
  address: number;
  /** The word's value when the number of laps was last a power of two. */
  value: number;
  hasLeft: boolean;
  hasReturned: boolean;
  /** The word's value after the last lap. */
  last: number | undefined;
}

export type PeriodOf = (address: number) => Period | undefined;

/** A word that the laps did not touch, such as another node's link, is taken to be like the others of its array. */
function periodsAmong(watched: readonly Watched[], regions: readonly Region[]): PeriodOf {
  return (address) =>
    watched.find((one) => one.address === address) ??
    watched.find((one) => regionIndex(regions, one.address) === regionIndex(regions, address));
}

export class Recurrence {
  /** This function may outlive the simulation, and does not keep the execution's long history in memory. */
  readonly periodOf: PeriodOf;
  readonly #initial: Int32Array;
  readonly #watched: Watched[] = [];
  #laps = 0;
  #copiedAt = 0;
  #whole = { words: new Int32Array(), rest: "", comparisons: 0, nextCopy: 0 };

  constructor(private readonly execution: Execution) {
    this.periodOf = periodsAmong(this.#watched, execution.system.layout.regions);
    this.#initial = new Int32Array(execution.executor.words);
  }

  /** All that is not in shared memory: the model's state, and each thread's private heap. */
  #rest(): string {
    const { system, threads, executor, monitor } = this.execution;
    const heaps = threads.map((thread) => system.automaton.root(system.scenario.size, thread, false, executor));
    return `${heaps} ${monitor.states.map(system.monitor.model.print)}`;
  }

  /** Whether the whole state is as it was at an earlier call of this. The same laps can then bring nothing new. */
  isAllAsBefore(): boolean {
    const { words } = this.execution.executor;
    const whole = this.#whole;
    if (!this.execution.isAtRest) return false;
    if (whole.nextCopy-- === 0) {
      this.#whole = {
        words: new Int32Array(words),
        rest: this.#rest(),
        comparisons: 0,
        nextCopy: (16 + this.#laps / 4) | 0,
      };
      return false;
    }
    const isSame = (address: number): boolean => words[address] === whole.words[address];
    if (whole.comparisons === MAX_COMPARISONS || !this.#watched.every(({ address }) => isSame(address))) return false;
    whole.comparisons++;
    return whole.words.every((_, address) => isSame(address)) && this.#rest() === whole.rest;
  }

  afterLap(): void {
    const { words } = this.execution.executor;
    if (++this.#laps <= FIRST_LAPS) {
      for (let address = 0; address < words.length && this.#watched.length < MAX_WATCHED; address++) {
        if (words[address] !== this.#initial[address] && !this.#watched.some((one) => one.address === address))
          this.#watched.push({
            address,
            laps: 0,
            lapBits: 0,
            value: 0,
            hasLeft: false,
            hasReturned: true,
            last: undefined,
          });
      }
    }
    const takesCopy = this.#laps >= FIRST_LAPS && this.#laps >= 2 * this.#copiedAt;
    for (const one of this.#watched) {
      const value = words[one.address] as number;
      if (value !== one.value) one.hasLeft = true;
      else if (one.hasLeft && !one.hasReturned) {
        one.hasReturned = true;
        one.laps = Math.max(one.laps, this.#laps - this.#copiedAt);
      }
      one.lapBits |= value ^ (one.last ?? value);
      one.last = value;
      if (takesCopy) [one.value, one.hasLeft, one.hasReturned] = [value, false, false];
    }
    if (takesCopy) this.#copiedAt = this.#laps;
  }
}
