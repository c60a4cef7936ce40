// A simulation is one quick execution whose calls and turns a derived search chooses as it goes. It keeps to the usage,
// judges every rule after each turn, and ends at the first rule that seems broken. Nothing is reported until a traced
// execution has confirmed it.
import type { FairnessRule } from "../../problem/rules";
import { CORRECT, type CostRule, isConflictRule } from "../../problem/rules";
import type { Property } from "../../problem/schema";
import type { Call } from "../../scenario/scenario";
import { COST_MODES, Mode, Stop } from "../automata/turn";
import { Execution, type TurnResult } from "../execution/execution";
import { mayCall, premiseHolds } from "../execution/state-view";
import type { System } from "../execution/system";
import { confirmConflict, conflicts } from "../properties/conflicts";
import { confirmCostlyStep, forbiddenCost } from "../properties/costly-steps";
import { confirmFailure } from "../properties/failures";
import { confirmLeak, leakIn } from "../properties/leaks";
import { confirmNeedlessWait, demandsFinishing } from "../properties/needless-waits";
import { confirmOvertaking, overtakes } from "../properties/overtaking";
import { isInScope } from "../properties/rule-scope";
import { confirmSpin } from "../properties/spins";
import { confirmStuck } from "../properties/termination";
import { spinLimitIn } from "../properties/waiting";
import type { Witness } from "../properties/witness";
import type { Random } from "./arguments";

/** The length of a turn that lasts until the call returns or waits. */
export const TO_THE_END = 2 ** 30;

export interface Turn {
  thread: number;
  /** The same object in every turn of one call. */
  call: Call;
  steps: number;
  /** Which sleeper a signal wakes. */
  choice: number;
}

export interface SuspectedViolation {
  rule: Property;
  /** Tells apart the ways of being incorrect, so that shrinking keeps to one. */
  kind?: string;
  confirm(): Witness | undefined;
}

/** Thrown to end a simulation from wherever its search has got to. */
export class SimulationEnded extends Error {
  constructor(readonly suspected?: SuspectedViolation) {
    super();
  }
}

export interface SimulationOptions {
  rules: readonly Property[];
  random: Random;
  /** Whether the budget is spent. */
  isSpent(): boolean;
  /** The lines at which a thread has been seen to spin for ever. */
  endlessLines: Set<number | undefined>;
  /** Shared by all simulations. See the field of the same name in `Simulation`. */
  stepsByMethod: Map<string, number>;
  /** How many steps count as for ever, if fewer than usual will do. */
  spinLimit?: number;
}

/**
 * Threads that change memory as they spin count as stuck only after three tries to make a call return. First comes a
 * number of rounds of whole turns, then a turn after each of so many changes by the others, and last a number of short
 * random turns.
 */
const [ROUNDS, CHANGES_EACH, SHORT_TURNS] = [3, 8, 20];
/**
 * Once a simulation has made `LONG_RUN` calls, spins of over `LONG_SPIN` steps are sampled: `SPINS_SPARED` are cut
 * short for each that is followed to its end.
 */
const [LONG_RUN, LONG_SPIN, SPINS_SPARED] = [60, 1000, 6];
/** The work charged for a turn, besides that of its steps. */
const TURN_COST = 2;
const NO_COST_RULES: readonly CostRule[] = [];

/**
 * A simulation cannot cheaply tell how near a paused call is to its end or to its key, so rules that ask are left to
 * searches.
 */
export const isJudgedInSimulations = (rule: Property): boolean =>
  rule.is !== "independent" || (rule.lastSteps === undefined && !rule.atTheirKey);

