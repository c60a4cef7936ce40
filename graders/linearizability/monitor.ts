// Checks linearizability one event at a time, where an event is a call or a return.
//
// An explanation is one way in which the history so far could have taken effect. It consists of a state of the model
// and a status for each thread, which says whether the thread's call has taken effect and with what result. A state of
// the monitor is the set of all explanations, and the history is linearizable as long as that set is not empty.
// Everything is interned and every transition is memoised, so a search pays for each only once.

import { Interner } from "../collections/interner";
import { PairMap } from "../collections/pair-map";
import { withRoom } from "../collections/room";
import { VectorSet } from "../collections/vector-set";
import { listed, tooEarlyMessage } from "../report/wording";
import { type Call, describeCall } from "../scenario/scenario";
import type { Model, ParsedState } from "./model";

/** The monitor's state after a history that has no explanation. */
export const IMPOSSIBLE = -1;

/** Thrown when so many calls overlap that the explanations of a history would not fit in the budget. */
export class TooManyExplanations extends Error {}

/**
 * The work that is charged for each outcome that the model gives, and how many characters of a state cost one more
 * unit.
 */
const [MODEL_COST, CHARACTERS_PER_UNIT] = [6, 25];

/**
 * A thread's status in one explanation: `call` has yet to take effect, or it has done so with `result` (`undefined` if
 * any result is accepted), or the thread is at rest between calls.
 */
type Status = { call: Call } | { result: string | undefined } | undefined;
const AT_REST = 0;
type Effect = { state: number; status: number };
const NO_EFFECTS: Effect[] = [];

/** An event is packed as the id of a status, shifted left by three bits, plus the thread's number. */
const threadOf = (event: number): number => event & 7;

/** Sorts the first so many numbers. Most lists are short, and for those a call of `sort` costs more than the sorting. */
function sortFirst(numbers: Int32Array, count: number): void {
  if (count > 32) numbers.subarray(0, count).sort();
  for (let end = 1; end < count; end++) {
    const value = numbers[end] as number;
    let at = end;
    for (; at > 0 && (numbers[at - 1] as number) > value; at--) numbers[at] = numbers[at - 1] as number;
    numbers[at] = value;
  }
}

function memoised(compute: (id: number) => number): (id: number) => number {
  const known = new Map<number, number>();
  return (id) => {
    let value = known.get(id);
    if (value === undefined) {
      value = compute(id);
      known.set(id, value);
    }
    return value;
  };
}

/** Words the possible results: "7 or 8", or "a value from 0 to 99" for a long run of consecutive numbers. */
function choices(results: string[]): string {
  const numbers = results.map(Number).sort((a, b) => a - b);
  const isRange = numbers.length > 5 && numbers.every((value, index) => value === Number(numbers[0]) + index);
  return isRange ? `a value from ${numbers[0]} to ${numbers.at(-1)}` : listed(results, "or");
}

/** A renaming of threads, and of the items in calls and results. */
export interface HistoryRenamer {
  /** For each thread, its new number. */
  readonly threads: readonly number[];
  call(call: Call): Call;
  result(text: string): string;
}

export class Monitor {
  /** Whether the model had asked which thread calls, when it was last applied. */
  readsCaller = false;
  readonly #modelStates = new Interner<string>();
  readonly #statuses = new Interner<Status>();
  readonly #pendingIds = new Map<string, Map<number | undefined, number>>();
  readonly #anyResult: number;
  /** An explanation is stored as the id of each thread's status, followed by the id of a model state. */
  readonly #explanations = new VectorSet();
  /** A state of the monitor is stored as a sorted list of the ids of its explanations. */
  readonly #states = new VectorSet();
  readonly #scratch: Int32Array;
  /** Each list has the model states and statuses that can follow when some call takes effect. */
  readonly #effects: Effect[][] = [];
  /** By model state and call event, the index of a list. The event is thread 0's until the model asks who calls. */
  readonly #effectIds = new PairMap();
  /** For each explanation, the explanations in which one more phase of some call has taken effect. */
  readonly #steps: number[][] = [];
  /** By state of the monitor and event, the state that follows. The next five fields are caches too. */
  readonly #transitions = new PairMap();
  readonly #held: (number | null)[] = [];
  readonly #parsed: ParsedState[] = [];
  readonly #stateLists: ParsedState[][] = [];
  readonly #stateListIds = new PairMap();
  readonly #mayWait = new PairMap();
  /** The explanations of the state that is being built. */
  #found = new Int32Array(64);
  #foundCount = 0;
  /** For each explanation, the number of the last transition that found it. This saves clearing a visited set. */
  #foundIn = new Int32Array(256);
  #transitionCount = 0;

