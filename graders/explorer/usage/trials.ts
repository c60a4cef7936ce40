// What the derived searches share: the rules that have not been broken yet, the witnesses of those that have, and the
// budget. Seeds are fixed and budgets count steps, so the same source always gets the same result.
import { TooManyExplanations } from "../../linearizability/monitor";
import { scenarioOf } from "../../problem/scenario";
import type { Property } from "../../problem/schema";
import type { Finding, RunCoverage } from "../../report/report";
import { seededRandom } from "../../sync/random";
import type { Walk } from "../walk";
import type { Witness } from "../witness";
import type { World, Worlds } from "../world";
import { Arguments, type ItemStyle, type KEY_STYLES, type Random } from "./arguments";
import { Callers } from "./callers";
import { shrinkRun } from "./shrink-run";
import { CORRECT, type Setting, Simulation, SimulationEnded, type Suspicion } from "./simulation";
import { type Shape, shapeFor, sizeRange, type WithUsage } from "./sizes";

export interface Styles {
  items: ItemStyle;
  keys: (typeof KEY_STYLES)[number];
}

/** A rule is no longer judged in simulations after this many suspicions that a walk did not bear out. */
const MAX_FALSE_SUSPICIONS = 6;

/**
 * Budgets cannot see the time that built-in functions take. A program that spends far more there than any ordinary one
 * has its searches cut short, since the sandbox's limit would otherwise fail it.
 */
const MAX_CPU_SECONDS = 30;

export const NO_RUNS: RunCoverage = { runs: 0, calls: 0, size: 0, threads: 0 };

export class Trials {
  readonly definition: WithUsage;
  /** A constructor that fails gives a finding with no walk. */
  readonly broken = new Map<Property, Witness | Finding>();
  random: Random = seededRandom(0);
  tally = { ...NO_RUNS };
  readonly #endlessLines: Setting["endlessLines"] = new Set();
  readonly #lengths: Setting["lengths"] = new Map();
  readonly #falseSuspicions: Property[] = [];
  readonly #cpuAtStart = process.cpuUsage();
  #nextClockLook = 1;
  #lastWork = Number.POSITIVE_INFINITY;

  /** `all` are the rules beyond being correct. With `leaks`, the program is already known to lose nodes. */
  constructor(
    readonly worlds: Worlds,
    private readonly all: readonly Property[],
    private leaks: boolean,
    private readonly effort: number,
  ) {
    this.definition = worlds.definition as WithUsage;
  }

  /** Those that are still to be judged. */
  get rules(): Property[] {
    return this.all.filter((rule) => !this.broken.has(rule));
  }

  /** What is left of the current budget. An incorrect program needs no more searching. */
  get left(): number {
    return this.broken.has(CORRECT) || this.#isOverdue() ? 0 : this.#lastWork - this.worlds.work;
  }

  #isOverdue(): boolean {
    if (this.worlds.work >= this.#nextClockLook) {
      const { user, system } = process.cpuUsage(this.#cpuAtStart);
      this.#nextClockLook = user + system > MAX_CPU_SECONDS * 1e6 ? 0 : this.worlds.work + 20_000;
    }
    return this.#nextClockLook === 0;
  }

  /** Gives `search` a budget, which may be part of a larger one. */
  within<Result>(budget: number, search: () => Result): Result {
    const outer = this.#lastWork;
    this.#lastWork = Math.min(outer, this.worlds.work + budget);
    try {
      return search();
    } finally {
      this.#lastWork = outer;
    }
  }

  /** Does `run` again and again within a budget. A small program has nothing new to show after so many times. */
  repeat(budget: number, most: number, run: (index: number) => void): void {
    this.within(budget, () => {
      for (let index = 0; index < most * this.effort && this.left > 0; index++) run(index);
    });
  }

  /** Gives `search` a budget of its own, beside the current one. */
  besides(budget: number, search: () => void): void {
    const left = this.#lastWork - this.worlds.work;
    this.#lastWork = this.worlds.work + this.effort * budget;
    search();
    this.#lastWork = this.worlds.work + left;
  }

  /** Runs one of the searches with a seed of its own, so that a change to another does not change its runs. */
  search(seed: number, budget: number, search: () => void): RunCoverage {
    this.random = seededRandom(seed);
    this.tally = { ...NO_RUNS };
    this.within(this.effort * budget, search);
    return this.tally;
  }

  /** An object of the nearest shape that the usage allows, on which no call has been made. */
  worldOf(wanted: Shape): World | undefined {
    const { worlds, definition } = this;
    const { size, threads } = shapeFor(definition, wanted);
    const fitted = Math.min(worlds.fitted(size), Math.max(size, sizeRange(definition)[1]));
    const world = worlds.build(scenarioOf(fitted, Array(threads).fill([]), definition));
    if (!("kind" in world)) return world;
    // The limit on shared memory is the grader's, and no part of the contract.
    if (world.kind !== "resource-limit") this.broken.set(CORRECT, world);
    return undefined;
  }

  /** Once a leak is known, what follows from the pool running dry is the same bug again. */
  isExplainedByLeak({ execution }: Walk): boolean {
    return this.leaks && execution.emptyPool !== 0;
  }

  report(rule: Property, witness: Witness): void {
    if (this.isExplainedByLeak(witness.walk)) return;
    this.leaks ||= rule.is === "leak-free";
    this.broken.set(rule, witness);
  }

  /** Simulates one run. Gives its walk if it went to its end with nothing broken. */
  run(shape: Shape, styles: Styles, body: (callers: Callers) => void): Walk | undefined {
    const world = this.left > 0 ? this.worldOf(shape) : undefined;
    if (!world) {
      this.worlds.meter.work++;
      return undefined;
    }
    const { random, tally } = this;
    const isTrusted = (rule: Property): boolean =>
      this.#falseSuspicions.filter((other) => other === rule).length < MAX_FALSE_SUSPICIONS;
    const setting = {
      rules: this.rules.filter(isTrusted),
      random,
      isSpent: () => this.left <= 0,
      endlessLines: this.#endlessLines,
      lengths: this.#lengths,
    };
    const simulation = new Simulation(world, setting);
    const { size } = world.scenario;
    const args = new Arguments(this.definition, size, random, this.worlds.marker(), styles.items, styles.keys);
    try {
      body(new Callers(simulation, args, random));
      simulation.settle();
      return simulation.walk;
    } catch (error) {
      if (error instanceof SimulationEnded && error.suspicion) this.#examine(error.suspicion, simulation, setting);
      else if (!(error instanceof SimulationEnded || error instanceof TooManyExplanations)) throw error;
      return undefined;
    } finally {
      tally.runs++;
      tally.calls += simulation.walk.calls.length;
      tally.size = Math.max(tally.size, size);
      tally.threads = Math.max(tally.threads, world.scenario.threads.length);
    }
  }

  #examine(suspicion: Suspicion, simulation: Simulation, setting: Setting): void {
    if (this.isExplainedByLeak(simulation.walk)) return;
    const witness = confirmed(suspicion);
    if (!witness) return void this.#falseSuspicions.push(suspicion.rule);
    const smaller = shrinkRun(this, simulation, suspicion, setting);
    this.report(suspicion.rule, (smaller && confirmed(smaller)) ?? witness);
  }
}

function confirmed(suspicion: Suspicion): Witness | undefined {
  try {
    const witness = suspicion.confirm();
    return witness?.walk.execution.isFaithful() ? witness : undefined;
  } catch (error) {
    if (error instanceof TooManyExplanations) return undefined;
    throw error;
  }
}