export class Simulation {
  readonly execution: Execution;
  /** Every turn so far, from which the simulation can be repeated and shrunk. */
  readonly script: Turn[] = [];
  choice = 0;
  /** For each method, about how many steps a recent call took that ran in one turn. */
  readonly stepsByMethod: Map<string, number>;
  readonly #spinLimit: number;
  readonly #watched: number;
  readonly #leakRule: Property | undefined;
  /** The rules that make the turns of some methods stop at more steps than others. */
  readonly #stepRules: (CostRule | Extract<Property, { is: "apart" }>)[];
  /** For each thread, how many changes memory had seen when the thread was last found waiting. */
  readonly #waitsSince: (number | undefined)[] = [];
  /**
   * The cost rules that bind the call that moved last. A rule with a premise stops binding it when another thread
   * moves.
   */
  #costRules = NO_COST_RULES;
  #lastMover = -1;
  /** For the line of each long spin, how many spins there have been cut short since the last that was followed. */
  readonly #longSpins = new Map<number | undefined, number>();
  #overtaken: { rule: FairnessRule; waiter: number; since: number; count: number }[] = [];

  constructor(
    system: System,
    private readonly options: SimulationOptions,
  ) {
    this.execution = new Execution(system, [], { isQuick: true });
    this.stepsByMethod = options.stepsByMethod;
    this.#spinLimit = options.spinLimit ?? spinLimitIn(system);
    this.#watched = Mode.ALONE | (options.rules.some(({ is }) => is === "race-free") ? Mode.RACES : 0);
    this.#leakRule = options.rules.find(({ is }) => is === "leak-free");
    this.#stepRules = options.rules.filter((rule) => rule.is === "frugal" || rule.is === "apart");
  }

  /** Whether the thread was waiting after its last turn, and memory has not changed since. */
  isWaiting(thread: number): boolean {
    return this.#waitsSince[thread] === this.execution.changes;
  }

  mayCall(thread: number, call: Call): boolean {
    return !this.execution.call(thread) && mayCall(this.execution, thread, call);
  }

  /** Gives the thread a call that it may make. */
  give(thread: number, call: Call): void {
    this.execution.add(thread, call);
  }

