// Stalls: one call is paused while other threads make many. Each form of stall gets a share of the budget. Where a
// paused call relies on a word that comes back to the same value, the search for an ABA then gets more.
import { MAX_THREADS } from "../../sync/step";
import { type AbaStall, type Lead, MAX_CALLS_BESIDE, SHORT_PERIOD, untilItRecurs } from "./aba-stall";
import { argumentsOf, KEY_STYLES, oneOf, type Random, shuffled } from "./arguments";
import type { Callers } from "./callers";
import { type Lap, lapSize, makeLapCall, type Repertoire } from "./laps";
import type { Period, Recurrence } from "./recurrence";
import { sizesToTry } from "./sizes";
import { contested, forEveryKey, forOtherKeys, forSomeLaps, inPairs, obstructed } from "./stall-forms";
import type { Styles, Trials } from "./trials";

/** The further budget for a word with a long period, for each lap of its period and in all. */
const [EXTRA_PER_LAP, MAX_EXTRA_BUDGET] = [12_000, 2_000_000];
/** The further budgets for a word that soon comes back, by how the call checks it. */
const EXTRA_FOR_A_CHECK = { swap: 1_200_000, read: 200_000 };
/** Threads whose numbers are four apart share whatever goes by two bits of that number. */
const [DISTANT_THREADS, EXTRA_FOR_DISTANT_THREADS] = [[0, 1, 4, 5], 50_000];
const EXTRA_FOR_EVERY_KEY = 25_000;
const [EXTRA_FOR_A_SLEEPER, SLEEPER_RUNS] = [10_000, 12];
/** Of each form of stall, of the further ones, and of those among them that have no overlaps. */
const [MAX_RUNS, MAX_EXTRA_RUNS, PLAIN_RUNS] = [250, 4000, 16];
const STEPS_CONTESTED = [12, 24, 24, 48, 48, 120, 500];
/** For the contests that every method gets. */
const [STEPS_FOR_EACH_METHOD, EXTRA_PER_CONTEST] = [80, 8000];
/** An object that only fills must have room for a call before each of those steps. */
const ROOMY = 129;

/** What a stall is run on. */
interface Setup {
  size: number;
  lap: Lap;
  keys: Styles["keys"];
  threads: number[];
}

type Found = Lead & { setup: Setup };

export class Stalls {
  readonly #random: Random;
  readonly #sizes: number[];
  readonly #usualSize: number;

  /** `recurrences` are what the long runs saw of each lap. */
  constructor(
    private readonly trials: Trials,
    private readonly repertoire: Repertoire,
    private readonly recurrences: ReadonlyMap<Lap, Recurrence>,
  ) {
    this.#random = trials.random;
    this.#sizes = sizesToTry(trials.definition).filter((size) => size <= 300);
    this.#usualSize = lapSize(trials.definition.sizeName);
  }

  #anyLap(): Lap {
    const { laps, lasting } = this.repertoire;
    return laps.length > 0 ? oneOf(this.#random, laps) : { methods: [oneOf(this.#random, lasting)], waits: false };
  }

