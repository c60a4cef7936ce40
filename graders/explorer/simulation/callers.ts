// The threads of a simulation, with the ways of making calls on them that the derived searches put together.
import type { Call } from "../../scenario/scenario";
import { Mode } from "../automata/turn";
import type { TurnResult } from "../execution/execution";
import { type Arguments, oneOf, type Random, shuffled } from "./arguments";
import { type Simulation, TO_THE_END } from "./simulation";

/** No further call is made to overlap the others while the monitor keeps more explanations than this. */
const MAX_EXPLANATIONS = 300;
/** A pre-empted thread stays paused for one of these numbers of turns. */
const PAUSES = [0, 0, 1, 1, 2, 3, 5, 8, 14, 24];
const TRIES = 3;
const MOST_EXHAUSTED = 10;
/** Threads that spin keep taking turns, and must not keep a run going for ever. */
const TURNS_PER_CALL = 16;
/** A call of more steps than this probably has a loop, and a pause is then chosen by statement. */
const LONG_CALL = 14;

export class Callers {
  readonly threads: number[];
  /** The threads that the methods below must not move. */
  paused: number[] = [];
  /** The methods from which random calls are drawn. One that is listed twice is twice as likely. */
  methods: string[];
  /** If this is set, `make` pauses its call before each statement that has seldom run, and calls this meanwhile. */
  atRareStep: ((call: Call) => void) | undefined;
  readonly #allMethods: string[];

  constructor(
    readonly simulation: Simulation,
    readonly args: Arguments,
    readonly random: Random,
  ) {
    this.threads = simulation.execution.threads;
    this.methods = this.#allMethods = [...simulation.execution.system.definition.methods.keys()];
  }

  get idle(): number[] {
    return this.threads.filter((thread) => !this.simulation.execution.call(thread) && !this.paused.includes(thread));
  }

  /** The threads that have a call to finish. */
  get busy(): number[] {
    return this.simulation.execution.activeThreads;
  }

  mustWait(thread: number, call: Call): boolean {
    return this.simulation.execution.monitor.mustWait(thread, call);
  }

  /** Draws a call that the usage lets the thread make. Unless it `mayWait`, the call is one that need not wait. */
  draw(thread: number, mayWait: boolean, methods = this.methods): Call | undefined {
    const { simulation, random } = this;
    // A thread that holds a lock can only release it, whatever is asked for.
    const choices = simulation.execution.held(thread) ? this.#allMethods : methods;
    for (let tries = 0; tries < TRIES; tries++) {
      const order = shuffled(random, choices);
      for (let at = 0; at < order.length; at++) {
        const method = order[at] as string;
        if (order.indexOf(method) < at) continue;
        const call = this.args.call(method);
        if (simulation.mayCall(thread, call) && (mayWait || !this.mustWait(thread, call))) return call;
      }
    }
    return undefined;
  }

  /** The first of the threads that may make the call. */
  threadFor(call: Call, mayWait: boolean, threads = this.threads): number | undefined {
    for (const thread of threads) {
      if (this.paused.includes(thread) || !this.simulation.mayCall(thread, call)) continue;
      if (mayWait || !this.mustWait(thread, call)) return thread;
    }
    return undefined;
  }

  /** Makes a call, and lets any thread that it frees finish too. */
  make(thread: number, call: Call): void {
    const { simulation, atRareStep, paused } = this;
    simulation.give(thread, call);
    const mode = atRareStep && paused.length === 0 ? Mode.RARE : 0;
    while (simulation.turn(thread, TO_THE_END, mode) === "stepped") {
      this.paused = [thread];
      simulation.runUntilQuiet(this.paused);
      atRareStep?.(call);
      this.paused = paused;
    }
    simulation.runUntilQuiet(paused);
  }

  /** Makes so many random calls, one at a time, that need not wait. */
  makeSome(count: number, methods = this.methods): void {
    for (let made = 0; made < count; made++) {
      for (const thread of shuffled(this.random, this.idle)) {
        const call = this.draw(thread, false, methods);
        if (!call) continue;
        this.make(thread, call);
        break;
      }
    }
  }

  /** Uses up the items, the room or the permits that calls of the methods need, so that the next has to wait. */
  exhaust(methods = this.methods): void {
    this.makeSome(Math.min(this.simulation.execution.system.room + 1, MOST_EXHAUSTED), methods);
  }

  /** Begins the thread's call, and pauses it after a random number of steps that is likely to fall inside it. */
  start(thread: number): TurnResult {
    const { simulation, random } = this;
    const { method } = simulation.execution.call(thread) as Call;
    const length = simulation.stepsByMethod.get(method) ?? 6;
    if (length > LONG_CALL && random(3) > 0) return simulation.turn(thread, random(LONG_CALL), Mode.BY_STATEMENT);
    return simulation.turn(thread, random(length + 1 + random(2)));
  }

  /**
   * Makes so many random calls with random pre-emptions, and then lets them finish. It returns at once when `isDone`
   * says so.
   */
  interleave(count: number, isDone?: () => boolean): void {
    const { simulation, random } = this;
    const { execution } = simulation;
    const threads = this.threads.filter((thread) => !this.paused.includes(thread));
    const resumeAt = execution.threads.map(() => 0);
    const preemptions = 1 + random(4);
    const longest = 2 + random(PAUSES.length - 1);
    for (
      let [made, tick, failures] = [0, 0, 0];
      made < count && failures < 4 * threads.length && tick < TURNS_PER_CALL * count;
      tick++
    ) {
      const awake = threads.filter((thread) => !simulation.isWaiting(thread));
      if (awake.length === 0) break;
      const due = awake.filter((thread) => (resumeAt[thread] as number) <= tick);
      const thread = oneOf(random, due.length > 0 && failures < threads.length ? due : awake);
      failures++;
      if (!execution.call(thread)) {
        if (execution.monitor.explanations > MAX_EXPLANATIONS && !execution.isAtRest) continue;
        // Some thread must stay free to wake the others.
        const others = this.idle.length > 1 && random(4) > 0;
        const call = this.draw(thread, others) ?? (random(2) ? this.draw(thread, true) : undefined);
        if (!call) continue;
        simulation.give(thread, call);
        made++;
      }
      simulation.choice = random(3);
      const isPreempted = random(5) < preemptions;
      const event =
        isPreempted && !execution.begun(thread)
          ? this.start(thread)
          : simulation.turn(thread, isPreempted ? 1 + random(3) : TO_THE_END);
      if (isDone?.()) return;
      if (event !== "blocked") failures = 0;
      if (event === "stepped") resumeAt[thread] = tick + (PAUSES[random(longest)] as number);
    }
    simulation.runUntilQuiet(this.paused);
  }
}
