// What the derived searches share: the budget, the rules that are still unbroken, and the witnesses against the others.
// Seeds are fixed and budgets count steps, so the same source always gets the same result.

import { TooManyExplanations } from "../../linearizability/monitor";
import { CORRECT } from "../../problem/rules";
import type { Property } from "../../problem/schema";
import type { Finding, RunCoverage } from "../../report/report";
import { cpuSecondsUsed } from "../../sandbox/cpu-time";
import { scenarioOf } from "../../scenario/scenario";
import { seededRandom } from "../../sync/random";
import type { Execution } from "../execution/execution";
import type { LoadedSubmission, System } from "../execution/system";
import type { Witness } from "../properties/witness";
import { Arguments, type ItemStyle, type KEY_STYLES, type Random } from "./arguments";
import { Callers } from "./callers";
import { shrinkRun } from "./shrink-run";
import { Simulation, SimulationEnded, type SimulationOptions, type SuspectedViolation } from "./simulation";
import { type Shape, shapeFor, sizeRange, type WithUsage } from "./sizes";

export interface Styles {
  items: ItemStyle;
  keys: (typeof KEY_STYLES)[number];
}

/**
 * A rule is no longer judged in simulations after this many suspected violations that a traced execution did not
 * confirm.
 */
const MAX_UNCONFIRMED = 6;
/** In calls. */
const LONG_RUN = 20_000;

/**
 * Budgets cannot see the time that built-in functions take. A program that spends far more there than any ordinary one
 * has its searches cut short, since the sandbox's limit would otherwise fail it.
 */
const MAX_CPU_SECONDS = 30;

const NO_RUNS: RunCoverage = { runs: 0, calls: 0, size: 0, threads: 0 };

export class SearchContext {
  readonly definition: WithUsage;
  /** The violations found so far. A constructor that fails gives a finding with no execution. */
  readonly broken = new Map<Property, Witness | Finding>();
  random: Random = seededRandom(0);
  coverage = { ...NO_RUNS };
  readonly #endlessLines: SimulationOptions["endlessLines"] = new Set();
  readonly #stepsByMethod: SimulationOptions["stepsByMethod"] = new Map();
  readonly #systems = new Map<string, System | Finding>();
  readonly #unconfirmed: Property[] = [];
  readonly #cpuDeadline = cpuSecondsUsed() + MAX_CPU_SECONDS;
  #nextClockCheck = 1;
  #lastWork = Number.POSITIVE_INFINITY;

  /**
   * `all` are the rules other than `CORRECT`. With `leaks`, the program is already known to lose nodes. `effort`
   * multiplies the budgets.
   */
  constructor(
    readonly submission: LoadedSubmission,
    private readonly all: readonly Property[],
    private leaks: boolean,
    private readonly effort: number,
  ) {
    this.definition = submission.definition as WithUsage;
  }

  /** The rules that are still to be judged. */
  get rules(): Property[] {
    return this.all.filter((rule) => !this.broken.has(rule));
  }

  /** What is left of the current budget. An incorrect program needs no more searching. */
  get left(): number {
    const { work } = this.submission;
    return (this.broken.size > 0 && this.broken.has(CORRECT)) || this.#isOutOfTime(work) ? 0 : this.#lastWork - work;
  }