  #smallSize(): number {
    const random = this.#random;
    return random(2) ? this.#usualSize : (this.#sizes[random(Math.min(4, this.#sizes.length))] ?? 0);
  }

  #setup(size: number, lap = this.#anyLap()): Setup {
    const random = this.#random;
    const isFixed = this.trials.definition.sizeName === "threads" && size === this.#usualSize;
    const threads = [...Array(isFixed ? 3 : oneOf(random, [3, 3, 4, 4, 6])).keys()];
    return { size, lap, keys: oneOf(random, KEY_STYLES), threads };
  }

  #stall({ size, lap, keys, threads }: Setup, form: (callers: Callers, lap: Lap) => void): void {
    const random = this.#random;
    const { lasting } = this.repertoire;
    this.trials.run({ size, threads: 1 + Math.max(...threads) }, { items: "cycling", keys }, (callers) => {
      callers.threads = threads.filter((thread) => callers.threads.includes(thread));
      callers.methods = random(2) ? lasting : lap.methods;
      for (const place of shuffled(random, [...Array(random(5)).keys()])) makeLapCall(callers, lap, 0, place);
      if (random(2)) callers.makeSome(random(4));
      callers.methods = lasting;
      form(callers, lap);
      for (const thread of callers.paused) callers.simulation.finish(thread);
      // A call that is still under way could put right what the stale one did.
      callers.paused = callers.busy;
      if (callers.paused.length > 0 && random(4) > 0) callers.makeSome(6, lap.methods.slice(-1));
      callers.paused = [];
      callers.simulation.settle();
      // What a stale call has broken may show only in later ones.
      callers.args.spread = 3;
      callers.makeSome(2);
      for (const method of lasting.toReversed()) callers.makeSome(3, [method]);
    });
  }

  /** Nothing, unless the word came back after many laps, and yet within the calls that a pause may last for. */
  #longPeriod({ lap, size }: Setup, address: number): Period | undefined {
    const period = size === this.#usualSize ? this.recurrences.get(lap)?.periodOf(address) : undefined;
    return period && period.laps > SHORT_PERIOD && period.laps * lap.methods.length < MAX_CALLS_BESIDE
      ? period
      : undefined;
  }

  #abaStall(setup: Setup, options: AbaStall = {}): Lead | undefined {
    let lead: Lead | undefined;
    this.#stall(setup, (callers, lap) => {
      lead = untilItRecurs(callers, lap, options);
    });
    return lead;
  }

  #findLeads(): Found[] {
    const { trials } = this;
    const leads: Found[] = [];
    const tryOn = (setup: Setup, options?: AbaStall): void => {
      const lead = this.#abaStall(setup, options);
      if (lead) leads.push({ ...lead, setup });
    };
    trials.repeat(trials.left, 2 * MAX_RUNS, () => tryOn(this.#setup(this.#smallSize())));
    // A call that is about to sleep is rare among random ones.
    for (const method of this.repertoire.waiting) {
      const setup = (): Setup => this.#setup(this.#usualSize);
      trials.besides(EXTRA_FOR_A_SLEEPER, () =>
        trials.repeat(trials.left, SLEEPER_RUNS, () => tryOn(setup(), { method, mustWait: true })),
      );
    }
    const { sizeName, usage } = trials.definition;
    if (usage.threads === MAX_THREADS && sizeName !== "threads" && leads.some(({ check }) => check === "swap")) {
      const distant = (): Setup => ({
        ...this.#setup(this.#usualSize),
        threads: shuffled(this.#random, DISTANT_THREADS),
      });
      this.#repeatBesides(EXTRA_FOR_DISTANT_THREADS, () => tryOn(distant()));
    }
    return leads;
  }

  #repeatBesides(budget: number, run: (index: number) => void): void {
    this.trials.besides(budget, () => this.trials.repeat(this.trials.left, MAX_EXTRA_RUNS, run));
  }

  /** For the words that take many laps to come back, as a count that is too short does. */
  #followSlowLeads(leads: Found[]): void {
    const random = this.#random;
    const lapsOf = ({ setup, address }: Found): number => this.#longPeriod(setup, address)?.laps ?? 0;
    const withEachLap = (lead: Found): Found[] =>
      this.repertoire.laps.map((lap) => ({ ...lead, setup: { ...lead.setup, lap } }));
    const slow = leads.flatMap(withEachLap).filter((lead) => lapsOf(lead) > 0);
    // A compare-and-swap or a wait acts on what it checks, and a second read only leads up to that.
    const acting = slow.filter(({ check }) => check !== "read");
    const budget = Math.min(MAX_EXTRA_BUDGET, EXTRA_PER_LAP * Math.max(0, ...slow.map(lapsOf)));
    this.#repeatBesides(budget, (index) => {
      const lead = oneOf(random, acting.length > 0 && random(4) > 0 ? acting : slow);
      const setup = this.#setup(this.#usualSize, lead.setup.lap);
      const periodOf = (address: number): Period | undefined => this.#longPeriod(setup, address);
      // Laps alone are tried first, since what they find folds into a short trace.
      this.#abaStall(setup, {
        method: lead.method,
        line: lead.line,
        mustWait: lead.check === "wait",
        periodOf,
        isPlain: index < PLAIN_RUNS,
      });
    });
  }

  /** Only a rare order of the other calls may make a word that soon comes back do harm. */
  #followQuickLeads(leads: Found[], check: keyof typeof EXTRA_FOR_A_CHECK): void {
    const quick = leads.filter((lead) => lead.hasComeBack && lead.check === check);
    this.#repeatBesides(quick.length > 0 ? EXTRA_FOR_A_CHECK[check] : 0, () => {
      const { setup, method } = oneOf(this.#random, quick);
      if (check === "read") this.#abaStall(setup, { method, pausesAnywhere: true });
      else this.#abaStall({ ...setup, size: this.#usualSize });
    });
  }

  #tryEveryKey(): void {
    const { trials } = this;
    const [lap] = this.repertoire.laps;
    const hasKeys = (method: string): boolean =>
      argumentsOf(trials.definition, method).some(({ is }) => is === "key" || is === "index");
    // Where keys decide no rule, calls may rightly wait for the paused one.
    if (
      !lap ||
      !trials.rules.some((rule) => rule.is === "independent" && !("lastSteps" in rule || "atTheirKey" in rule))
    )
      return;
    const setup: Setup = { size: this.#sizes.at(-1) as number, lap, keys: "rising", threads: [0, 1, 2] };
    for (const [index, method] of this.repertoire.lasting.filter(hasKeys).entries()) {
      for (const statements of [2 + (index % 2), 4 + (index % 2)])
        trials.besides(EXTRA_FOR_EVERY_KEY, () =>
          this.#stall(setup, (callers) => forEveryKey(callers, lap, method, statements)),
        );
    }
  }

  #contestEachMethod(): void {
    const { trials } = this;
    const { laps, lasting } = this.repertoire;
    for (const method of lasting) {
      const lap = laps.find(({ methods }) => methods.includes(method)) ?? laps[0];
      for (const calls of [1, 2, 2]) {
        const setup = this.#setup(lap ? this.#usualSize : ROOMY, lap ?? { methods: [method], waits: false });
        const contest = { calls, method, steps: STEPS_FOR_EACH_METHOD, isVaried: false };
        trials.besides(EXTRA_PER_CONTEST, () =>
          this.#stall(setup, (callers) => contested(callers, setup.lap, contest)),
        );
      }
    }
  }

  search(): void {
    const { trials } = this;
    const random = this.#random;
    const share = trials.left / 4;
    const repeat = (budget: number, run: () => void): void => trials.repeat(budget, MAX_RUNS, run);
    repeat(share, () => {
      const contest = { calls: oneOf(random, [1, 1, 2]), steps: oneOf(random, STEPS_CONTESTED), isVaried: true };
      this.#stall(this.#setup(this.#smallSize()), (callers, lap) => contested(callers, lap, contest));
    });
    repeat(share / 3, () => this.#stall(this.#setup(this.#usualSize), obstructed));
    repeat(share * 0.8, () => this.#stall(this.#setup(this.#smallSize()), forSomeLaps));
    repeat(share * 0.7, () =>
      this.#stall(this.#setup(oneOf(random, this.#sizes) ?? 0), random(2) ? forOtherKeys : inPairs),
    );
    // A right program seldom relies on a word that comes back, and is spared the further budgets.
    const leads = this.#findLeads();
    this.#followSlowLeads(leads);
    this.#followQuickLeads(leads, "read");
    this.#followQuickLeads(leads, "swap");
    this.#contestEachMethod();
    this.#tryEveryKey();
  }
}
