// Runs one schedule on the student's real code, without automata, and records what happens. Every finding is confirmed
// by an execution, so a trace always shows something that the code really does.

import type { Operation } from "../../linearizability/history";
import type { ParsedState } from "../../linearizability/model";
import { RunMonitor } from "../../linearizability/run-monitor";
import type { Fault } from "../../realm/submission";
import type { Finding } from "../../report/report";
import { codeAt } from "../../report/wording";
import { type Call, describeCall, labelsOf, type StagedCall } from "../../scenario/scenario";
import { type Move, moveOf, runLength } from "../../scenario/schedule";
import { BLOCKED, type Memory, type Names, type Step } from "../../sync/step";
import type { Executor, ExecutorOptions } from "../automata/executor";
import type { Variables } from "../automata/protocol";
import { type StepText, stepOf } from "../automata/protocol";
import { type LoggedStep, Mode, Stop } from "../automata/turn";
import { fillInNames, namesIn } from "./names";
import { type CallStatus, heldAfter, mayCall, type StateView } from "./state-view";
import { IDLE, type System, systemWith } from "./system";
import { Trace } from "./trace";

/** A move that gives a thread at rest its next call. Schedules from a search of every mix have these. */
export interface NewCall extends Move {
  choice: -1;
  call: Call;
}

/** How a turn ended. `failed` ends the execution, which then has a `failure` unless it was given up as too costly. */
export type TurnResult = "blocked" | "stepped" | "returned" | "failed";

class ThreadProgress {
  /** The thread's current or next call, and its index. */
  call: StagedCall | undefined;
  index = 0;
  isLoaded = false;
  isCallTraced = false;
  /** Set once the call has begun. */
  operation: Operation | undefined;
  next: { step: Step; line?: number } | undefined;
  /** The line at which the call failed. */
  lastLine: number | undefined;
  /** A call that has returned and that a later call must end, as an unlock ends a lock. */
  held: Call | undefined;
  readonly counts = new Map<string, number>();
  variables: Variables | undefined;

  constructor(first: StagedCall | undefined) {
    this.call = first;
  }
}

/** The stage while no thread has a call to make. */
const NO_STAGE = 2 ** 30;

/**
 * A call that runs in one turn is traced without its steps, unless it is within this many moves of either end of the
 * schedule.
 */
const DETAILED_MOVES = 1000;
/** Once a trace has this many entries, all calls in that middle part are traced without their steps. */
const LONG_TRACE = 20_000;
/** Looking for changed fields replays every call and compares the heap after each. */
const MAX_CALLS_COMPARED = 100;
const NO_LOG: LoggedStep[] = [];

export class Execution implements StateView {
  /** The execution has its own copy of the scenario, to which `add` appends calls. */
  readonly system: System;
  readonly threads: number[];
  readonly trace: Trace;
  readonly moves: Move[] = [];
  /** The calls that have begun. Their start and end times count moves. */
  readonly calls: Operation[] = [];
  readonly names: Names;
  readonly memory: Memory;
  readonly monitor: RunMonitor;
  readonly executor: Executor;
  /** Why the last turn ended. */
  stop: Stop = Stop.LIMIT;
  /** The most items that the object has held at any time when no call was running. */
  mostItems = 0;
  /** The first call that the problem's usage did not allow when it began. */
  usageViolation: Operation | undefined;
  failure: Finding | undefined;
  hasEnded = false;
  readonly #progress: ThreadProgress[];
  #stage = 0;
  #lastStage = 0;

  /** Follows the schedule at once. With the option `isQuick` no trace is kept. */
  constructor(system: System, schedule: readonly (Move | NewCall)[] = [], options: ExecutorOptions = {}) {
    const { start } = system;
    const { size, threads } = (start?.system ?? system).scenario;
    const added = schedule.filter((move) => "call" in move);
    const withAdded = (calls: Call[], thread: number): Call[] => [
      ...calls,
      ...added.flatMap((one) => (one.thread === thread ? one.call : [])),
    ];
    const labels = options.isQuick ? system.scenario.labels : labelsOf(threads.map(withAdded), system.definition);
    this.system = systemWith(system, { size, threads: threads.map((calls) => [...calls]), labels });
    this.threads = [...threads.keys()];
    this.names = namesIn(this.system);
    this.monitor = new RunMonitor(system.monitor, system.definition.usage !== undefined);
    this.executor = system.automaton.newExecutor(size, threads.length, options);
    const { words } = this.executor;
    this.memory = { get: (address) => words[address] ?? 0, set: () => {} };
    this.#progress = threads.map((calls) => new ThreadProgress(calls[0]));
    this.trace = new Trace(this.moves, this.names, !options.isQuick);
    this.#lastStage = Math.max(0, ...threads.map((calls) => calls.at(-1)?.stage ?? 0));
    this.#findStage();
    this.follow(start ? [...start.moves, ...schedule] : schedule);
  }

