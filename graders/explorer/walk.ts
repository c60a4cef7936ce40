// Follows one schedule, on the thread's true history and with no merging, and writes down what happens. Every finding
// is confirmed by a walk, so a trace is always something that the code really does.
import type { Move } from "../debugger/schedule";
import type { Operation } from "../linearizability/history";
import { IMPOSSIBLE } from "../linearizability/monitor";
import { describeCall, type StagedCall } from "../problem/scenario";
import type { Finding, TraceEntry } from "../report/report";
import { codeAt } from "../report/wording";
import { BLOCKED, type Memory, MISUSED, memoryOver, type Names, type Step } from "../sync/step";
import type { Edge, Variables } from "./automaton";
import { fillInNames, namesIn } from "./names";
import { hasDawdled } from "./protocol";
import { IDLE, type World } from "./world";

interface Walker {
  index: number;
  begun: boolean;
  announced: boolean;
  node: number;
  edge?: Edge;
  /** Of the last step in this call. */
  stepLine?: number;
  /** What the realm found by running ahead, last first. It holds until another thread changes memory. */
  ahead: Edge[];
}

/** `failed` ends the walk, with a `failure` unless the run was given up as too costly. */
export type Event = "blocked" | "stepped" | "returned" | "failed";

/** Mostly short turns, which find races, and a few long enough to outlast a back-off. */
const TURNS = [1, 1, 1, 1, 2, 2, 3, 3, 4, 5, 6, 8, 12, 20, 40, 300];

export class Walk {
  readonly trace: TraceEntry[] = [];
  readonly moves: Move[] = [];
  /** Those that have begun, with moves for their times. */
  readonly calls: Operation[] = [];
  /** By move: a sentence on a step that a student may not think possible. */
  readonly surprises = new Map<number, string>();
  readonly names: Names;
  readonly memory: Memory;
  /** The monitor's state. */
  history = 0;
  /** How many times a word of memory has changed. */
  changes = 0;
  /** The most items that were held with no call running. */
  mostItems = 0;
  failure: Finding | undefined;
  readonly #words: Map<number, number>;
  readonly #walkers: Walker[];
  #lastMover = -1;
  #ended = false;

