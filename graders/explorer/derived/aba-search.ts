// The search for an ABA. Short stalls first find the rechecks, which are the places where a call compares a word with
// what it read there before. A recheck whose word comes back to the same value then gets extra budget, which a right
// program seldom needs.

import { oneOf } from "../simulation/arguments";
import type { Lap } from "../simulation/laps";
import { type AbaStall, MAX_CALLS_BESIDE, type Recheck, SHORT_PERIOD, untilItRecurs } from "./aba-stall";
import type { Period, PeriodOf } from "./recurrence";
import type { Setup, StallRunner } from "./stall-runner";

/** The extra budget for a word with a long period: so much for each lap of the period, up to a limit. */
const [EXTRA_PER_LAP, MAX_EXTRA_BUDGET] = [12_000, 2_000_000];
/** The extra budget for a word that soon comes back, by how the call rechecks it. */
const EXTRA_FOR_A_CHECK = { read: 200_000, swap: 1_200_000 };
/** The extra budget, and the most stalls, for each method that can wait. */
const [EXTRA_FOR_A_SLEEPER, SLEEPER_RUNS] = [10_000, 12];
/** The most short stalls, the most stalls on one extra budget, and how many of the latter have no overlapping calls. */
const [MAX_RUNS, MAX_EXTRA_RUNS, LAPS_ONLY_RUNS] = [500, 4000, 16];

type FoundRecheck = Recheck & { setup: Setup };

export class AbaSearch {
  /** `periods` are what the long runs saw of each lap. */
  constructor(
    private readonly stalls: StallRunner,
    private readonly periods: ReadonlyMap<Lap, PeriodOf>,
  ) {}

  #stall(setup: Setup, options: AbaStall = {}): Recheck | undefined {
    let recheck: Recheck | undefined;
    this.stalls.run(setup, (callers, lap) => {
      recheck = untilItRecurs(callers, lap, options);
    });
    return recheck;
  }

  #repeatWithExtraBudget(budget: number, most: number, run: (index: number) => void): void {
    const { context } = this.stalls;
    context.withExtraBudget(budget, () => context.repeat(context.left, most, run));
  }

  #findRechecks(): FoundRecheck[] {
    const { stalls } = this;
    const rechecks: FoundRecheck[] = [];
    const tryOn = (setup: Setup, options?: AbaStall): void => {
      const recheck = this.#stall(setup, options);
      if (recheck) rechecks.push({ ...recheck, setup });
    };
    stalls.context.repeat(stalls.context.left, MAX_RUNS, () => tryOn(stalls.setup(stalls.smallSize())));
    // A call that is about to sleep is rare among random ones.
    for (const method of stalls.profile.waiting)
      this.#repeatWithExtraBudget(EXTRA_FOR_A_SLEEPER, SLEEPER_RUNS, () =>
        tryOn(stalls.setup(), { method, mustWait: true }),
      );
    return rechecks;
  }

  /** The word's period, if that is long but still fits within the calls that a stall may last for. */
  #longPeriod(lap: Lap, address: number): Period | undefined {
    const period = this.periods.get(lap)?.(address);
    const laps = period?.laps ?? 0;
    return laps > SHORT_PERIOD && laps * lap.methods.length < MAX_CALLS_BESIDE ? period : undefined;
  }

  /** Stalls the rechecks of words that take many laps to come back, as a count with too few bits does. */
  #followLongPeriods(rechecks: FoundRecheck[]): void {
    const { stalls } = this;
    const { random } = stalls.context;
    const slow = rechecks
      .filter(({ setup }) => setup.size === stalls.usualSize)
      .flatMap((recheck) =>
        stalls.profile.laps.map((lap) => ({ ...recheck, lap, period: this.#longPeriod(lap, recheck.address) })),
      )
      .filter(({ period }) => period);
    // A compare-and-swap or a wait acts on what it checks, and a second read only leads up to that.
    const acting = slow.filter(({ check }) => check !== "read");
    const longest = Math.max(0, ...slow.map(({ period }) => period?.laps ?? 0));
    this.#repeatWithExtraBudget(Math.min(MAX_EXTRA_BUDGET, EXTRA_PER_LAP * longest), MAX_EXTRA_RUNS, (index) => {
      const { method, line, check, lap } = oneOf(random, acting.length > 0 && random(4) > 0 ? acting : slow);
      this.#stall(stalls.setup(stalls.usualSize, lap), {
        method,
        line,
        mustWait: check === "wait",
        periodOf: (address) => this.#longPeriod(lap, address),
        // Laps alone are tried first, since what they find folds into a short trace. A wait has no links to reorder.
        lapsOnly: index < LAPS_ONLY_RUNS || check === "wait",
      });
    });
  }

  /**
   * Stalls the rechecks of words that soon come back. Such a word may do harm only in a rare order of the other calls.
   */
  #followShortPeriods(rechecks: FoundRecheck[], check: keyof typeof EXTRA_FOR_A_CHECK): void {
    const { context, usualSize } = this.stalls;
    const quick = rechecks.filter((recheck) => recheck.hasComeBack && recheck.check === check);
    if (quick.length === 0) return;
    this.#repeatWithExtraBudget(EXTRA_FOR_A_CHECK[check], MAX_EXTRA_RUNS, () => {
      const { setup, method } = oneOf(context.random, quick);
      if (check === "read") this.#stall(setup, { method, pausesAnywhere: true });
      else this.#stall({ ...setup, size: usualSize });
    });
  }

  search(): void {
    const rechecks = this.#findRechecks();
    this.#followLongPeriods(rechecks);
    this.#followShortPeriods(rechecks, "read");
    this.#followShortPeriods(rechecks, "swap");
  }
}
