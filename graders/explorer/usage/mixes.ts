// Searches every mix of calls, raising the bound on their number step by step while the budget lasts.
import type { Argument } from "../../authoring/usage";
import type { MixCoverage } from "../../report/report";
import { examine } from "../properties/examine";
import { findFailure } from "../properties/safety";
import type { Walk } from "../walk";
import { type World, worldWith } from "../world";
import { argumentsOf } from "./arguments";
import type { Callers } from "./callers";
import { type Lap, makeLap, makeLapCall, type Repertoire } from "./laps";
import { MixSearch } from "./mix-search";
import { describeValues, mixOf, type Values } from "./mix-values";
import { CORRECT } from "./simulation";
import { sizeRange } from "./sizes";
import type { Trials } from "./trials";

/** In units of about one replayed step: what a state costs, with its edges and with reading the rules off it. */
const STATE_COST = 1;
const UNLIMITED = { states: 4_000_000, work: Number.POSITIVE_INFINITY };
/** Growth slows as the bound rises, so a search is begun even if it looks this many times too large. */
const HOPE = 1.6;
/** More calls than this find nothing that long runs do not. */
const MAX_CALLS = 40;
/** A search learns what a thread with private state does by replaying its calls, so there must not be more than this. */
const MAX_REPLAYED = 600;
/** Items that repeat. One of them is what new memory holds. */
const REPEATED = [0, 7];
/** The budget for learning whether exact searches can finish at all. */
const PROBE = 60_000;

const worldAfter = (walk: Walk): World => worldWith(walk.world, walk.world.scenario, walk);

export class Mixes {
  readonly covered: MixCoverage[] = [];
  states = 0;
  /** Whether a thread's loops had to be judged by their steps alone. Nothing is then proven. */
  isCoarse: boolean;
  isSampled = false;
  /** The values that the searches from a new object passed, as a phrase. */
  values = "";
  /** Of all the operations' arguments. */
  readonly #kinds: Argument[];

  constructor(
    private readonly trials: Trials,
    isCoarse: boolean,
  ) {
    const { definition } = trials;
    this.isCoarse = isCoarse;
    this.#kinds = Object.keys(definition.operations).flatMap((method) => argumentsOf(definition, method));
  }

