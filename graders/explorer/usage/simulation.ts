// One run whose calls and turns a search chooses as it goes. It keeps to the usage, judges every rule after each turn,
// and ends at the first that seems broken. Nothing here is reported until a traced walk has confirmed it.
import type { Call } from "../../problem/scenario";
import type { Property } from "../../problem/schema";
import { confirmNeedlessWait, confirmSpin } from "../properties/alone";
import { confirmOvertaking } from "../properties/overtaking";
import {
  clashes,
  confirmClash,
  confirmCostlyStep,
  confirmLeak,
  type Frugality,
  forbiddenCost,
  isClashRule,
  leakIn,
} from "../properties/safety";
import { confirmStuck } from "../properties/termination";
import { othersAreIn, patienceIn } from "../properties/waiting";
import { COST_MODES, Mode, Stop } from "../turn";
import { type Event, Walk } from "../walk";
import type { Witness } from "../witness";
import type { World } from "../world";
import type { Random } from "./arguments";
import { mayCall, premiseHolds } from "./situation";

export const CORRECT: Property = { is: "correct" };
/** As a turn's length: until the call returns or waits. */
export const TO_THE_END = Number.POSITIVE_INFINITY;

export interface Turn {
  thread: number;
  /** The same object in every turn of one call. */
  call: Call;
  steps: number;
  /** Which sleeper a signal wakes. */
  choice: number;
}

export interface Suspicion {
  rule: Property;
  /** Tells apart the ways of being incorrect, so that shrinking keeps to one. */
  kind?: string;
  confirm(): Witness | undefined;
}

/** Thrown to end a simulation from wherever its search has got to. */
export class SimulationEnded extends Error {
  constructor(readonly suspicion?: Suspicion) {
    super();
  }
}

export interface Setting {
  rules: readonly Property[];
  random: Random;
  /** Whether the budget is spent. */
  isSpent(): boolean;
  /** The lines at which a thread has been seen to spin for ever. */
  endlessLines: Set<number | undefined>;
  lengths: Map<string, number>;
  /** How many steps count as for ever, if fewer than usual will do. */
  patience?: number;
}

export type Fairness = Extract<Property, { is: "fair" }>;

/** What each thread that changes memory as it spins gets, for a call to return: whole turns, changes, and short turns. */
const [ROUNDS, CHANGES_EACH, SHORT_TURNS] = [3, 8, 20];
/** In a run of so many calls, of the spins of so many steps, so many are cut short for each that is followed. */
const [LONG_RUN, LONG_SPIN, SPINS_SPARED] = [60, 1000, 6];
/** In units of about one replayed step. */
const TURN_COST = 2;

/** Only a search of a scenario can tell how near a paused call is to its end, or to its key. */
export const isJudgedInSimulations = (rule: Property): boolean =>
  rule.is !== "independent" || (rule.lastSteps === undefined && !rule.atTheirKey);

export class Simulation {
  readonly walk: Walk;
  readonly script: Turn[] = [];
  choice = 0;
  /** By method: how many steps a recent call took that ran in one turn. */
  readonly lengths: Map<string, number>;
  readonly #patience: number;
  readonly #watched: number;
  /** By thread: how many changes memory had seen when it was last found waiting. */
  readonly #waitsSince: (number | undefined)[] = [];
  /** The cost rules that bind the call that moved last. One with a premise lapses when another thread moves. */
  #costRules: { thread: number; rules: Frugality[] } = { thread: -1, rules: [] };
  /** By the line of a long spin: how many have been cut short since the last that was followed. */
  readonly #longSpins = new Map<number | undefined, number>();
  #overtaken: { rule: Fairness; waiter: number; since: number; count: number }[] = [];

  constructor(
    world: World,
    private readonly setting: Setting,
  ) {
    this.walk = new Walk(world, [], { isQuick: true });
    this.lengths = setting.lengths;
    this.#patience = setting.patience ?? patienceIn(world);
    this.#watched = Mode.ALONE | (setting.rules.some(({ is }) => is === "race-free") ? Mode.RACES : 0);
  }

  /** Whether the thread was waiting after its last turn, and memory has not changed since. */
  isWaiting(thread: number): boolean {
    return this.#waitsSince[thread] === this.walk.changes;
  }

  mayCall(thread: number, call: Call): boolean {
    return !this.walk.call(thread) && mayCall(this.walk, thread, call);
  }

  /** Gives the thread a call that it may make. */
  give(thread: number, call: Call): void {
    this.walk.add(thread, call);
  }