  #isOutOfTime(work: number): boolean {
    if (work >= this.#nextClockCheck) {
      this.#nextClockCheck = cpuSecondsUsed() > this.#cpuDeadline ? 0 : work + 20_000;
    }
    return this.#nextClockCheck === 0;
  }

  /** Gives `search` a budget, which may be part of a larger one. */
  within<Result>(budget: number, search: () => Result): Result {
    const outer = this.#lastWork;
    this.#lastWork = Math.min(outer, this.submission.work + budget);
    try {
      return search();
    } finally {
      this.#lastWork = outer;
    }
  }

  /**
   * Repeats `run` until the budget is spent, but at `most` so many times, after which a small program has nothing new
   * to show.
   */
  repeat(budget: number, most: number, run: (index: number) => void): void {
    this.within(budget, () => {
      for (let index = 0; index < most * this.effort && this.left > 0; index++) run(index);
    });
  }

  /** Makes the current budget at least this much again, at the expense of whatever comes after it. */
  raiseBudgetTo(budget: number): void {
    this.#lastWork = Math.max(this.#lastWork, this.submission.work + budget);
  }

  /** Gives `search` a budget of its own, which takes nothing from the current one. */
  withExtraBudget(budget: number, search: () => void): void {
    const left = this.#lastWork - this.submission.work;
    this.#lastWork = this.submission.work + this.effort * budget;
    search();
    this.#lastWork = this.submission.work + left;
  }

  /** Runs one of the searches with a seed of its own, so that a change to another does not change its runs. */
  search(seed: number, budget: number, search: () => void): RunCoverage {
    this.random = seededRandom(seed);
    this.coverage = { ...NO_RUNS };
    this.within(this.effort * budget, search);
    return this.coverage;
  }

  /** A system with no calls yet, whose size and threads are the nearest to those wanted that the usage allows. */
  systemOf(wanted: Shape): System | undefined {
    const { submission, definition } = this;
    const { size, threads } = shapeFor(definition, wanted);
    const fittedSize = Math.min(submission.sizeWithReservedNodes(size), Math.max(size, sizeRange(definition)[1]));
    const key = `${fittedSize}/${threads}`;
    const system =
      this.#systems.get(key) ?? submission.systemFor(scenarioOf(fittedSize, Array(threads).fill([]), definition));
    this.#systems.set(key, system);
    if (!("kind" in system)) return system;
    // The limit on shared memory is the grader's, and no part of the contract.
    if (system.kind !== "resource-limit") this.broken.set(CORRECT, system);
    return undefined;
  }

  /** Once a leak is known, what follows from the pool running dry is the same bug again. */
  isExplainedByLeak({ executor }: Execution): boolean {
    return this.leaks && executor.emptyPool !== 0;
  }

  report(rule: Property, witness: Witness): void {
    if (this.isExplainedByLeak(witness.execution)) return;
    this.leaks ||= rule.is === "leak-free";
    this.broken.set(rule, witness);
  }

  /**
   * Runs `body` on a new simulation, and records any violation. Gives the execution if it reached its end without one.
   */
  run(shape: Shape, styles: Styles, body: (callers: Callers) => void): Execution | undefined {
    const system = this.left > 0 ? this.systemOf(shape) : undefined;
    if (!system) {
      this.submission.meter.work++;
      return undefined;
    }
    const { random, coverage } = this;
    const isTrusted = (rule: Property): boolean =>
      this.#unconfirmed.filter((other) => other === rule).length < MAX_UNCONFIRMED;
    const options = {
      rules: this.rules.filter(isTrusted),
      random,
      isSpent: () => this.left <= 0,
      endlessLines: this.#endlessLines,
      stepsByMethod: this.#stepsByMethod,
    };
    const simulation = new Simulation(system, options);
    const { size } = system.scenario;
    const args = new Arguments(this.definition, size, random, this.submission.marker(), styles.items, styles.keys);
    try {
      body(new Callers(simulation, args, random));
      simulation.runUntilQuiet();
      return simulation.execution;
    } catch (error) {
      if (error instanceof SimulationEnded && error.suspected)
        this.#confirmAndReport(error.suspected, simulation, options);
      else if (!(error instanceof SimulationEnded || error instanceof TooManyExplanations)) throw error;
      return undefined;
    } finally {
      coverage.runs++;
      coverage.calls += simulation.execution.calls.length;
      coverage.size = Math.max(coverage.size, size);
      coverage.threads = Math.max(coverage.threads, system.scenario.threads.length);
    }
  }

  #confirmAndReport(suspected: SuspectedViolation, simulation: Simulation, options: SimulationOptions): void {
    if (this.isExplainedByLeak(simulation.execution)) return;
    const shrunk = (): Witness | undefined => {
      const smaller = shrinkRun(this, simulation, suspected, options);
      return smaller && confirmed(smaller);
    };
    // Confirming a long run costs more than shrinking it, so it is left until the shrunk one has failed.
    const isLong = simulation.execution.calls.length > LONG_RUN;
    const whole = isLong ? undefined : confirmed(suspected);
    const witness = isLong ? (shrunk() ?? confirmed(suspected)) : whole && (shrunk() ?? whole);
    if (witness) this.report(suspected.rule, witness);
    else this.#unconfirmed.push(suspected.rule);
  }
}

/**
 * A simulation relies on checkpoints and keeps no trace, so a violation counts only once a traced execution has shown
 * it.
 */
function confirmed(suspected: SuspectedViolation): Witness | undefined {
  try {
    const witness = suspected.confirm();
    return witness?.execution.executor.matchesFreshRun() ? witness : undefined;
  } catch (error) {
    if (error instanceof TooManyExplanations) return undefined;
    throw error;
  }
}
