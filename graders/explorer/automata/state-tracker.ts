// Runs inside the submission's realm. Works out a key for where a thread is, such that threads with equal keys behave
// alike from there on. That is what lets a spin loop come back to the same node.
//
// The instrumented code calls a probe on entering a function and before each statement. A thread is deterministic, so
// its state is its state at the last probe, plus the results that its steps have had since. The state at a probe is the
// statement, the live variables, the heap, and the state in which the function was entered. That last is again a probe
// plus results. Whatever happened between a function's entry and its last probe drops out.
//
// Which probes are the last ones is known only afterwards. So a first run finds them, and a second takes a snapshot at
// each.

import { Cell, Probes, type Root } from "../../realm/probes";
import type { Internals } from "./heap";
import { Captures } from "./heap";
import { Snapshot } from "./snapshot";

/** One call of a function in the student's code. Events number the probes that a run has passed. */
interface CallFrame {
  /** Whether this run takes a snapshot on entering the function. The instrumented code reads it. */
  wanted: boolean;
  depth: number;
  /** A hash of the statements through which the function was called. */
  path: number;
  event: number;
  /** How many inputs the run had consumed when it entered the function. */
  inputs: number;
  /** The frame, event and number of inputs at the last probe before this frame was entered. */
  from: CallFrame | undefined;
  fromEvent: number;
  fromInputs: number;
}

/** A variable that a checkpoint can put back. */
export class WritableCell extends Cell {
  constructor(
    read: () => unknown,
    readonly write: (value: unknown) => void,
  ) {
    super(read);
  }
}

type PrivateField = Internals["fields"][number] & { write(object: object, value: unknown): void };

const MAX_DEPTH = 48;
/** Deeper calls are probably recursive, and their statements are not told apart by their callers. */
const MAX_PATH = 6;
const NO_PLAN: readonly number[] = [];

export abstract class StateTracker extends Probes implements Internals {
  readonly firstCaptures: Root[] = [];
  constructing = true;
  readonly fields: PrivateField[] = [];
  readonly moduleCells: Cell[] = [];
  /** How many inputs the operation has consumed. */
  protected inputs = 0;
  #base: { snapshot: Snapshot; fields: number } | undefined;
  #snapshot: Snapshot | undefined;
  #wanted: readonly number[] = NO_PLAN;
  #events = 0;
  #site = 0;
  #frame: CallFrame | undefined;
  #frameEvent = 0;
  #frameInputs = 0;
  /** A snapshot for each wanted event that has passed. */
  #texts: string[] = [];

  protected abstract checkHalted(): void;

  /** Takes the snapshot from which later ones start, and gives its cost. */
  protected takeBase(roots: Root[]): number {
    const snapshot = new Snapshot(this);
    snapshot.take(roots);
    this.#base = { snapshot, fields: this.fields.length };
    return snapshot.cost;
  }

  /**
   * Whether the heap is provably the same as its base again. If so, private fields that calls have registered since are
   * forgotten.
   */
  get equalsBase(): boolean {
    if (!this.#base?.snapshot.holds) return false;
    this.fields.length = this.#base.fields;
    return true;
  }

  protected get snapshotCost(): number {
    return this.#snapshot?.cost ?? 0;
  }

  /** Between operations nothing is on the stack. */
  protected begin(plan: readonly number[] | undefined): void {
    this.#wanted = plan ?? NO_PLAN;
    this.#snapshot = plan && new Snapshot(this, this.#base?.snapshot);
    this.#texts = [];
    this.#frame = undefined;
    this.inputs = this.#events = this.#site = this.#frameEvent = this.#frameInputs = 0;
  }

  enter(): CallFrame {
    const event = ++this.#events;
    const depth = (this.#frame?.depth ?? 0) + 1;
    const from = depth > MAX_DEPTH ? undefined : this.#frame;
    const wanted = event === this.#wanted[this.#texts.length];
    return {
      wanted,
      depth,
      path: depth > MAX_PATH ? (this.#frame?.path ?? 0) : this.site,
      event,
      inputs: this.inputs,
      from,
      fromEvent: this.#frameEvent,
      fromInputs: this.#frameInputs,
    };
  }

  at(frame: CallFrame, site: number, line: number): boolean {
    this.checkHalted();
    this.line = line;
    this.#site = site;
    this.#frame = frame;
    this.#frameEvent = ++this.#events;
    this.#frameInputs = this.inputs;
    return this.#events === this.#wanted[this.#texts.length];
  }

  keep(roots: Root[]): void {
    // Before the first statement's probe, the call and its results so far determine the base's objects, so they are
    // left out.
    this.#texts.push(`@${this.#site}:${this.#snapshot?.take(roots, this.#frame !== undefined)}`);
  }

  /** A hash of the statement that is running and of those that called it. */
  get site(): number {
    return (Math.imul(this.#frame?.path ?? 0, 8191) + this.#site) & 0x3fffffff;
  }

  cell(read: () => unknown, write?: WritableCell["write"]): Cell {
    return write ? new WritableCell(read, write) : new Cell(read);
  }

  module(cells: Cell[]): void {
    this.moduleCells.push(...cells);
  }

  closure<T extends object>(roots: Root[], code: T): T {
    Captures.add(code, roots);
    if (this.constructing) this.firstCaptures.push(...roots);
    return code;
  }

  methods<T extends object>(roots: Root[], owner: T): T {
    const holders: object[] =
      typeof owner === "function" ? [this.closure(roots, owner), Reflect.get(owner, "prototype") as object] : [owner];
    for (const holder of holders) {
      for (const key of Reflect.ownKeys(holder)) {
        const field = Object.getOwnPropertyDescriptor(holder, key);
        for (const part of [field?.value, field?.get, field?.set])
          if (typeof part === "function") this.closure(roots, part);
      }
    }
    return owner;
  }

  field(name: string, read: PrivateField["read"], write: PrivateField["write"]): void {
    this.fields.push({ name, read, write });
  }

  /** The events at which a second run must take snapshots, or nothing if there are too many. */
  plan(): number[] | undefined {
    if ((this.#frame?.depth ?? 0) > MAX_DEPTH) return undefined;
    const events: number[] = [];
    for (let frame = this.#frame, last = this.#frameEvent; frame; last = frame.fromEvent, frame = frame.from) {
      events.unshift(frame.event, last);
    }
    return events;
  }

  /** The key of the thread's place within its current call. `results` are the run's inputs. */
  key(results: readonly unknown[]): string | undefined {
    if (!this.#snapshot?.complete || this.#texts.length < this.#wanted.length) return undefined;
    let key = `[${results.slice(this.#frameInputs, this.inputs)}]`;
    // Each frame has a text for its entry, which only gives objects their numbers, and a text for its last probe.
    for (let frame = this.#frame, last = this.#texts.length - 1; frame; last -= 2, frame = frame.from) {
      const entry = `[${results.slice(frame.fromInputs, frame.inputs)}]+${frame.event - frame.fromEvent}`;
      key = entry + this.#texts[last] + key;
    }
    return key;
  }
}