  /** Gives the search, and what it cost. */
  #search(world: World, values: Values, calls: number): [MixSearch, number] {
    const { trials } = this;
    const { meter } = trials.worlds;
    const before = trials.worlds.work;
    let charged = 0;
    const charge = ({ size }: { size: number }): "work" | undefined => {
      meter.work += STATE_COST * (size - charged);
      charged = size;
      return trials.left > 0 ? undefined : "work";
    };
    const search = new MixSearch(world, mixOf(trials, world, values, calls), this.isCoarse).run(UNLIMITED, charge);
    charge(search);
    // Simulations make up for what a graph lacks, at less cost than walks from its states would.
    search.isDoubted = false;
    return [search, trials.worlds.work - before];
  }

  #judge(search: MixSearch): void {
    const { trials } = this;
    this.states += search.size;
    this.isSampled ||= search.isSampled;
    for (const rule of search.failure ? [] : [CORRECT, ...trials.rules]) {
      const witness = trials.broken.has(CORRECT) ? undefined : examine(search, rule);
      if (witness?.walk.execution.isFaithful()) trials.report(rule, witness);
    }
  }

  /** Gives the most calls of which every mix was searched, which is infinite if the states closed up. */
  #deepen(world: World, values: Values, mayClose: boolean): number {
    const { trials } = this;
    let [finished, deepest, growth, canClose] = [0, undefined as MixSearch | undefined, 3, mayClose];
    for (let calls = 2; trials.left > 0 && finished < MAX_CALLS; ) {
      const [search, cost] = this.#search(world, values, calls);
      if (search.failure) {
        const witness = findFailure(search);
        if (witness?.walk.execution.isFaithful()) trials.report(CORRECT, witness);
        break;
      }
      if (!search.complete) {
        deepest ??= search;
        break;
      }
      if (deepest) growth = (search.size / deepest.size) ** (1 / (calls - finished));
      [finished, deepest] = [calls, search];
      if (canClose && growth < 1.5) {
        canClose = false;
        const [closed] = trials.within(trials.left / 3, () => this.#search(world, values, Number.POSITIVE_INFINITY));
        if (closed.complete) [finished, deepest] = [Number.POSITIVE_INFINITY, closed];
      }
      // Each search repeats the one before, so the bound goes up by as much as will about double the states.
      // Learning the automata is much of the cost of the first searches, and grows more slowly than the states.
      const room = (HOPE * trials.left) / Math.max(search.size, cost / Math.sqrt(growth));
      const affordable = Math.log(room) / Math.log(Math.max(growth, 1.01));
      const step = Math.min(Math.floor(affordable), Math.ceil(Math.log(2) / Math.log(Math.max(growth, 1.1))), calls);
      if (!(step >= 1)) break;
      calls = Math.min(MAX_CALLS, calls + step);
    }
    if (deepest) this.#judge(deepest);
    return finished;
  }

  /** A small search that goes on from where a run rests, with the keys that the run is using. False if it cannot. */
  searchFrom({ simulation: { walk }, args }: Callers, budget: number): boolean {
    const { automaton, scenario } = walk.world;
    const hasPrivateState = (thread: number): boolean =>
      automaton.root(scenario.size, thread, this.isCoarse, walk.execution) !==
      automaton.root(scenario.size, thread, this.isCoarse);
    // A state has too little room for the positions of more threads.
    if (!walk.isAtRest || walk.threads.length > 4) return false;
    if (walk.calls.length > MAX_REPLAYED && walk.threads.some(hasPrivateState)) return false;
    const places = [args.offset, args.offset + 1];
    const key = this.#kinds.find((kind) => kind.is === "key");
    const values = {
      keys: places.map((place) => (key?.is === "key" ? args.key(place, key.least, key.most) : 0)),
      indices: places.map((place) => args.index(place)),
    };
    this.trials.within(budget, () => this.#deepen(worldAfter(walk), values, false));
    return true;
  }

  /** From a new object, and from a few that have been used, on two to four threads. */
  search({ laps, lasting }: Repertoire): void {
    const { trials } = this;
    const { definition } = trials;
    const [least, most] = sizeRange(definition);
    const sizes =
      definition.sizeName === "threads"
        ? [0]
        : (definition.usage.mixSizes ?? [...new Set([least, Math.min(most, least + 1)])]);
    const kinds = this.#kinds;
    const hasItems = kinds.some(({ is }) => is === "item");
    const usual: Values = { keys: [1, 3], indices: [0, 1, 2] };
    const counts = [...new Set([2, 4, 3].map((threads) => Math.min(threads, definition.usage.threads)))];
    const [lap = { methods: lasting, waits: false }] = laps;
    const fill = (count: number) => (callers: Callers) => {
      for (let place = 0; place < count; place++) makeLapCall(callers, lap, 0, 1 + place);
    };
    const wrap = (callers: Callers): void => {
      for (let place = 0; place < 3; place++) makeLap(callers, lap, place);
      fill(1)(callers);
    };

    const jobs: { weight: number; run(): void }[] = [];
    const startAfter = (size: number, threads: number, prefix: (callers: Callers) => void): Walk | undefined =>
      trials.run({ size, threads }, { items: "high", keys: "rising" }, prefix);
    for (const prefix of hasItems || kinds.length > 0 ? [fill(1), fill(3), wrap] : [wrap]) {
      const run = (): void => {
        const start = startAfter(sizes.at(-1) as number, 3, prefix);
        if (start?.isAtRest && start.calls.length > 0) this.#deepen(worldAfter(start), usual, false);
      };
      jobs.push({ weight: 1, run });
    }
    if (hasItems) {
      const run = (): void => {
        const world = trials.worldOf({ size: sizes.at(-1) as number, threads: 2 });
        if (world) this.#deepen(world, { ...usual, items: REPEATED }, false);
      };
      jobs.push({ weight: 1, run });
    }
    // Among many methods a search cannot get far, so each lap's get a deeper one of their own.
    const isPart = ({ methods }: Lap): boolean => new Set(methods).size < Object.keys(definition.operations).length;
    const parts = laps.filter((one) => one.methods.length > 1 && isPart(one)).slice(0, 3);
    for (const { methods } of parts) {
      const run = (): void => {
        const world = trials.worldOf({ size: sizes[0] as number, threads: 3 });
        if (world) this.#deepen(world, { ...usual, methods: [...new Set(methods)] }, !hasItems);
      };
      jobs.push({ weight: 4 / parts.length, run });
    }
    for (const threads of counts) {
      for (const size of sizes) {
        const run = (): void => {
          const world = trials.worldOf({ size, threads });
          const calls = world && this.#deepen(world, usual, !hasItems);
          if (!calls || this.isCoarse) return;
          const shape = { threads: world.scenario.threads.length, size: world.scenario.size };
          this.covered.push({ ...shape, calls: Number.isFinite(calls) ? calls : undefined });
        };
        jobs.push({ weight: (threads === 3 ? 6 : 2) / sizes.length, run });
      }
    }

    this.#chooseAutomata(sizes[0] as number, usual);
    let weight = jobs.reduce((sum, job) => sum + job.weight, 0);
    for (const job of jobs) {
      trials.within((trials.left * job.weight) / weight, job.run);
      weight -= job.weight;
    }
    this.values = describeValues(kinds, usual);
  }

  /** A loop that counts its laps gives even two threads endless states, as soon as one can wait for the other. */
  #chooseAutomata(size: number, values: Values): void {
    const { trials } = this;
    const world = this.isCoarse ? undefined : trials.worldOf({ size, threads: 2 });
    if (!world) return;
    const [search] = trials.within(Math.min(PROBE, trials.left / 4), () =>
      this.#search(world, { ...values, keys: [1], indices: [0, 1] }, 2),
    );
    this.isCoarse = !search.complete && !search.failure && search.layers.length > 100;
  }
}