  constructor(
    readonly world: World,
    schedule: readonly Move[] = [],
  ) {
    this.names = namesIn(world);
    this.#words = new Map(world.layout.memory);
    const { get, set } = memoryOver(this.#words);
    this.memory = {
      get,
      set: (address, value) => {
        if (get(address) !== value) this.changes++;
        set(address, value);
      },
    };
    this.#walkers = world.automaton
      .roots(world.scenario.size, world.scenario.threads.length, false)
      .map((node) => ({ index: 0, begun: false, announced: false, node, ahead: [] }));
    this.follow(schedule);
  }

  /** Whether every move was a step within an operation. */
  follow(schedule: readonly Move[]): boolean {
    let [plain, turnEnd] = [true, 0];
    for (const [index, { thread, choice }] of schedule.entries()) {
      while (turnEnd <= index || schedule[turnEnd]?.thread === thread) turnEnd++;
      plain = this.move(thread, choice, turnEnd - index - 1) === "stepped" && plain;
    }
    return plain;
  }

  get threads(): number[] {
    return [...this.#walkers.keys()];
  }

  get hasEnded(): boolean {
    return this.#ended;
  }

  /** Those that have ever held anything. */
  get addresses(): number[] {
    return [...this.#words.keys()];
  }

  note(entry: TraceEntry): void {
    this.trace.push({ ...entry, move: this.moves.length });
  }

  /** Where a thread is, also after the walk has failed. The one that failed is shown before its last step. */
  inspect(thread: number): Variables & { call?: StagedCall; line?: number } {
    if (this.call(thread)) this.next(thread);
    const { index, node, edge, stepLine } = this.#walker(thread);
    const call = this.world.scenario.threads[thread]?.[index];
    const { automaton } = this.world;
    if (edge?.to === "step") return { call, line: edge.line || undefined, ...automaton.variables(edge.node, true) };
    const line = edge?.to === "fault" ? edge.fault.line : stepLine;
    return {
      call,
      line: line || undefined,
      ...automaton.variables(node, edge?.to === "fault" && stepLine !== undefined),
    };
  }

  canMove(thread: number, choice: number): boolean {
    if (!this.call(thread)) return false;
    const { step } = this.next(thread);
    return (
      (choice === 0 || step.kind.branches === true) &&
      step.kind.model({ get: this.memory.get, set: () => {} }, thread, step, choice) !== BLOCKED
    );
  }

  #walker(thread: number): Walker {
    return this.#walkers[thread] as Walker;
  }

  /** The thread's current or next call, unless an earlier stage is still running or the walk has failed. */
  call(thread: number): StagedCall | undefined {
    if (this.#ended) return undefined;
    const calls = this.#walkers.map(({ index }, other) => this.world.scenario.threads[other]?.[index]);
    const call = calls[thread];
    return call && !calls.some((other) => other && other.stage < call.stage) ? call : undefined;
  }

  begun(thread: number): boolean {
    return this.#walker(thread).begun;
  }

  #asked(history: number, thread: number): number {
    const { monitor } = this.world;
    return this.begun(thread)
      ? history
      : monitor.after(history, monitor.callEvent(thread, this.call(thread) as StagedCall));
  }

  /** Whether the specification can make all these threads wait, once those that have not called yet have. */
  mayWait(threads: readonly number[]): boolean {
    return this.world.monitor.mayWait(
      threads.reduce((history, thread) => this.#asked(history, thread), this.history),
      threads,
    );
  }

  next(thread: number): { step: Step; line?: number; localWork?: number } {
    const walker = this.#walker(thread);
    walker.edge ??= this.world.automaton.runAhead(
      walker.node,
      this.call(thread) as StagedCall,
      thread,
      new Map(),
      0,
    )[0];
    return walker.edge?.to === "step" ? walker.edge : { step: IDLE };
  }

  changedFields(): string[] {
    return [...new Set(this.#walkers.flatMap(({ node }) => this.world.automaton.changedFields(node)))];
  }

  /** Puts the thread's call in the trace, with anything that it printed before its first step. */
  announce(thread: number): void {
    const walker = this.#walker(thread);
    if (walker.announced) return;
    walker.announced = true;
    this.next(thread);
    this.note({ thread, role: "call", text: describeCall(this.call(thread) as StagedCall) });
    this.#print(thread, walker.edge as Edge);
  }

  #print(thread: number, { output }: Edge): void {
    for (const { line, text } of output) this.note({ thread, line, role: "output", text });
  }

  /** Takes one step. `burst` is how many more the same thread is likely to take, and only saves time. */
  move(thread: number, choice = 0, burst = 0): Event {
    const call = this.call(thread);
    if (!call) return "blocked";
    const { automaton } = this.world;
    const walker = this.#walker(thread);
    const { step, line } = this.next(thread);
    const result = step.kind.model(this.memory, thread, step, choice);
    if (result === BLOCKED) return "blocked";
    this.moves.push({ thread, choice });
    this.announce(thread);
    this.history = this.#asked(this.history, thread);
    if (!walker.begun) this.calls.push({ thread, call, start: this.moves.length, end: Number.POSITIVE_INFINITY });
    walker.begun = true;
    walker.stepLine = line;
    if (step !== IDLE) this.note({ thread, line, role: "step", text: step.kind.describe(step, result, this.names) });
    const surprise = step.kind.surprise?.(result);
    if (surprise) {
      const wait = `${this.names.thread(thread)}'s wait${line ? ` on line ${line}` : ""}`;
      this.surprises.set(this.moves.length, `In this run, ${wait} ${surprise}.`);
    }
    if (result === MISUSED) {
      return this.#fail({ kind: "misuse", line, message: `${codeAt(line)} ${step.kind.misuse?.(step, this.names)}.` });
    }

    let edge = walker.edge as Edge;
    if (edge.to === "step") {
      if (this.#lastMover !== thread || choice !== 0 || walker.ahead.length === 0) {
        walker.ahead = automaton
          .runAhead(edge.node, result, thread, burst > 0 ? this.#words : new Map(), burst)
          .reverse();
      }
      walker.node = edge.node;
      edge = walker.ahead.pop() as Edge;
      this.#print(thread, edge);
    }
    this.#lastMover = thread;
    walker.edge = edge;
    if (edge.to === "fault") {
      this.#ended = true;
      if (edge.fault.inconclusive) return "failed";
      const message = fillInNames(edge.fault.message, this.world.layout);
      this.note({
        thread,
        line: edge.fault.line,
        role: "step",
        text: edge.fault.line ? "fails here" : "fails the problem's check",
      });
      return this.#fail({ kind: edge.fault.kind, line: edge.fault.line, message });
    }
    walker.node = edge.node;
    return edge.to === "return" ? this.#return(thread, call, edge.result) : "stepped";
  }

  #return(thread: number, call: StagedCall, result: string): Event {
    const { monitor } = this.world;
    Object.assign(this.calls.findLast((one) => one.thread === thread) as Operation, { end: this.moves.length, result });
    const hasResult = result !== "undefined" || monitor.expected(this.history, thread).length > 0;
    this.note({ thread, role: "return", text: hasResult ? `returns ${result}` : "returns" });
    const history = monitor.after(this.history, monitor.returnEvent(thread, result));
    if (history === IMPOSSIBLE) {
      return this.#fail({ kind: "wrong-result", message: monitor.objection(this.history, thread, call, result) });
    }
    this.history = history;
    this.mostItems = Math.max(this.mostItems, monitor.itemsHeld(history) ?? 0);
    const walker = this.#walker(thread);
    Object.assign(walker, {
      index: walker.index + 1,
      begun: false,
      announced: false,
      edge: undefined,
      stepLine: undefined,
    });
    return "returned";
  }

  #fail(finding: Finding): Event {
    (this.trace.at(-1) as TraceEntry).mark = "fault";
    this.failure = finding;
    this.#ended = true;
    return "failed";
  }

  /** Gives threads random turns until an operation ends. Some thread must have a call to make. */
  takeTurns(random: (below: number) => number, turns: number): Event {
    for (let turn = 0; turn < turns; turn++) {
      const threads = this.threads.filter((thread) => this.call(thread));
      const event = this.alone(threads[random(threads.length)] as number, TURNS[random(TURNS.length)] as number);
      if (event === "returned" || event === "failed") return event;
    }
    return "stepped";
  }

  /**
   * Runs one thread until its operation ends, it goes to sleep or `limit` steps have passed. If `wakeful`, it stops just
   * before it would sleep.
   */
  alone(thread: number, limit: number, wakeful = false): Event {
    let workAtStart: number | undefined;
    for (let left = limit; left > 0; left--) {
      if (!this.call(thread)) return "blocked";
      const { step, localWork = 0 } = this.next(thread);
      workAtStart ??= localWork;
      if (hasDawdled(limit - left, localWork - workAtStart)) break;
      if (wakeful && step.kind.dozes?.(this.memory, step)) return "blocked";
      const event = step.kind.spurious?.(this.memory, thread, step) ? "blocked" : this.move(thread, 0, left - 1);
      if (event !== "stepped") return event;
    }
    return "stepped";
  }
}
