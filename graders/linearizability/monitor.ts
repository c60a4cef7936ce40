// Checks linearizability one event at a time. A monitor state is the set of explanations of the history so far: a
// model state, and for each thread whether its call has taken effect and with what result. Everything is interned and
// every transition memoised, so a search pays for each once.
import { Interner } from "../collections/interner";
import { VectorSet } from "../collections/vector-set";
import { type Call, describeCall } from "../problem/scenario";
import { listed } from "../report/wording";
import type { Model } from "./model";

export const IMPOSSIBLE = -1;

/** Where a thread is in one explanation: before the phase `call`, or done with `result`, or else at rest. */
type Status = { call: Call } | { result: string | undefined } | undefined;
const AT_REST = 0;

/** An event is a status and three bits of thread. */
const threadOf = (event: number): number => event & 7;

export class Monitor {
  readonly #modelStates = new Interner<string>();
  readonly #statuses = new Interner<Status>();
  readonly #anyResult: number;
  /** Each is the threads' statuses, then a model state. */
  readonly #explanations = new VectorSet();
  /** Each is a sorted list of explanations. */
  readonly #states = new VectorSet();
  readonly #draft: Int32Array;
  /** By model state and event: the model states and statuses that follow. */
  readonly #effects: [state: number, status: number][][][] = [];
  /** By explanation: those in which one more phase has taken effect. */
  readonly #steps: number[][] = [];
  readonly #transitions: Map<number, number>[] = [];
  readonly #held: (number | null)[] = [];

  /** State 0 is the empty history. */
  constructor(
    private readonly model: Model,
    private readonly threads: number,
  ) {
    this.#statuses.add("", undefined);
    this.#anyResult = this.#done(undefined);
    this.#modelStates.add(model.initial, model.initial);
    this.#draft = new Int32Array(threads + 1);
    this.#close([this.#explanations.add(this.#draft, threads + 1)]);
  }

  #pending(call: Call): number {
    return this.#statuses.add(`>${describeCall(call)}`, { call });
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

  #word(explanation: number, index: number): number {
    return this.#explanations.words[explanation * (this.threads + 1) + index] as number;
  }

  #modelState(explanation: number): string {
    return this.#modelStates.get(this.#word(explanation, this.threads));
  }

  #changed(explanation: number, thread: number, status: number, state = this.#word(explanation, this.threads)): number {
    const draft = this.#draft;
    for (let other = 0; other < this.threads; other++) draft[other] = this.#word(explanation, other);
    draft[thread] = status;
    draft[this.threads] = state;
    return this.#explanations.add(draft, draft.length);
  }

  #effectsOf(explanation: number, thread: number): [state: number, status: number][] {
    const [state, id] = [this.#word(explanation, this.threads), this.#word(explanation, thread)];
    const status = this.#statuses.get(id);
    if (!status || !("call" in status)) return [];
    this.#effects[state] ??= [];
    const event = (id << 3) | thread;
    this.#effects[state][event] ??= this.model
      .apply(this.#modelState(explanation), status.call, thread)
      .map(({ state: after, result, next }) => [
        this.#modelStates.add(after, after),
        next ? this.#pending(next) : this.#done(result),
      ]);
    return this.#effects[state][event];
  }

  #stepsFrom(explanation: number): number[] {
    let steps = this.#steps[explanation];
    if (!steps) {
      steps = [];
      for (let thread = 0; thread < this.threads; thread++) {
        for (const [state, status] of this.#effectsOf(explanation, thread)) {
          steps.push(this.#changed(explanation, thread, status, state));
        }
      }
      this.#steps[explanation] = steps;
    }
    return steps;
  }

  /** Adds every explanation in which more of the pending calls have taken effect. */
  #close(seeds: number[]): number {
    if (seeds.length === 0) return IMPOSSIBLE;
    const found = new Set(seeds);
    for (const explanation of found) for (const later of this.#stepsFrom(explanation)) found.add(later);
    const id = this.#states.add(new Int32Array([...found]).sort(), found.size);
    this.#transitions[id] ??= new Map();
    return id;
  }

  after(id: number, event: number): number {
    return (this.#transitions[id] as Map<number, number>).get(event) ?? this.#learn(id, event);
  }

  #learn(id: number, event: number): number {
    const [thread, status] = [threadOf(event), event >> 3];
    const isCall = "call" in (this.#statuses.get(status) as object);
    const seeds: number[] = [];
    for (const explanation of this.#states.get(id)) {
      const own = this.#word(explanation, thread);
      if (isCall) seeds.push(this.#changed(explanation, thread, status));
      else if (own === status || own === this.#anyResult) seeds.push(this.#changed(explanation, thread, AT_REST));
    }
    const to = this.#close(seeds);
    this.#transitions[id]?.set(event, to);
    return to;
  }

  #waits(explanation: number, thread: number): boolean {
    const status = this.#statuses.get(this.#word(explanation, thread));
    return !status || ("call" in status && this.#effectsOf(explanation, thread).length === 0);
  }

  /** Whether, in some explanation, the specification makes the pending calls of all these threads wait. */
  mayWait(id: number, threads: readonly number[]): boolean {
    return this.#states.get(id).some((explanation) => threads.every((thread) => this.#waits(explanation, thread)));
  }

  /** All that `mayWait` and `itemsHeld` can say of a state, with the threads in the given order. */
  outlook(id: number, threads: readonly number[]): string {
    const waiting = (explanation: number): number =>
      threads.reduce((set, thread) => 2 * set + Number(this.#waits(explanation, thread)), 0);
    return `${this.itemsHeld(id)}:${[...new Set(this.#states.get(id).map(waiting))].sort()}`;
  }

  /** The most items that can be held, or null while a call is pending. */
  itemsHeld(id: number): number | null {
    if (this.#held[id] === undefined) {
      const explanations = [...this.#states.get(id)];
      const statuses = this.#explanations.get(explanations[0] as number).subarray(0, -1);
      const items = (explanation: number): number => this.model.items(this.#modelState(explanation));
      this.#held[id] = statuses.some(Boolean) ? null : Math.max(...explanations.map(items));
    }
    return this.#held[id];
  }

  /** The results that the thread's call could return now. */
  expected(id: number, thread: number): string[] {
    const statuses = [...this.#states.get(id)].map((one) => this.#statuses.get(this.#word(one, thread)));
    return [...new Set(statuses.flatMap((status) => (status && "result" in status && status.result) || []))].sort();
  }

  /** Why `result` is impossible. */
  objection(id: number, thread: number, call: Call, result: string): string {
    const expected = this.expected(id, thread);
    const returned = `${describeCall(call)} returned${result === "undefined" && expected.length === 0 ? "" : ` ${result}`}`;
    if (expected.length > 0) return `${returned}, but it should have returned ${listed(expected, "or")}.`;
    const reason = this.model.describe(this.#modelState(this.#states.get(id)[0] as number));
    return `${returned}, but it should have waited${reason && `, since ${reason}`}.`;
  }
}