  /** Takes the moves in order. Says whether each was a plain step, which did not block, fail or end a call. */
  follow(schedule: readonly (Move | NewCall)[]): boolean {
    let isPlain = true;
    for (let at = 0; at < schedule.length; ) {
      const move = schedule[at] as Move | NewCall;
      if ("call" in move) {
        this.add(move.thread, move.call);
        at++;
        continue;
      }
      const end = at + runLength(schedule, at);
      for (let event: TurnResult = "stepped"; at < end && event !== "blocked"; at += this.executor.taken) {
        const isBrief = at > DETAILED_MOVES && at < schedule.length - DETAILED_MOVES;
        event = this.run(move.thread, end - at, move.choice, 0, isBrief);
        isPlain &&= event === "stepped";
      }
      at = end;
    }
    return isPlain;
  }

  /** Gives another call to a thread that has none left. If all threads are at rest, the call starts a new stage. */
  add(thread: number, { method, args }: Call): StagedCall {
    if (this.#stage === NO_STAGE) this.#stage = ++this.#lastStage;
    const call = { method, args, stage: this.#stage };
    this.system.scenario.threads[thread]?.push(call);
    this.#of(thread).call ??= call;
    return call;
  }

  #listed(thread: number): StagedCall | undefined {
    return this.#progress[thread]?.call;
  }

  #findStage(): void {
    let stage = NO_STAGE;
    for (const { call } of this.#progress) if (call && call.stage < stage) stage = call.stage;
    this.#stage = stage;
  }

  #of(thread: number): ThreadProgress {
    return this.#progress[thread] as ThreadProgress;
  }

  /** The monitor's state. */
  get history(): number {
    return this.monitor.id;
  }

  /** How many times a word of memory has changed. */
  get changes(): number {
    return this.executor.changes;
  }

  /** Whether no thread has a call to make. */
  get isAtRest(): boolean {
    return this.#stage === NO_STAGE;
  }

  /** The threads that have a call to make, and may make it now. */
  get activeThreads(): number[] {
    return this.threads.filter((thread) => this.call(thread));
  }

  /** A new execution of the first so many moves, which can be run further while this one stays where it is. */
  copy(moves = this.moves.length): Execution {
    return new Execution(this.system, this.moves.slice(0, moves));
  }

  finishesWithin(thread: number, steps: number): boolean {
    return this.copy().alone(thread, steps) === "returned";
  }

  /** The addresses whose words differ from what the constructor left in them. */
  get addresses(): number[] {
    const [initial, { words }] = [new Map(this.system.layout.memory), this.executor];
    const addresses = [...initial.keys()].filter((address) => words[address] === 0);
    for (let address = 0; address < words.length; address++)
      if (words[address] !== 0 && words[address] !== initial.get(address)) addresses.push(address);
    return addresses;
  }

  /**
   * The thread's current or next call. It has none while an earlier stage is running, or once the execution has ended.
   */
  call(thread: number): StagedCall | undefined {
    const call = this.#listed(thread);
    return call && !this.hasEnded && call.stage <= this.#stage ? call : undefined;
  }

  begun(thread: number): boolean {
    return this.#of(thread).operation !== undefined;
  }

  /** The call that the thread is in, or else the last that it made. */
  lastCallOf(thread: number): Operation | undefined {
    return this.calls.findLast((call) => call.thread === thread);
  }

  held(thread: number): Call | undefined {
    return this.#of(thread).held;
  }

  /** How many calls of the method the thread has finished. */
  countOf(thread: number, method: string): number {
    return this.#of(thread).counts.get(method) ?? 0;
  }