  /** Takes so many steps of the thread's call. With `Mode.RARE` or `Mode.SHARING` it also stops before such a step. */
  turn(thread: number, steps: number, mode = 0): Event {
    const { walk, choice } = this;
    const call = walk.call(thread);
    if (!call) return "blocked";
    if (this.setting.isSpent()) throw new SimulationEnded();
    const before = walk.moves.length;
    const isFirst = !walk.begun(thread);
    const turn = { thread, call, steps, choice };
    this.script.push(turn);
    this.#waitsSince[thread] = undefined;
    const event = this.#run(thread, Math.min(steps, this.#patience), mode | Mode.IMPATIENT);
    if (isFirst && event === "returned") {
      // Most calls that end at once, on an empty object say, should not hide how long the others are.
      const length = walk.moves.length - before;
      this.lengths.set(call.method, Math.max(length, (this.lengths.get(call.method) ?? 0) * 0.8) | 0);
    }
    const isRare = event === "stepped" && walk.stop === Stop.WATCHED;
    const isPaused = (event === "stepped" && walk.stop !== Stop.SPINNING && steps <= this.#patience) || isRare;
    turn.steps = isPaused ? walk.moves.length - before : TO_THE_END;
    return event === "returned" || isPaused ? event : this.#judgeWait(thread, event);
  }

  /** Runs the thread until its call returns or waits, and says whether it returned. */
  finish(thread: number): boolean {
    return this.turn(thread, TO_THE_END) === "returned";
  }

  /** Runs all threads but the `paused` until none can go on. With none paused, they must then be right to wait. */
  settle(paused: readonly number[] = []): void {
    const { walk } = this;
    for (let rounds = 0; !walk.isAtRest; ) {
      const busy = walk.threads.filter((thread) => walk.call(thread));
      const ready = busy.filter((thread) => !paused.includes(thread) && !this.isWaiting(thread));
      if (ready.length > 0 && rounds < ROUNDS) {
        rounds = ready.filter((thread) => this.finish(thread)).length > 0 ? 0 : rounds + 1;
      } else if (busy.some((thread) => paused.includes(thread)) || walk.mayWait(busy)) {
        return;
      } else {
        this.#demandReturn(busy, ready.length > 0);
        rounds = 0;
      }
    }
  }

  /**
   * Threads that spin may hold a guard for most of each lap, so that the one that could finish hardly ever gets it by
   * chance. Each thread in turn is therefore tried after every change that another makes.
   */
  #returnsInAGap(threads: number[]): boolean {
    const { walk } = this;
    for (const thread of threads) {
      for (let round = 0; round < CHANGES_EACH; round++) {
        for (const other of threads.filter((one) => one !== thread)) {
          const { changes } = walk;
          if (this.#run(other, this.#patience, Mode.IMPATIENT | Mode.TO_A_CHANGE) === "returned") return true;
          if (walk.changes !== changes && this.#run(thread, this.#patience, Mode.IMPATIENT) === "returned") return true;
        }
      }
    }
    return false;
  }

  #demandReturn(threads: number[], areRestless: boolean): void {
    const { walk, setting } = this;
    const [moves, changes] = [walk.moves.length, walk.changes];
    if (areRestless && this.#returnsInAGap(threads)) return;
    for (let turn = 0; areRestless && turn < SHORT_TURNS * threads.length; turn++)
      if (this.#run(threads[setting.random(threads.length)] as number, 1 + setting.random(5), 0) === "returned") return;
    for (const thread of [...threads, ...threads]) if (this.#run(thread, this.#patience, 0) === "returned") return;
    // A thread may have begun to go round a guard only after a long look at one word.
    if (!areRestless && walk.changes !== changes && this.#returnsInAGap(threads)) return;
    this.#suspect(CORRECT, (traced) => confirmStuck(traced, patienceIn(walk.world)), moves, "stuck");
  }

  #suspect(rule: Property, confirm: (walk: Walk) => Witness | undefined, moves?: number, kind?: string): never {
    const { walk } = this;
    throw new SimulationEnded({ rule, kind, confirm: () => confirm(new Walk(walk.world, walk.moves.slice(0, moves))) });
  }

  #modeFor(thread: number, method: string): number {
    const { walk } = this;
    const isFirst = !walk.begun(thread);
    const earlier = this.#costRules.thread === thread ? this.#costRules.rules : [];
    const rules: Frugality[] = [];
    let mode = this.#watched;
    for (const rule of this.setting.rules) {
      if (!("methods" in rule) || !rule.methods.includes(method)) continue;
      if (rule.is === "apart") mode |= Mode.SHARING;
      if (rule.is !== "frugal") continue;
      if (!(rule.when === undefined || (isFirst ? premiseHolds(walk, rule, thread) : earlier.includes(rule)))) continue;
      rules.push(rule);
      for (const cost of rule.forbid) mode |= COST_MODES[cost];
    }
    this.#costRules = { thread, rules };
    return mode;
  }

  #run(thread: number, steps: number, mode: number): Event {
    const { walk } = this;
    const call = walk.call(thread) as Call;
    const watched = this.#modeFor(thread, call.method) | mode;
    for (let left = steps; ; ) {
      const event = walk.run(thread, left, this.choice, watched);
      left -= walk.execution.taken;
      walk.world.monitor.meter.work += TURN_COST;
      if (event === "failed") {
        if (!walk.failure) throw new SimulationEnded();
        const confirm = (traced: Walk): Witness | undefined =>
          traced.failure && { walk: traced, finding: traced.failure };
        this.#suspect(CORRECT, confirm, undefined, walk.failure.kind);
      }
      if (this.#overtaken.length > 0) this.#judgeFairness(thread, call, event);
      if (event === "returned") this.#judgeLeak();
      if (event !== "stepped" || walk.stop !== Stop.WATCHED) return event;
      this.#judgeNextStep(thread);
      if (mode & (Mode.RARE | Mode.SHARING) || left <= 0) return event;
    }
  }

  #judgeLeak(): void {
    const { walk } = this;
    const rule = this.setting.rules.find(({ is }) => is === "leak-free");
    if (rule && leakIn(walk.world, walk.memory, walk.monitor.itemsHeld)) this.#suspect(rule, confirmLeak);
  }

  #judgeNextStep(thread: number): void {
    const { walk } = this;
    for (const rule of this.#costRules.rules) {
      if (forbiddenCost(walk.world, rule, walk.call(thread)?.method, walk.nextStep(thread)))
        this.#suspect(rule, (traced) => confirmCostlyStep(traced, rule, thread));
    }
    for (const rule of this.setting.rules.filter(isClashRule)) {
      for (const other of walk.threads) {
        if (other !== thread && clashes(walk, rule, [other, thread]))
          this.#suspect(rule, (traced) => confirmClash(traced, rule, [other, thread]));
      }
    }
  }

  /** Whether a rule about waiting speaks of this thread's call, with the others where they are. */
  #binds(rule: Property, thread: number): boolean {
    const { walk } = this;
    if (rule.is !== "independent" && rule.is !== "fair") return rule.is === "lock-free";
    if (!isJudgedInSimulations(rule) || !rule.methods.includes(walk.call(thread)?.method ?? "")) return false;
    return othersAreIn(walk, thread, rule) && premiseHolds(walk, rule, thread);
  }