  /** Takes so many steps of the thread's call. With `Mode.RARE` or `Mode.SHARING` it also stops before such a step. */
  turn(thread: number, steps: number, mode = 0): TurnResult {
    const { execution, choice } = this;
    const call = execution.call(thread);
    if (!call) return "blocked";
    if (this.options.isSpent()) throw new SimulationEnded();
    const before = execution.moves.length;
    const isFirst = !execution.begun(thread);
    const turn = { thread, call, steps, choice };
    this.script.push(turn);
    this.#waitsSince[thread] = undefined;
    const event = this.#run(thread, Math.min(steps, this.#spinLimit), mode | Mode.STOPS_AT_SPIN);
    if (isFirst && event === "returned") {
      // Most calls that end at once, on an empty object say, should not hide how long the others are.
      const length = execution.moves.length - before;
      this.stepsByMethod.set(call.method, Math.max(length, (this.stepsByMethod.get(call.method) ?? 0) * 0.8) | 0);
    }
    const isRare = event === "stepped" && execution.stop === Stop.WATCHED;
    const isPaused = (event === "stepped" && execution.stop !== Stop.SPINNING && steps <= this.#spinLimit) || isRare;
    turn.steps = isPaused ? execution.moves.length - before : TO_THE_END;
    return event === "returned" || isPaused ? event : this.#judgeWait(thread, event);
  }

  /** Runs the thread until its call returns or waits, and says whether it returned. */
  finish(thread: number): boolean {
    return this.turn(thread, TO_THE_END) === "returned";
  }

  /** Runs all threads but the `paused` until none can go on. With none paused, they must then be right to wait. */
  runUntilQuiet(paused: readonly number[] = []): void {
    const { execution } = this;
    for (let rounds = 0; !execution.isAtRest; ) {
      const busy = execution.activeThreads;
      const ready = busy.filter((thread) => !paused.includes(thread) && !this.isWaiting(thread));
      if (ready.length > 0 && rounds < ROUNDS) {
        rounds = ready.filter((thread) => this.finish(thread)).length > 0 ? 0 : rounds + 1;
      } else if (busy.some((thread) => paused.includes(thread)) || execution.mayWait(busy)) {
        return;
      } else {
        this.#demandReturn(busy, ready.length > 0);
        rounds = 0;
      }
    }
  }

  /**
   * Threads that spin may hold a guard for most of each iteration, so that the one that could finish hardly ever gets it by
   * chance. Each thread in turn is therefore tried after every change that another makes.
   */
  #returnsInAGap(threads: number[]): boolean {
    const { execution } = this;
    for (const thread of threads) {
      for (let round = 0; round < CHANGES_EACH; round++) {
        for (const other of threads.filter((one) => one !== thread)) {
          const { changes } = execution;
          if (this.#run(other, this.#spinLimit, Mode.STOPS_AT_SPIN | Mode.TO_A_CHANGE) === "returned") return true;
          if (execution.changes !== changes && this.#run(thread, this.#spinLimit, Mode.STOPS_AT_SPIN) === "returned")
            return true;
        }
      }
    }
    return false;
  }

  /**
   * The specification does not let all these threads wait. Makes one of them return, or else suspects that they are
   * stuck.
   */
  #demandReturn(threads: number[], keepChangingMemory: boolean): void {
    const { execution, options } = this;
    const [moves, changes] = [execution.moves.length, execution.changes];
    if (keepChangingMemory && this.#returnsInAGap(threads)) return;
    for (let turn = 0; keepChangingMemory && turn < SHORT_TURNS * threads.length; turn++)
      if (this.#run(threads[options.random(threads.length)] as number, 1 + options.random(5), 0) === "returned") return;
    for (const thread of [...threads, ...threads]) if (this.#run(thread, this.#spinLimit, 0) === "returned") return;
    // A thread may start to take and release a guard only after it has polled one word for a long time.
    if (!keepChangingMemory && execution.changes !== changes && this.#returnsInAGap(threads)) return;
    this.#suspect(CORRECT, (traced) => confirmStuck(traced, spinLimitIn(execution.system)), moves, "stuck");
  }

  #suspect(
    rule: Property,
    confirm: (execution: Execution) => Witness | undefined,
    moves?: number,
    kind?: string,
  ): never {
    const { execution } = this;
    throw new SimulationEnded({ rule, kind, confirm: () => confirm(execution.copy(moves)) });
  }

  /** The bits of `Mode` that make the thread's turn stop before any step that could break a rule. */
  #modeFor(thread: number, method: string): number {
    if (this.#stepRules.length === 0) return this.#watched;
    const { execution } = this;
    const isFirst = !execution.begun(thread);
    const earlier = this.#lastMover === thread ? this.#costRules : NO_COST_RULES;
    const rules: CostRule[] = [];
    let mode = this.#watched;
    for (const rule of this.#stepRules) {
      if (!rule.methods.includes(method)) continue;
      if (rule.is === "apart") mode |= Mode.SHARING;
      if (rule.is !== "frugal") continue;
      if (!(rule.when === undefined || (isFirst ? premiseHolds(execution, rule, thread) : earlier.includes(rule))))
        continue;
      rules.push(rule);
      for (const cost of rule.forbid) mode |= COST_MODES[cost];
    }
    this.#costRules = rules;
    this.#lastMover = thread;
    return mode;
  }

  #run(thread: number, steps: number, mode: number): TurnResult {
    const { execution } = this;
    const call = execution.call(thread) as Call;
    const watched = this.#modeFor(thread, call.method) | mode;
    for (let left = steps; ; ) {
      const event = execution.run(thread, left, this.choice, watched);
      left -= execution.executor.taken;
      execution.system.monitor.meter.work += TURN_COST;
      if (event === "failed") {
        if (!execution.failure) throw new SimulationEnded();
        this.#suspect(CORRECT, confirmFailure, undefined, execution.failure.kind);
      }
      if (this.#overtaken.length > 0) this.#judgeFairness(thread, event);
      if (event === "returned") this.#judgeLeak();
      if (event !== "stepped" || execution.stop !== Stop.WATCHED) return event;
      this.#judgeNextStep(thread);
      if (mode & (Mode.RARE | Mode.SHARING) || left <= 0) return event;
    }
  }

  #judgeLeak(): void {
    const { execution } = this;
    const rule = this.#leakRule;
    if (rule && leakIn(execution.system, execution.memory, execution.monitor.itemsHeld))
      this.#suspect(rule, confirmLeak);
  }

  #judgeNextStep(thread: number): void {
    const { execution } = this;
    for (const rule of this.#costRules) {
      if (forbiddenCost(execution.system, rule, execution.call(thread)?.method, execution.nextStep(thread)))
        this.#suspect(rule, (traced) => confirmCostlyStep(traced, rule, thread));
    }
    for (const rule of this.options.rules.filter(isConflictRule)) {
      for (const other of execution.threads) {
        if (other !== thread && conflicts(execution, rule, [other, thread]))
          this.#suspect(rule, (traced) => confirmConflict(traced, rule, [other, thread]));
      }
    }
  }

  /** Whether a rule about waiting applies to this thread's call, with the other threads where they are. */
  #binds(rule: Property, thread: number): boolean {
    const { execution } = this;
    if (rule.is === "fair") return isInScope(execution, thread, rule) && premiseHolds(execution, rule, thread);
    return isJudgedInSimulations(rule) && demandsFinishing(execution, thread, rule);
  }

  /** A long run would get nowhere if it followed every long spin until the thread sleeps, so it follows only some. */
  #isSparedLongSpin(line: number | undefined): boolean {
    const spared = this.#longSpins.get(line);
    if (spared === undefined || spared === SPINS_SPARED || this.execution.calls.length < LONG_RUN) return false;
    this.#longSpins.set(line, spared + 1);
    return true;
  }

