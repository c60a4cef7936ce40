// Runs inside the submission's realm. Runs the threads of one schedule on one shared memory, a turn at a time, without
// automata. A call that ends within one turn is never replayed, so a long run takes time in proportion to its length.
//
// The class `Execution` drives this from outside the realm, and adds the specification and the trace.

import type { Instance } from "../../realm/submission";
import type { Call } from "../../scenario/scenario";
import { ALLOC } from "../../sync/node-pool";
import { isRace, overlap } from "../../sync/race";
import { BLOCKED, type Memory, MISUSED, type Result, type Step, type StepKind } from "../../sync/step";
import { costOf } from "./costs";
import { fieldValues } from "./fields";
import { bannedStep, hasDelayedTooLong, type Output, textOf } from "./protocol";
import { variablesOf } from "./scopes";
import { meter, ThreadObject } from "./thread-object";
import type { Input, ObjectOrigin, ThreadRun } from "./thread-run";
import { ANY_COST, ANY_WATCH, COST_MODES, type LoggedStep, Mode, Stop } from "./turn";

interface Thread {
  object: ThreadObject;
  /** The current call, then the results of its steps so far. */
  inputs: Input[] | undefined;
  /** The step that the thread takes next, once that is known. */
  pending: Step | undefined;
  line: number;
  /** What the call printed before its first step. */
  opening: Output[];
  /** A hash of every step that the thread has taken and every result that it has returned. */
  checksum: number;
}

export interface ExecutorOptions {
  /** Keeps no trace, and relies on checkpoints even where replaying the calls would be cheap. */
  isQuick?: boolean;
  /**
   * Makes all threads use one object, to test whether ordinary fields explain a failure. No call can be resumed then.
   */
  sharesFields?: boolean;
}

/**
 * A thread seems to spin once it has taken this many steps in a row on words that it has visited in this turn. The
 * first limit applies while memory stays unchanged, and the second in any case.
 */
const [QUIET_REPEATS, BUSY_REPEATS] = [6, 24];
/** A step counts as rare until turns have stopped at its statement this many times. */
const RARE_PAUSES = 3;
/** A turn with a lower limit than this will probably end in the middle of its call. */
const SHORT_TURN = 20;
const INTERRUPTION_COST = 8;
/** Ends a turn that counts statements and not steps, in case it is in a loop that never ends. */
const MAX_TURN = 20_000;

const mixed = (checksum: number, value: number): number => (Math.imul(checksum, 31) + value) | 0;
const withStep = (checksum: number, { kind, address, a, b }: Step): number =>
  mixed(mixed(mixed(checksum, address + kind.name.length), a), b);

function withResult(checksum: number, result: string): number {
  let sum = checksum;
  for (let index = 0; index < result.length; index++) sum = mixed(sum, result.charCodeAt(index));
  return sum;
}

export class Executor implements Memory {
  readonly words: Int32Array;
  /** How many times a word has changed. */
  changes = 0;
  /** The address of a pool that had no node to give, or 0. */
  emptyPool = 0;
  // The next five fields describe the last turn.
  taken = 0;
  /** The steps that took an outcome other than their first, as pairs of the step's index and the choice. */
  choices: number[] = [];
  result = "";
  #fault = "";
  #log: LoggedStep[] = [];