  /** A long run would get nowhere if it followed every long spin until the thread sleeps, so it follows only some. */
  #isSparedLongSpin(line: number | undefined): boolean {
    const spared = this.#longSpins.get(line);
    if (spared === undefined || spared === SPINS_SPARED || this.walk.calls.length < LONG_RUN) return false;
    this.#longSpins.set(line, spared + 1);
    return true;
  }

  /** The thread has gone to sleep, or seems to spin. Gives what became of it. */
  #judgeWait(thread: number, first: Event): Event {
    const { walk, setting } = this;
    const binding = setting.rules.filter((rule) => this.#binds(rule, thread));
    const mustFinish = binding.find(({ is }) => is !== "fair" && !walk.mayWait([thread]));
    const mustSleep = setting.rules.find(({ is }) => is === "never-busy");
    const fair = binding.filter(
      (rule): rule is Fairness =>
        rule.is === "fair" && !this.#overtaken.some((one) => one.rule === rule && one.waiter === thread),
    );
    const moves = walk.moves.length;
    const patience = patienceIn(walk.world);
    let event = first;
    if (event === "stepped") {
      const { line } = walk.next(thread);
      // A spin may give up after many laps, so one is followed to the end even where no rule asks for that.
      const isOpen = mustSleep || !setting.endlessLines.has(line);
      if (mustFinish || (isOpen && !this.#isSparedLongSpin(line))) event = this.#run(thread, this.#patience, 0);
      if (event === "stepped" && walk.moves.length > moves) setting.endlessLines.add(line);
      if (walk.moves.length > moves + LONG_SPIN) this.#longSpins.set(line, 0);
    }
    if (event === "returned") return event;
    if (mustFinish) {
      const rule = mustFinish.is === "independent" ? mustFinish : undefined;
      this.#suspect(mustFinish, (traced) => confirmNeedlessWait(traced, thread, patience, rule), moves);
    }
    if (mustSleep && event === "stepped" && walk.moves.length > moves)
      this.#suspect(mustSleep, (traced) => confirmSpin(traced, thread, patience), moves);
    for (const rule of fair) this.#overtaken.push({ rule, waiter: thread, since: walk.moves.length, count: 0 });
    this.#waitsSince[thread] = walk.changes;
    return "blocked";
  }

  #judgeFairness(thread: number, { method }: Call, event: Event): void {
    const { walk } = this;
    const start = event === "returned" ? walk.calls.findLast((call) => call.thread === thread)?.start : undefined;
    this.#overtaken = this.#overtaken.filter(
      ({ rule, waiter }) => !(waiter === thread && event === "returned") && premiseHolds(walk, rule, waiter),
    );
    for (const one of this.#overtaken) {
      const { rule, waiter, since } = one;
      if (start === undefined || start <= since || !rule.by.includes(method) || ++one.count <= rule.limit) continue;
      const { world, moves } = walk;
      const confirm = (): Witness | undefined =>
        confirmOvertaking(world, [moves.slice(0, since), moves.slice(since)], waiter, rule, patienceIn(world));
      throw new SimulationEnded({ rule, confirm });
    }
  }
}
