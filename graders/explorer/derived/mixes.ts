// Searches every mix of calls, raising the bound on their number step by step while the budget lasts.

import type { Argument } from "../../authoring/usage";
import { argumentsOf } from "../../problem/arguments";
import { CORRECT } from "../../problem/rules";
import type { MixCoverage } from "../../report/report";
import type { Execution } from "../execution/execution";
import { type System, systemWith } from "../execution/system";
import { findViolation } from "../properties/rules";
import { Assumptions, retrying } from "../reductions/assumptions";
import { ReducedSearch } from "../reductions/reduced-search";
import { Search } from "../search/search";
import type { Callers } from "../simulation/callers";
import { type Lap, type MethodProfile, makeLap, makeLapCall } from "../simulation/laps";
import type { SearchContext } from "../simulation/search-context";
import { sizeRange } from "../simulation/sizes";
import { MixPlan } from "./mix-plan";
import { describeValues, mixOf, type Values } from "./mix-values";

const UNLIMITED = { states: 4_000_000, work: Number.POSITIVE_INFINITY };
/** Growth slows as the bound rises, so a search is begun even if it looks this many times too large. */
const ESTIMATE_MARGIN = 1.6;
/** More calls than this find nothing that long runs do not. */
const MAX_CALLS = 40;
/** A search learns what a thread with private state does by replaying its calls, so there must not be more than this. */
const MAX_REPLAYED = 600;
/** Items that repeat. One of them is what new memory holds. */
const REPEATED = [0, 7];
/** The budget for learning whether exact searches can finish at all. */
const PROBE = 60_000;

const USUAL: Values = { keys: [1, 3], indices: [0, 1, 2] };

/** One series of searches with a rising bound, and its share of the budget. */
interface Job {
  weight: number;
  run(): void;
}

const systemAfter = (execution: Execution): System =>
  systemWith(execution.system, execution.system.scenario, execution);

export class Mixes {
  readonly covered: MixCoverage[] = [];
  states = 0;
  /** Whether the searches use coarse automata, in which case they prove nothing. */
  isCoarse: boolean;
  isSampled = false;
  /** The values that the searches from a new object passed, as a phrase. */
  values = "";
  /** The kinds of all the operations' arguments. */
  readonly #kinds: Argument[];
  readonly #hasItems: boolean;
  readonly #assumptions: Assumptions;

  constructor(
    private readonly context: SearchContext,
    isCoarse: boolean,
  ) {
    const { definition } = context;
    this.isCoarse = isCoarse;
    this.#assumptions = new Assumptions(context.rules, ["threads", "fusion", "fusion past locks"]);
    this.#kinds = Object.keys(definition.operations).flatMap((method) => argumentsOf(definition, method));
    this.#hasItems = this.#kinds.some(({ is }) => is === "item");
  }

  /** Gives the search, and what it cost. */
  #search(system: System, values: Values, calls: number, isPlain = !this.#assumptions.allowsAny): [Search, number] {
    const { context } = this;
    const { meter } = context.submission;
    const before = context.submission.work;
    const search = retrying(() => {
      let charged = 0;
      const charge = ({ cost }: Search): "work" | undefined => {
        meter.work += cost - charged;
        charged = cost;
        return context.left > 0 ? undefined : "work";
      };
      const plan = new MixPlan(system, mixOf(context, system, values, calls));
      const attempt =
        this.isCoarse || isPlain
          ? new Search(system, { coarse: this.isCoarse, plan })
          : new ReducedSearch(system, this.#assumptions, { plan });
      charge(attempt.run(UNLIMITED, charge));
      return attempt;
    });
    // Simulations cover what this graph lacks, at less cost than executions from its states would.
    search.isInconclusive = false;
    return [search, context.submission.work - before];
  }