  /** Judges the rules about waiting, for a thread that has gone to sleep or seems to spin. Gives what became of it. */
  #judgeWait(thread: number, first: TurnResult): TurnResult {
    const { execution, options } = this;
    const binding = options.rules.filter((rule) => this.#binds(rule, thread));
    const mustFinish = binding.find(({ is }) => is !== "fair" && !execution.mayWait([thread]));
    const mustSleep = options.rules.find(({ is }) => is === "never-busy");
    const fair = binding.filter(
      (rule): rule is FairnessRule =>
        rule.is === "fair" && !this.#overtaken.some((one) => one.rule === rule && one.waiter === thread),
    );
    const moves = execution.moves.length;
    const spinLimit = spinLimitIn(execution.system);
    let event = first;
    if (event === "stepped") {
      const { line } = execution.next(thread);
      // A spin may give up after many iterations, so it is followed to its end even where no rule asks for that.
      const isOpen = mustSleep || !options.endlessLines.has(line);
      if (mustFinish || (isOpen && !this.#isSparedLongSpin(line))) event = this.#run(thread, this.#spinLimit, 0);
      if (event === "stepped" && execution.moves.length > moves) options.endlessLines.add(line);
      if (execution.moves.length > moves + LONG_SPIN) this.#longSpins.set(line, 0);
    }
    if (event === "returned") return event;
    if (mustFinish) {
      this.#suspect(mustFinish, (traced) => confirmNeedlessWait(traced, thread, spinLimit, mustFinish), moves);
    }
    if (mustSleep && event === "stepped" && execution.moves.length > moves)
      this.#suspect(mustSleep, (traced) => confirmSpin(traced, thread, spinLimit), moves);
    for (const rule of fair) this.#overtaken.push({ rule, waiter: thread, since: execution.moves.length, count: 0 });
    this.#waitsSince[thread] = execution.changes;
    return "blocked";
  }

  #judgeFairness(thread: number, event: TurnResult): void {
    const { execution } = this;
    const returned = event === "returned" ? execution.lastCallOf(thread) : undefined;
    this.#overtaken = this.#overtaken.filter(
      ({ rule, waiter }) => !(waiter === thread && event === "returned") && premiseHolds(execution, rule, waiter),
    );
    for (const one of this.#overtaken) {
      const { rule, waiter, since } = one;
      if (!returned || !overtakes(rule, returned, since) || ++one.count <= rule.limit) continue;
      const { system, moves } = execution;
      const confirm = (): Witness | undefined =>
        confirmOvertaking(system, [moves.slice(0, since), moves.slice(since)], waiter, rule, spinLimitIn(system));
      throw new SimulationEnded({ rule, confirm });
    }
  }
}
