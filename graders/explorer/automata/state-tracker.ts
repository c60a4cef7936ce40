// Works out a key for where a thread is, such that equal keys have equal futures.
//
// A thread is deterministic, so its state is the last checkpoint that it passed plus the results that it has had
// since. A checkpoint's state is its site, its live locals, the heap, and the state in which its frame was entered,
// which is again a checkpoint plus results. What happened between a frame's entry and its last checkpoint drops out,
// and so a spin comes back to the same key. Which checkpoints matter is known only at the end: a first run finds
// them, and a second takes a snapshot at each.
import { Cell, Probes, type Root } from "../../realm/probes";
import type { Internals } from "./heap";
import { Snapshot } from "./snapshot";

interface Frame {
  wanted: boolean;
  depth: number;
  /** A hash of the statements through which it was called. */
  path: number;
  event: number;
  inputs: number;
  /** The last checkpoint before the frame was entered. */
  from: Frame | undefined;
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
  readonly captures = new WeakMap<object, Root[]>();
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
  #frame: Frame | undefined;
  #frameEvent = 0;
  #frameInputs = 0;
  /** One for each wanted event that has passed. */
  #texts: string[] = [];

  protected abstract checkHalted(): void;

  /** Gives the cost. */
  protected takeBase(roots: Root[]): number {
    const snapshot = new Snapshot(this);
    snapshot.take(roots);
    this.#base = { snapshot, fields: this.fields.length };
    return snapshot.cost;
  }

  /** Whether the heap is provably the base again. If it is, what operations have registered since is garbage. */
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

  enter(): Frame {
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

  at(frame: Frame, site: number, line: number): boolean {
    this.checkHalted();
    this.line = line;
    this.#site = site;
    this.#frame = frame;
    this.#frameEvent = ++this.#events;
    this.#frameInputs = this.inputs;
    return this.#events === this.#wanted[this.#texts.length];
  }

  keep(roots: Root[]): void {
    // Before the first checkpoint, the call and the results so far decide what has become of the base.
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
    this.captures.set(code, this.captures.get(code)?.concat(roots) ?? roots);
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

  /** The key within the current operation. `results` are the run's inputs. */
  key(results: readonly unknown[]): string | undefined {
    if (!this.#snapshot?.complete || this.#texts.length < this.#wanted.length) return undefined;
    let key = `[${results.slice(this.#frameInputs, this.inputs)}]`;
    // Each frame has a text for its entry, which only gives objects their numbers, and one for its last checkpoint.
    for (let frame = this.#frame, last = this.#texts.length - 1; frame; last -= 2, frame = frame.from) {
      const entry = `[${results.slice(frame.fromInputs, frame.inputs)}]+${frame.event - frame.fromEvent}`;
      key = entry + this.#texts[last] + key;
    }
    return key;
  }
}
