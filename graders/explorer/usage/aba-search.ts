// The search for an ABA. Short stalls first find the places where a call checks a word against what it read before.
// Those whose word comes back to the same value then get further budget, which a right program seldom needs.
import { type AbaStall, type Lead, MAX_CALLS_BESIDE, SHORT_PERIOD, untilItRecurs } from "./aba-stall";
import { oneOf } from "./arguments";
import type { Lap } from "./laps";
import type { Period, PeriodOf } from "./recurrence";
import type { Setup, StallRunner } from "./stall-runner";

/** The further budget for a word with a long period, for each lap of its period and in all. */
const [EXTRA_PER_LAP, MAX_EXTRA_BUDGET] = [12_000, 2_000_000];
/** The further budgets for a word that soon comes back, by how the call checks it. */
const EXTRA_FOR_A_CHECK = { read: 200_000, swap: 1_200_000 };
/** For each method that can wait. */
const [EXTRA_FOR_A_SLEEPER, SLEEPER_RUNS] = [10_000, 12];
/** Of the short stalls, of the further ones, and of those among them that have no overlaps. */
const [MAX_RUNS, MAX_EXTRA_RUNS, PLAIN_RUNS] = [500, 4000, 16];

type FoundLead = Lead & { setup: Setup };

export class AbaSearch {
  /** `periods` are what the long runs saw of each lap. */
  constructor(
    private readonly stalls: StallRunner,
    private readonly periods: ReadonlyMap<Lap, PeriodOf>,
  ) {}

  #stall(setup: Setup, options: AbaStall = {}): Lead | undefined {
    let lead: Lead | undefined;
    this.stalls.run(setup, (callers, lap) => {
      lead = untilItRecurs(callers, lap, options);
    });
    return lead;
  }

  #repeatBesides(budget: number, most: number, run: (index: number) => void): void {
    const { trials } = this.stalls;
    trials.besides(budget, () => trials.repeat(trials.left, most, run));
  }

  #findLeads(): FoundLead[] {
    const { stalls } = this;
    const leads: FoundLead[] = [];
    const tryOn = (setup: Setup, options?: AbaStall): void => {
      const lead = this.#stall(setup, options);
      if (lead) leads.push({ ...lead, setup });
    };
    stalls.trials.repeat(stalls.trials.left, MAX_RUNS, () => tryOn(stalls.setup(stalls.smallSize())));
    // A call that is about to sleep is rare among random ones.
    for (const method of stalls.repertoire.waiting)
      this.#repeatBesides(EXTRA_FOR_A_SLEEPER, SLEEPER_RUNS, () => tryOn(stalls.setup(), { method, mustWait: true }));
    return leads;
  }

  /** Nothing, unless the word came back after many laps, and yet within the calls that a pause may last for. */
  #longPeriod(lap: Lap, address: number): Period | undefined {
    const period = this.periods.get(lap)?.(address);
    const laps = period?.laps ?? 0;
    return laps > SHORT_PERIOD && laps * lap.methods.length < MAX_CALLS_BESIDE ? period : undefined;
  }

  /** For the words that take many laps to come back, as a count that is too short does. */
  #followSlowLeads(leads: FoundLead[]): void {
    const { stalls } = this;
    const { random } = stalls.trials;
    const slow = leads
      .filter(({ setup }) => setup.size === stalls.usualSize)
      .flatMap((lead) =>
        stalls.repertoire.laps.map((lap) => ({ ...lead, lap, period: this.#longPeriod(lap, lead.address) })),
      )
      .filter(({ period }) => period);
    // A compare-and-swap or a wait acts on what it checks, and a second read only leads up to that.
    const acting = slow.filter(({ check }) => check !== "read");
    const longest = Math.max(0, ...slow.map(({ period }) => period?.laps ?? 0));
    this.#repeatBesides(Math.min(MAX_EXTRA_BUDGET, EXTRA_PER_LAP * longest), MAX_EXTRA_RUNS, (index) => {
      const { method, line, check, lap } = oneOf(random, acting.length > 0 && random(4) > 0 ? acting : slow);
      this.#stall(stalls.setup(stalls.usualSize, lap), {
        method,
        line,
        mustWait: check === "wait",
        periodOf: (address) => this.#longPeriod(lap, address),
        // Laps alone are tried first, since what they find folds into a short trace. A wait has no links to reorder.
        isPlain: index < PLAIN_RUNS || check === "wait",
      });
    });
  }

  /** Only a rare order of the other calls may make a word that soon comes back do harm. */
  #followQuickLeads(leads: FoundLead[], check: keyof typeof EXTRA_FOR_A_CHECK): void {
    const { trials, usualSize } = this.stalls;
    const quick = leads.filter((lead) => lead.hasComeBack && lead.check === check);
    if (quick.length === 0) return;
    this.#repeatBesides(EXTRA_FOR_A_CHECK[check], MAX_EXTRA_RUNS, () => {
      const { setup, method } = oneOf(trials.random, quick);
      if (check === "read") this.#stall(setup, { method, pausesAnywhere: true });
      else this.#stall({ ...setup, size: usualSize });
    });
  }

  search(): void {
    const leads = this.#findLeads();
    this.#followSlowLeads(leads);
    this.#followQuickLeads(leads, "read");
    this.#followQuickLeads(leads, "swap");
  }
}