  readonly #threads: Thread[];
  /** For each address, how many times its word has changed. */
  readonly #versions: Int32Array;
  /** For each address, the number of the last turn that visited it. */
  readonly #visits: Int32Array;
  readonly #readOnly: Memory = { get: (address) => this.get(address), set: () => {} };
  /** The statements that this turn has counted, in the mode `BY_STATEMENT`. */
  readonly #sites: number[] = [];
  /** For each statement, how many turns have stopped at it because it was rare. */
  readonly #pauses = new Map<number, number>();
  #turns = 0;
  #turn = {
    thread: 0,
    limit: 0,
    choice: 0,
    mode: 0,
    beganAtStep: false,
    hasPaused: false,
    workAtStart: 0,
    repeats: 0,
    quiet: 0,
  };
  #stop: Stop = Stop.LIMIT;

  constructor(
    origins: ObjectOrigin[],
    initial: Int32Array,
    private readonly banned: ReadonlyMap<StepKind, string>,
    private readonly options: ExecutorOptions,
  ) {
    this.words = initial.slice();
    this.#versions = new Int32Array(initial.length);
    this.#visits = new Int32Array(initial.length);
    meter.work += initial.length / 200;
    const objects = origins.map((origin) => new ThreadObject(origin, options.isQuick ?? false));
    this.#threads = objects.map((own) => ({
      object: options.sharesFields ? (objects[0] as ThreadObject) : own,
      inputs: undefined,
      pending: undefined,
      line: 0,
      opening: [],
      checksum: 0,
    }));
  }

  get(address: number): number {
    return this.words[address] as number;
  }

  set(address: number, value: number): void {
    if (this.words[address] === value) return;
    this.words[address] = value;
    (this.#versions[address] as number)++;
    this.changes++;
  }

  objectOf(thread: number): ThreadObject {
    return this.#thread(thread).object;
  }

  #thread(thread: number): Thread {
    return this.#threads[thread] as Thread;
  }

  /** Gives a thread that is at rest its next call. */
  load(thread: number, method: string, ...args: number[]): void {
    this.#thread(thread).inputs = [{ method, args } satisfies Call];
  }

  /**
   * Takes one turn of up to `limit` steps. `choice` picks the outcome of a step that has several, and `mode` has bits
   * of `Mode`. A call that takes no step counts as one step, so with a limit of 0 nothing happens.
   */
  run(thread: number, limit: number, choice: number, mode: number): Stop {
    const own = this.#thread(thread);
    const { object, pending } = own;
    const inputs = own.inputs as Input[];
    this.taken = 0;
    if (this.choices.length > 0) this.choices = [];
    if (mode & Mode.LOGGED) this.#log = [];
    this.#turns++;
    this.#turn = {
      thread,
      limit,
      choice,
      mode,
      beganAtStep: pending !== undefined,
      hasPaused: this.#threads.some((other) => other.pending),
      workAtStart: 0,
      repeats: 0,
      quiet: 0,
    };
    if (pending && this.#waitsAt(pending)) return Stop.BLOCKED;

    const run = object.atRest(limit < SHORT_TURN || this.#turn.hasPaused);
    own.pending = undefined;
    object.runCall(run, { thread, inputs, answer: this.#answer });
    if (run.pending) {
      meter.work += INTERRUPTION_COST;
      object.isInterrupted = !this.options.sharesFields;
      [own.pending, own.line] = [run.pending, run.line];
      return this.#stop;
    }
    this.#keepOutput(own, run);
    object.isInterrupted = true;
    if (inputs.length === 1 && limit === 0) return Stop.LIMIT;
    this.taken ||= 1;
    if (run.fault) {
      this.#fault = JSON.stringify(run.fault);
      return Stop.FAULT;
    }
    object.isInterrupted = false;
    object.history.add(thread, inputs);
    own.inputs = undefined;
    own.checksum = withResult(own.checksum, run.result);
    this.result = run.result;
    return Stop.RETURNED;
  }

  #choiceAt(step: Step): number {
    const { thread, choice, mode } = this.#turn;
    const { kind } = step;
    if (!(mode & Mode.ALONE)) return choice;
    if (!kind.branches) return 0;
    return kind.seededChoice ?? (kind.model(this.#readOnly, thread, step, choice) === BLOCKED ? 0 : choice);
  }

  #sleepsAt(step: Step): boolean {
    const { thread, mode } = this.#turn;
    const { kind } = step;
    if (mode & Mode.ALONE && kind.spurious?.(this, thread, step)) return true;
    return (mode & Mode.STAYS_AWAKE) !== 0 && kind.wouldSleep?.(this, step) === true;
  }

  #waitsAt(step: Step): boolean {
    return (
      this.#sleepsAt(step) || step.kind.model(this.#readOnly, this.#turn.thread, step, this.#choiceAt(step)) === BLOCKED
    );
  }

  /** Whether the turn's mode asks it to stop before this step, so that the caller can judge a rule there. */
  #isWatched(step: Step, run: ThreadRun): boolean {
    const { thread, mode } = this.#turn;
    const cost = (mode & ANY_COST) !== 0 && costOf(step, run.regions);
    if (cost && mode & COST_MODES[cost]) return true;
    for (let other = 0; this.#turn.hasPaused && other < this.#threads.length; other++) {
      const theirs = this.#thread(other).pending;
      if (!theirs || !overlap(step, theirs)) continue;
      if (mode & Mode.SHARING) return true;
      if (mode & Mode.RACES && isRace(this, { thread, step }, { thread: other, step: theirs })) return true;
    }
    if (!(mode & Mode.RARE)) return false;
    // One statement may take steps of several kinds, as `+=` does.
    const key = run.site ^ (step.kind.name.charCodeAt(0) << 20);
    const pauses = this.#pauses.get(key) ?? 0;
    if (pauses < RARE_PAUSES) this.#pauses.set(key, pauses + 1);
    return pauses < RARE_PAUSES;
  }

  /** Counts the statement, unless a loop has come back to it, and says whether the turn has now counted too many. */
  #passesLimit(site: number): boolean {
    const sites = this.#sites;
    if (this.taken === 0) sites.length = 0;
    // One statement may take several steps in a row, so up to three of those count. More are taken for a loop.
    const isRepeat = sites.includes(site) && (sites.at(-1) !== site || sites.at(-3) === site);
    return this.taken === MAX_TURN || (!isRepeat && sites.push(site) > this.#turn.limit);
  }

  #reasonToStop(step: Step, run: ThreadRun): Stop | undefined {
    const turn = this.#turn;
    const { taken } = this;
    // If the turn began before a known step, the caller has already judged that step.
    if (turn.mode & ANY_WATCH && (taken > 0 || !turn.beganAtStep) && this.#isWatched(step, run)) return Stop.WATCHED;
    if (turn.mode & Mode.BY_STATEMENT ? this.#passesLimit(run.site) : taken === turn.limit) return Stop.LIMIT;
    if (taken === 0) turn.workAtStart = run.localWork;
    if (turn.mode & Mode.ALONE && hasDelayedTooLong(taken, run.localWork - turn.workAtStart)) return Stop.SPINNING;
    if (this.#sleepsAt(step)) return Stop.BLOCKED;
    if (turn.mode & Mode.STOPS_AT_SPIN) {
      if (this.#visits[step.address] !== this.#turns) turn.repeats = turn.quiet = 0;
      else if (++turn.repeats > BUSY_REPEATS || ++turn.quiet > QUIET_REPEATS) return Stop.SPINNING;
      this.#visits[step.address] = this.#turns;
    }
    return undefined;
  }

  #keepOutput(own: Thread, { output }: ThreadRun): void {
    if (own.inputs?.length === 1) own.opening = output;
    else if (this.taken > 0 && this.#turn.mode & Mode.LOGGED) (this.#log.at(-1) as LoggedStep).output = output;
  }

  /**
   * Called at each new step of the thread's code. Takes the step and gives its result, or gives nothing to stop there.
   */
  readonly #answer = (step: Step, run: ThreadRun): Result | undefined => {
    const turn = this.#turn;
    const own = this.#thread(turn.thread);
    const { kind, address } = step;
    this.#keepOutput(own, run);
    const banned = this.banned.get(kind);
    if (banned) run.fail("rule-violation", bannedStep(banned, run.line));
    const reason = this.#reasonToStop(step, run);
    this.#stop = reason ?? Stop.BLOCKED;
    if (reason !== undefined) return undefined;

    const { changes } = this;
    const version = this.#versions[address] as number;
    const choice = this.#choiceAt(step);
    const result = kind.model(this, turn.thread, step, choice);
    if (result === BLOCKED) return undefined;
    if (changes !== this.changes) turn.quiet = 0;
    if (changes !== this.changes && turn.mode & Mode.TO_A_CHANGE) turn.limit = this.taken + 1;
    if (choice !== 0) this.choices.push(this.taken, choice);
    if (kind === ALLOC && result === 0) this.emptyPool = address;
    if (turn.mode & Mode.LOGGED) {
      const versions: LoggedStep["versions"] = [version, this.#versions[address] as number];
      this.#log.push(Object.assign(textOf(step, run.line), { result, versions, output: [] }));
    }
    this.taken++;
    if (result === MISUSED) {
      this.#stop = Stop.MISUSED;
      return undefined;
    }
    own.checksum = withStep(own.checksum, step);
    return result;
  };

  // The methods below give JSON, so that no object of the realm reaches the code outside it.

  log(): string {
    return JSON.stringify(this.#log);
  }

  fault(): string {
    return this.#fault;
  }

  opening(thread: number): string {
    return JSON.stringify(this.#thread(thread).opening);
  }

  /** The step that a thread with a call takes next, or null if the call takes none. */
  next(thread: number): string {
    const own = this.#thread(thread);
    if (!own.pending && own.inputs?.length === 1) this.run(thread, 0, 0, 0);
    return JSON.stringify(own.pending ? textOf(own.pending, own.line) : null);
  }

  /** The thread's local variables and fields. A thread that has failed is shown as it was before its last step. */
  variables(thread: number): string {
    const { object, inputs = [], pending } = this.#thread(thread);
    const shown = pending ? [...inputs] : inputs.slice(0, -1);
    const variables = variablesOf(object.atRest(true), shown.length > 0 ? { thread, inputs: shown } : undefined);
    object.isInterrupted = true;
    return JSON.stringify(variables);
  }

  /** The ordinary fields and module variables that the thread's calls have changed. */
  changedFields(thread: number): string {
    const { object, inputs, pending } = this.#thread(thread);
    // A call that failed may have done so in an endless loop, and is replayed only up to its last step.
    const current = (pending ? inputs : inputs?.slice(0, -1)) ?? [];
    const run = object.construct();
    const first = new Map(fieldValues(run.instance as Instance, run));
    const changed = new Set<string>();
    for (const callRun of [...object.history.calls(), ...(current.length > 0 ? [{ thread, inputs: current }] : [])]) {
      run.runCall(callRun);
      for (const [name, value] of fieldValues(run.instance as Instance, run))
        if (first.get(name) !== value) changed.add(name);
    }
    return JSON.stringify([...changed].slice(0, 6));
  }

  /** Whether every thread takes the same steps when its calls are replayed on a new object without checkpoints. */
  matchesFreshRun(): boolean {
    return this.#threads.every(({ object, inputs, pending, checksum }, thread) => {
      const run = object.construct();
      let sum = 0;
      for (const [call, ...results] of [
        ...Array.from(object.history.calls(), (callRun) => callRun.inputs),
        ...(inputs ? [inputs] : []),
      ]) {
        let next = 0;
        const answer = (step: Step): Result | undefined => {
          if (next < results.length) sum = withStep(sum, step);
          return results[next++] as Result | undefined;
        };
        object.runCall(run, { thread, inputs: [call as Input], answer });
        if (call !== inputs?.[0]) sum = withResult(sum, run.result);
      }
      return sum === checksum && (!pending || (run.pending && withStep(0, run.pending)) === withStep(0, pending));
    });
  }
}