  callStatus(thread: number): CallStatus {
    const call = this.call(thread);
    const nth = call && 1 + this.countOf(thread, call.method);
    return { call, held: this.held(thread), isRunning: this.begun(thread), nth };
  }

  nextStep(thread: number): Step {
    return this.next(thread).step;
  }

  modelStatesBefore(thread: number, asked: readonly number[] = []): ParsedState[] {
    const call = this.begun(thread) && this.call(thread);
    if (!call && asked.length === 0) return this.monitor.states;
    return this.system.monitor.modelStates(this.#asked(asked), call ? { thread, call } : undefined);
  }

  /** The state that the monitor would have if each of these threads had begun its call. */
  #asked(threads: readonly number[]): number {
    const { monitor } = this.system;
    const ask = (history: number, thread: number): number =>
      this.begun(thread) ? history : monitor.after(history, monitor.callEvent(thread, this.call(thread) as Call));
    return threads.reduce(ask, this.history);
  }

  /** Whether the specification allows all these threads to wait, supposing that each has begun its call. */
  mayWait(threads: readonly number[]): boolean {
    return this.system.monitor.mayWait(this.#asked(threads), threads);
  }

  #load(thread: number, { method, args }: Call): void {
    const progress = this.#of(thread);
    if (progress.isLoaded) return;
    progress.isLoaded = true;
    // Spreading a list is slow, and most calls have at most one argument.
    if (args.length === 0) this.executor.load(thread, method);
    else if (args.length === 1) this.executor.load(thread, method, args[0] as number);
    else this.executor.load(thread, method, ...args);
  }

  /** The step that the thread takes next. The thread must have a call to make. */
  next(thread: number): { step: Step; line?: number } {
    const progress = this.#of(thread);
    if (!progress.next) {
      this.#load(thread, this.#listed(thread) as Call);
      const text: StepText | null = JSON.parse(this.executor.next(thread));
      progress.next = text ? { step: stepOf(text), line: text.line } : { step: IDLE };
      progress.variables = undefined;
    }
    return progress.next;
  }

  canMove(thread: number, choice: number): boolean {
    if (!this.call(thread)) return false;
    const { step } = this.next(thread);
    return (
      (choice === 0 || step.kind.branches === true) && step.kind.model(this.memory, thread, step, choice) !== BLOCKED
    );
  }