  #judge(search: Search): void {
    const { context } = this;
    this.states += search.size;
    this.isSampled ||= search.isSampled;
    for (const rule of search.failure ? [] : [CORRECT, ...context.rules]) {
      const witness = context.broken.has(CORRECT) ? undefined : findViolation(search, rule);
      if (witness?.execution.executor.matchesFreshRun()) context.report(rule, witness);
    }
  }

  /**
   * Searches with a rising bound, and judges the rules on the deepest graph. Gives the bound that was completed, which
   * is infinite if further calls reach no new state.
   */
  #deepen(system: System, values: Values, mayClose: boolean): number {
    const budget = this.context.left;
    // A rule may break an assumption only once the budget is spent, and starting again must not lose the verdict.
    return retrying(() => {
      this.context.raiseBudgetTo(budget);
      return this.#deepenOnce(system, values, mayClose);
    });
  }

  #deepenOnce(system: System, values: Values, mayClose: boolean): number {
    const { context } = this;
    let [finished, deepest, growth, canClose] = [0, undefined as Search | undefined, 3, mayClose];
    for (let calls = 2; context.left > 0 && finished < MAX_CALLS; ) {
      const [search, cost] = this.#search(system, values, calls);
      if (search.failure) {
        const witness = findViolation(search, CORRECT);
        if (witness?.execution.executor.matchesFreshRun()) context.report(CORRECT, witness);
        break;
      }
      for (const rule of context.rules) search.requireSoundFor(rule);
      if (!search.complete) {
        deepest ??= search;
        break;
      }
      if (deepest) growth = (search.size / deepest.size) ** (1 / (calls - finished));
      [finished, deepest] = [calls, search];
      if (canClose && growth < 1.5) {
        canClose = false;
        const [closed] = context.within(context.left / 3, () => this.#search(system, values, Number.POSITIVE_INFINITY));
        if (closed.complete) [finished, deepest] = [Number.POSITIVE_INFINITY, closed];
      }
      // Each search repeats the one before, so the bound goes up by as much as will about double the states.
      // Learning the automata is much of the cost of the first searches, and grows more slowly than the states.
      const room = (ESTIMATE_MARGIN * context.left) / Math.max(search.cost, cost / Math.sqrt(growth));
      const affordable = Math.log(room) / Math.log(Math.max(growth, 1.01));
      const step = Math.min(Math.floor(affordable), Math.ceil(Math.log(2) / Math.log(Math.max(growth, 1.1))), calls);
      if (!(step >= 1)) break;
      calls = Math.min(MAX_CALLS, calls + step);
    }
    if (deepest) this.#judge(deepest);
    return finished;
  }

  /**
   * Runs a small search from where a simulation rests, with the keys that it is using. Gives false if that cannot be
   * done.
   */
  searchFrom({ simulation: { execution }, args }: Callers, budget: number, amounts?: number[]): boolean {
    const { automaton, scenario } = execution.system;
    const hasPrivateState = (thread: number): boolean =>
      automaton.root(scenario.size, thread, this.isCoarse, execution.executor) !==
      automaton.root(scenario.size, thread, this.isCoarse);
    // A state has too little room for the positions of more threads.
    if (!execution.isAtRest || execution.threads.length > 4) return false;
    if (execution.calls.length > MAX_REPLAYED && execution.threads.some(hasPrivateState)) return false;
    const places = [args.offset, args.offset + 1];
    const key = this.#kinds.find((kind) => kind.is === "key");
    const values = {
      keys: places.map((place) => (key?.is === "key" ? args.key(place, key.least, key.most) : 0)),
      indices: places.map((place) => args.index(place)),
      amounts,
    };
    this.context.within(budget, () => this.#deepen(systemAfter(execution), values, false));
    return true;
  }

  /**
   * Searches from used objects: with one item inside, with three, and after a few laps have moved the ends of the
   * structure.
   */
  #jobsAfterUse({ laps, lasting }: MethodProfile, size: number): Job[] {
    const [lap = { methods: lasting, waits: false }] = laps;
    const fill = (count: number) => (callers: Callers) => {
      for (let place = 0; place < count; place++) makeLapCall(callers, lap, 0, 1 + place);
    };
    const wrap = (callers: Callers): void => {
      for (let place = 0; place < 3; place++) makeLap(callers, lap, place);
      fill(1)(callers);
    };
    const runAfter = (prefix: (callers: Callers) => void) => (): void => {
      const start = this.context.run({ size, threads: 3 }, { items: "high", keys: "rising" }, prefix);
      if (start?.isAtRest && start.calls.length > 0) this.#deepen(systemAfter(start), USUAL, false);
    };
    const prefixes = this.#kinds.length > 0 ? [fill(1), fill(3), wrap] : [wrap];
    return prefixes.map((prefix) => ({ weight: 1, run: runAfter(prefix) }));
  }

  /** A value that the program works out from the items of one call and stores, as it would a checksum. */
  #valueComputedBy(method: string, size: number): number | undefined {
    const call = { method, args: argumentsOf(this.context.definition, method).map(() => 1) };
    const execution = this.context.run({ size, threads: 2 }, { items: "rising", keys: "rising" }, (callers) => {
      const thread = callers.threadFor(call, false);
      if (thread !== undefined) callers.make(thread, call);
    });
    return execution?.addresses.map(execution.memory.get).find((value) => value !== 0 && value !== 1);
  }

  /**
   * Searches with items that repeat, and with items that could be mistaken for a value that the program has computed.
   */
  #jobsWithFewItems(size: number): Job[] {
    const { context } = this;
    const searchWith = (items: number[]): void => {
      const system = context.systemOf({ size, threads: 2 });
      if (system) this.#deepen(system, { ...USUAL, items }, false);
    };
    const itemsOf = (method: string): number =>
      argumentsOf(context.definition, method).filter(({ is }) => is === "item").length;
    const jobs = this.#hasItems ? [{ weight: 1, run: () => searchWith(REPEATED) }] : [];
    for (const method of Object.keys(context.definition.operations).filter((name) => itemsOf(name) > 1)) {
      const run = (): void => {
        const computed = this.#valueComputedBy(method, size);
        if (computed !== undefined) searchWith([0, 1, computed]);
      };
      jobs.push({ weight: 2, run });
    }
    return jobs;
  }

  /** A search over many methods cannot get far, so the methods of each lap get a deeper search of their own. */
  #jobsForLaps({ laps }: MethodProfile, size: number): Job[] {
    const { context } = this;
    const isPart = ({ methods }: Lap): boolean =>
      new Set(methods).size < Object.keys(context.definition.operations).length;
    const parts = laps.filter((one) => one.methods.length > 1 && isPart(one)).slice(0, 3);
    return parts.map(({ methods }) => ({
      weight: 4 / parts.length,
      run: () => {
        const system = context.systemOf({ size, threads: 3 });
        if (system) this.#deepen(system, { ...USUAL, methods: [...new Set(methods)] }, !this.#hasItems);
      },
    }));
  }

  /** Searches from a new object with all methods. A check that passes reports their bounds as its coverage. */
  #reportedJobs(sizes: number[]): Job[] {
    const { context } = this;
    const cover = (size: number, threads: number): void => {
      const system = context.systemOf({ size, threads });
      const calls = system && this.#deepen(system, USUAL, !this.#hasItems);
      if (!calls || this.isCoarse) return;
      const { scenario } = system;
      this.covered.push({
        threads: scenario.threads.length,
        size: scenario.size,
        calls: Number.isFinite(calls) ? calls : undefined,
      });
    };
    const counts = new Set([2, 4, 3].map((threads) => Math.min(threads, context.definition.usage.threads)));
    return [...counts].flatMap((threads) =>
      sizes.map((size) => ({ weight: (threads === 3 ? 6 : 2) / sizes.length, run: () => cover(size, threads) })),
    );
  }

  search(profile: MethodProfile): void {
    const { context } = this;
    const { sizeName, usage } = context.definition;
    const [least, most] = sizeRange(context.definition);
    const sizes = sizeName === "threads" ? [0] : (usage.mixSizes ?? [...new Set([least, Math.min(most, least + 1)])]);
    const [smallest, largest] = [sizes[0] as number, sizes.at(-1) as number];
    const jobs = [
      ...this.#jobsAfterUse(profile, largest),
      ...this.#jobsWithFewItems(largest),
      ...this.#jobsForLaps(profile, smallest),
      ...this.#reportedJobs(sizes),
    ];
    this.#chooseAutomata(smallest);
    let weight = jobs.reduce((sum, job) => sum + job.weight, 0);
    for (const job of jobs) {
      context.within((context.left * job.weight) / weight, job.run);
      weight -= job.weight;
    }
    this.values = describeValues(this.#kinds, USUAL);
  }

  /**
   * Changes to coarse automata if a tiny search does not end. A loop that counts its iterations gives even two threads
   * endless states, as soon as one can wait for the other. The search is plain, so that its depth counts single steps.
   */
  #chooseAutomata(size: number): void {
    const { context } = this;
    const system = this.isCoarse ? undefined : context.systemOf({ size, threads: 2 });
    if (!system) return;
    const [search] = context.within(Math.min(PROBE, context.left / 4), () =>
      this.#search(system, { keys: [1], indices: [0, 1] }, 2, true),
    );
    this.isCoarse = !search.complete && !search.failure && search.layers.length > 100;
  }
}