  /** The monitor's state 0 stands for the empty history. */
  constructor(
    readonly model: Model,
    private readonly threads: number,
    /** Adds up the work of everything that was not yet memoised. One unit is about one replayed step. */
    readonly meter = { work: 0 },
    private readonly maxExplanations = Number.POSITIVE_INFINITY,
  ) {
    this.#statuses.add("", undefined);
    this.#anyResult = this.#done(undefined);
    this.#scratch = new Int32Array(threads + 1);
    this.atRest(model.initial);
  }

  /** A new monitor like this one, for another model. */
  withModel(model: Model): Monitor {
    return new Monitor(model, this.threads, this.meter, this.maxExplanations);
  }

  /** Returns the monitor's state in which no call is running and the model is in the given state. */
  atRest(modelState: string): number {
    this.meter.work += modelState.length / CHARACTERS_PER_UNIT;
    for (let thread = 0; thread < this.threads; thread++) this.#scratch[thread] = AT_REST;
    this.#scratch[this.threads] = this.#modelStates.add(modelState, modelState);
    this.#found[0] = this.#explanations.add(this.#scratch, this.threads + 1);
    return this.#stateOf(1);
  }

  #pending(call: Call): number {
    const { method, args } = call;
    if (args.length > 1) return this.#statuses.add(`>${describeCall(call)}`, { call });
    // Most calls have at most one argument, and are found without building a key.
    const known = this.#pendingIds.get(method) ?? new Map<number | undefined, number>();
    let id = known.get(args[0]);
    if (id === undefined) {
      id = this.#statuses.add(`>${describeCall(call)}`, { call });
      this.#pendingIds.set(method, known.set(args[0], id));
    }
    return id;
  }

  #done(result: string | undefined): number {
    return this.#statuses.add(result === undefined ? "*" : `=${result}`, { result });
  }

  callEvent(thread: number, call: Call): number {
    return (this.#pending(call) << 3) | thread;
  }

  returnEvent(thread: number, result: string): number {
    return (this.#done(result) << 3) | thread;
  }

  /** Reads the status of thread `index` in an explanation, or its model state if `index` is the number of threads. */
  #word(explanation: number, index: number): number {
    return this.#explanations.words[explanation * (this.threads + 1) + index] as number;
  }

  #modelState(explanation: number): string {
    return this.#modelStates.get(this.#word(explanation, this.threads));
  }

  /** Returns the explanation with another status for the thread, and optionally another model state. */
  #changed(explanation: number, thread: number, status: number, state = this.#word(explanation, this.threads)): number {
    const scratch = this.#scratch;
    for (let other = 0; other < this.threads; other++) scratch[other] = this.#word(explanation, other);
    scratch[thread] = status;
    scratch[this.threads] = state;
    return this.#explanations.add(scratch, scratch.length);
  }

  #effectsOf(explanation: number, thread: number): Effect[] {
    const id = this.#word(explanation, thread);
    const status = this.#statuses.get(id);
    if (!status || !("call" in status)) return NO_EFFECTS;
    const state = this.#word(explanation, this.threads);
    const known = this.#effectIds.get(state, (id << 3) | (this.readsCaller ? thread : 0));
    if (known !== undefined) return this.#effects[known] as Effect[];
    const outcomes = this.model.apply(this.#modelState(explanation), status.call, thread);
    const effects = outcomes.map(({ state: after, result, next }): Effect => {
      this.meter.work += MODEL_COST + after.length / CHARACTERS_PER_UNIT;
      return { state: this.#modelStates.add(after, after), status: next ? this.#pending(next) : this.#done(result) };
    });
    this.readsCaller = this.model.readsCaller();
    this.#effectIds.add(state, (id << 3) | (this.readsCaller ? thread : 0), this.#effects.push(effects) - 1);
    return effects;
  }

  #stepsFrom(explanation: number): number[] {
    let steps = this.#steps[explanation];
    if (!steps) {
      steps = [];
      for (let thread = 0; thread < this.threads; thread++) {
        for (const { state, status } of this.#effectsOf(explanation, thread)) {
          steps.push(this.#changed(explanation, thread, status, state));
        }
      }
      this.meter.work += (2 + steps.length) / 4;
      this.#steps[explanation] = steps;
    }
    return steps;
  }

  #find(explanation: number): void {
    if (explanation >= this.#foundIn.length) this.#foundIn = withRoom(this.#foundIn, explanation + 1);
    if (this.#foundIn[explanation] === this.#transitionCount) return;
    this.#foundIn[explanation] = this.#transitionCount;
    if (this.#foundCount === this.#found.length) this.#found = withRoom(this.#found, this.#foundCount + 1);
    this.#found[this.#foundCount++] = explanation;
  }

  /** Finds every explanation that follows from those found so far, when more of the pending calls take effect. */
  #close(): void {
    for (let at = 0; at < this.#foundCount; at++) {
      if (this.#foundCount > this.maxExplanations) throw new TooManyExplanations();
      const steps = this.#stepsFrom(this.#found[at] as number);
      for (let index = 0; index < steps.length; index++) this.#find(steps[index] as number);
    }
  }

  /** The state that consists of the first so many explanations in `#found`. */
  #stateOf(count: number): number {
    if (count === 0) return IMPOSSIBLE;
    this.meter.work += 2 + count / 4;
    sortFirst(this.#found, count);
    return this.#states.add(this.#found, count);
  }

  /** Returns the state that follows the event, or `IMPOSSIBLE`. */
  after(id: number, event: number): number {
    return this.#transitions.get(id, event) ?? this.#computeTransition(id, event);
  }

  #computeTransition(id: number, event: number): number {
    const thread = threadOf(event);
    const status = event >> 3;
    const isCall = "call" in (this.#statuses.get(status) as object);
    const { words, starts } = this.#states;
    this.#transitionCount++;
    this.#foundCount = 0;
    for (let at = starts[id] as number; at < (starts[id + 1] as number); at++) {
      const explanation = words[at] as number;
      const own = this.#word(explanation, thread);
      if (isCall) this.#find(this.#changed(explanation, thread, status));
      else if (own === status || own === this.#anyResult) this.#find(this.#changed(explanation, thread, AT_REST));
    }
    // A return only removes explanations from a set that was closed, and what is left needs no closing again.
    if (isCall) this.#close();
    return this.#transitions.add(id, event, this.#stateOf(this.#foundCount));
  }

  #waits(explanation: number, thread: number): boolean {
    const status = this.#statuses.get(this.#word(explanation, thread));
    return !status || ("call" in status && this.#effectsOf(explanation, thread).length === 0);
  }

  /** Whether, in some explanation, the specification makes the pending calls of all these threads wait. */
  mayWait(id: number, threads: readonly number[]): boolean {
    let wanted = 0;
    for (const thread of threads) wanted |= 1 << thread;
    return (this.#mayWait.get(id, wanted) ?? this.#mayWait.add(id, wanted, Number(this.#allWait(id, threads)))) === 1;
  }

  #allWait(id: number, threads: readonly number[]): boolean {
    const { words, starts } = this.#states;
    for (let at = starts[id] as number; at < (starts[id + 1] as number); at++)
      if (threads.every((thread) => this.#waits(words[at] as number, thread))) return true;
    return false;
  }

  /** How many explanations the state has. */
  sizeOf(id: number): number {
    return (this.#states.starts[id + 1] as number) - (this.#states.starts[id] as number);
  }

  #parse(modelState: number): ParsedState {
    this.#parsed[modelState] ??= this.model.parse(this.#modelStates.get(modelState));
    return this.#parsed[modelState];
  }

  /**
   * Lists the states that the model may be in. With `before`, it lists only those in which that call has had no effect
   * yet.
   */
  modelStates(id: number, before?: { thread: number; call: Call }): ParsedState[] {
    this.meter.work += this.sizeOf(id) / 32;
    const event = before ? this.callEvent(before.thread, before.call) : AT_REST;
    const index =
      this.#stateListIds.get(id, event) ??
      this.#stateListIds.add(id, event, this.#stateLists.push(this.#findModelStates(id, event)) - 1);
    return this.#stateLists[index] as ParsedState[];
  }

  #findModelStates(id: number, event: number): ParsedState[] {
    const states = new Set<number>();
    const { words, starts } = this.#states;
    for (let at = starts[id] as number; at < (starts[id + 1] as number); at++) {
      const own = event === AT_REST ? AT_REST : this.#word(words[at] as number, threadOf(event));
      if (own === AT_REST || own === event >> 3) states.add(this.#word(words[at] as number, this.threads));
    }
    const parsed: ParsedState[] = [];
    for (const state of states) parsed.push(this.#parse(state));
    return parsed;
  }

  /** Returns a function that gives the image of a state of the monitor. `ofModel` gives that of a model state. */
  renamer(renamer: HistoryRenamer, ofModel: (modelState: string) => string): (id: number) => number {
    const { threads } = this;
    const ofStatus = memoised((id) => {
      const status = this.#statuses.get(id);
      if (!status) return AT_REST;
      if ("call" in status) return this.#pending(renamer.call(status.call));
      return this.#done(status.result && renamer.result(status.result));
    });
    const ofModelState = memoised((id) => {
      const image = ofModel(this.#modelStates.get(id));
      return this.#modelStates.add(image, image);
    });
    const ofExplanation = memoised((id) => {
      for (let thread = 0; thread < threads; thread++)
        this.#scratch[renamer.threads[thread] as number] = ofStatus(this.#word(id, thread));
      this.#scratch[threads] = ofModelState(this.#word(id, threads));
      return this.#explanations.add(this.#scratch, threads + 1);
    });
    return (id) => {
      const size = this.sizeOf(id);
      const start = this.#states.starts[id] as number;
      this.#found = withRoom(this.#found, size);
      for (let at = 0; at < size; at++) this.#found[at] = ofExplanation(this.#states.words[start + at] as number);
      return this.#stateOf(size);
    };
  }

  /** The most items that the object holds in any explanation, or null while a call is running. */
  itemsHeld(id: number): number | null {
    if (this.#held[id] === undefined) {
      const first = this.#states.words[this.#states.starts[id] as number] as number;
      let isAtRest = true;
      for (let thread = 0; thread < this.threads; thread++) isAtRest &&= this.#word(first, thread) === AT_REST;
      this.#held[id] = isAtRest ? Math.max(...this.#findModelStates(id, AT_REST).map(this.model.items)) : null;
    }
    return this.#held[id];
  }

  /** The results that the thread's call could return now. */
  expected(id: number, thread: number): string[] {
    const statuses = [...this.#states.get(id)].map((one) => this.#statuses.get(this.#word(one, thread)));
    return [...new Set(statuses.flatMap((status) => (status && "result" in status && status.result) || []))].sort();
  }

  /** Words the finding for a call that has returned an impossible `result`. */
  describeWrongResult(id: number, thread: number, call: Call, result: string): string {
    const expected = this.expected(id, thread);
    const returned = `${describeCall(call)} returned${result === "undefined" && expected.length === 0 ? "" : ` ${result}`}`;
    if (expected.length > 0) return `${returned}, but it should have returned ${choices(expected)}.`;
    const reason = this.model.describe(this.#modelState(this.#states.get(id)[0] as number));
    return tooEarlyMessage(returned, reason);
  }
}