  /** A thread's call, line and variables, for the debugger. A thread that has failed is shown before its last step. */
  inspect(thread: number): Variables & { call?: StagedCall; line?: number } {
    const progress = this.#of(thread);
    const line = progress.lastLine ?? (this.call(thread) || this.begun(thread) ? this.next(thread).line : undefined);
    const variables = progress.variables ?? JSON.parse(this.executor.variables(thread));
    progress.variables = variables;
    return { call: this.#listed(thread), line: line || undefined, ...variables };
  }

  changedFields(): string[] {
    if (this.calls.length > MAX_CALLS_COMPARED) return [];
    return [...new Set(this.threads.flatMap((thread): string[] => JSON.parse(this.executor.changedFields(thread))))];
  }

  /** Puts the thread's call in the trace, with anything that it printed before its first step. */
  traceCall(thread: number): void {
    if (!this.begun(thread)) this.next(thread);
    this.#traceCall(thread, true);
  }

  #traceCall(thread: number, withOutput: boolean): void {
    if (this.#of(thread).isCallTraced || !this.trace.isKept) return;
    this.#of(thread).isCallTraced = true;
    this.trace.add({ thread, role: "call", text: describeCall(this.#listed(thread) as Call) });
    if (withOutput) this.trace.addOutput(thread, JSON.parse(this.executor.opening(thread)));
  }

  /** Takes one step. */
  move(thread: number, choice = 0): TurnResult {
    return this.run(thread, 1, choice);
  }

  /** Takes up to `limit` steps of one call. With `isBrief`, a call that takes all its steps now is traced without them. */
  run(thread: number, limit: number, choice = 0, mode = 0, isBrief = false): TurnResult {
    const { executor, moves } = this;
    const [call, progress] = [this.call(thread), this.#of(thread)];
    if (!call) return "blocked";
    this.#load(thread, call);
    const isLogged = this.trace.isKept && !(isBrief && this.trace.entries.length > LONG_TRACE);
    const stop = executor.run(thread, limit, choice, mode | (isLogged ? Mode.LOGGED : 0));
    const { taken, choices } = executor;
    this.stop = stop;
    if (taken === 0) return stop === Stop.BLOCKED ? "blocked" : "stepped";

    const isWhole = !progress.operation && stop === Stop.RETURNED;
    const isDetailed = isLogged && !(isBrief && isWhole);
    const log: LoggedStep[] = isDetailed ? JSON.parse(executor.log()) : NO_LOG;
    progress.next = progress.variables = undefined;
    const plainMove = moveOf(thread, 0);
    for (let index = 0, chosen = 0; index < taken; index++) {
      const hasChoice = chosen < choices.length && choices[chosen] === index;
      moves.push(hasChoice ? moveOf(thread, choices[chosen + 1] as number) : plainMove);
      if (hasChoice) chosen += 2;
      if (!progress.operation) this.#begin(thread, call, isDetailed);
      if (index < log.length) this.trace.addStep(progress.operation as Operation, log[index] as LoggedStep);
    }
    if (stop === Stop.RETURNED) return this.#return(thread, call, executor.result, isDetailed ? log.at(-1)?.line : 0);
    if (stop === Stop.FAULT) return this.#fault(thread, JSON.parse(executor.fault()));
    if (stop !== Stop.MISUSED) return stop === Stop.BLOCKED ? "blocked" : "stepped";
    const { step, line } = this.next(thread);
    return this.#fail({ kind: "misuse", line, message: `${codeAt(line)} ${step.kind.misuse?.(step, this.names)}.` });
  }

  #begin(thread: number, call: StagedCall, withOutput: boolean): void {
    const operation = { thread, call, start: this.moves.length, end: Number.POSITIVE_INFINITY, result: undefined };
    if (this.trace.isKept && !this.usageViolation && !mayCall(this, thread, call, false))
      this.usageViolation = operation;
    this.#traceCall(thread, withOutput);
    this.monitor.begin(thread, call);
    this.calls.push(operation);
    this.#of(thread).operation = operation;
  }

  #fault(thread: number, { kind, line, message, inconclusive }: Fault): TurnResult {
    this.#of(thread).lastLine = line;
    this.hasEnded = true;
    if (inconclusive) return "failed";
    this.trace.add({ thread, line, role: "step", text: line ? "fails here" : "fails the problem's check" });
    return this.#fail({ kind, line, message: fillInNames(message, this.system.layout) });
  }

  #return(thread: number, call: StagedCall, result: string, line = 0): TurnResult {
    const { monitor, definition } = this.system;
    const progress = this.#of(thread);
    const operation = progress.operation as Operation;
    operation.end = this.moves.length;
    operation.result = result;
    if (this.trace.isKept) {
      const hasResult = result !== "undefined" || this.monitor.expectsResult(thread);
      this.trace.add({ thread, role: "return", text: hasResult ? `returns ${result}` : "returns" });
    }
    if (!this.monitor.end(thread, result)) {
      progress.lastLine = line;
      return this.#fail({
        kind: "wrong-result",
        message: monitor.describeWrongResult(this.history, thread, call, result),
      });
    }
    this.mostItems = Math.max(this.mostItems, this.monitor.itemsHeld ?? 0);
    const calls = this.system.scenario.threads[thread] as StagedCall[];
    progress.call = ++progress.index < calls.length ? calls[progress.index] : undefined;
    progress.isLoaded = progress.isCallTraced = false;
    progress.operation = undefined;
    progress.held = heldAfter(definition, progress.held, call);
    progress.counts.set(call.method, 1 + this.countOf(thread, call.method));
    this.#findStage();
    return "returned";
  }

  #fail(finding: Finding): TurnResult {
    this.trace.markLastAsFault();
    this.failure = finding;
    this.hasEnded = true;
    return "failed";
  }

  /**
   * Runs one thread until its call ends, it goes to sleep or it has taken `limit` steps. With `staysAwake`, it stops
   * just before the step that would put it to sleep.
   */
  alone(thread: number, limit: number, staysAwake = false): TurnResult {
    return this.run(thread, limit, 0, Mode.ALONE | (staysAwake ? Mode.STAYS_AWAKE : 0));
  }
}
