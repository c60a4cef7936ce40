// Fuses the steps that no other thread can observe with the step that follows them (Lipton's reduction).
//
// An edge of the graph is then a block: some unobserved steps, perhaps with one lock() among them, and one last step of
// any kind. An unobserved step can be put off until its block ends without any thread noticing. So can a lock(), which
// only holds other threads back. Every run is therefore equivalent to one in which blocks do not interleave.
//
// An access to an array is assumed to be unobserved until it conflicts with a step in another thread's next block. That
// test misses nothing: up to the first conflict of any run, the run can be put in blocks, and it then reaches a stored
// state from which the two blocks start. A data race is such a conflict too, and ends all fusion, so that the rule
// `race-free` can find it.
import type { Property } from "../../problem/schema";
import { LOAD_LINKED, STORE_CONDITIONAL } from "../../sync/arrays/word";
import { RESUME } from "../../sync/condition";
import { LOCK, TRY_LOCK } from "../../sync/mutex";
import { isRacyPair, overlap } from "../../sync/race";
import { ACQUIRE } from "../../sync/semaphore";
import type { Memory, Step } from "../../sync/step";
import type { Position } from "../search/positions";
import { type Assumptions, BrokenAssumption } from "./assumptions";

/** A block ends after this many steps, in case they are a loop that never ends. */
const MAX_BLOCK = 32;

/** What fusion knows of the step at one position. */
interface StepInfo {
  step: Step;
  /** Its key in `observedSteps`. */
  site: string;
  isUnobserved: boolean;
}

/** Whether the step changes nothing but its word, and never blocks. */
function isSimpleAccess({ kind }: Step): boolean {
  return kind.access !== undefined && kind.cost !== "wait" && kind !== LOAD_LINKED && kind !== STORE_CONDITIONAL;
}

export class Fusion {
  readonly #fusesLocks: boolean;
  /** By thread, and then by the id of a position. */
  readonly #infos: StepInfo[][];
  // The accesses in the blocks that start from the current state, thread by thread. With each go whether it
  // writes, and the mutex that its block had taken by then.
  readonly #accesses: StepInfo[] = [];
  readonly #writes: boolean[] = [];
  readonly #guards: number[] = [];
  #count = 0;
  /** How many of those belong to earlier threads. */
  #earlier = 0;
  #thread = 0;
  /** The address of the mutex that the current block has taken, or 0. */
  #guard = 0;
  /** For each method, the mutexes that it takes. */
  readonly #mutexes = new Map<string, Set<number>>();

  /** Mutexes that a renaming can exchange must have the same `familyOf`. Without `fusesAtomics`, only plain steps fuse. */
  constructor(
    private readonly assumptions: Assumptions,
    threads: number,
    private readonly fusesAtomics: boolean,
    private readonly familyOf: (mutex: number) => number,
  ) {
    this.#fusesLocks = assumptions.allows("fusion past locks");
    this.#infos = Array.from({ length: threads }, () => []);
  }

  #learn({ step, edge, call }: Position): StepInfo {
    const { kind } = step;
    // A tryLock() shows when exactly a mutex was taken.
    if (kind === TRY_LOCK && this.#fusesLocks) this.assumptions.drop("fusion past locks");
    if (call && (kind === LOCK || kind === RESUME)) {
      const mutexes = this.#mutexes.get(call.method) ?? new Set();
      this.#mutexes.set(call.method, mutexes.add(this.familyOf(kind === LOCK ? step.address : step.a)));
    }
    const site = `${edge?.to === "step" && edge.line} ${kind.name}`;
    const mayFuse = isSimpleAccess(step) && (this.fusesAtomics || kind.access?.plain === true);
    const isUnobserved = mayFuse && !this.assumptions.observedSteps.has(site);
    return { step, site, isUnobserved };
  }

  #infoAt(position: Position): StepInfo {
    const infos = this.#infos[this.#thread] as (StepInfo | undefined)[];
    // Filling the gap keeps V8 from turning the array into a slow dictionary.
    while (infos.length <= position.id) infos.push(undefined);
    infos[position.id] ??= this.#learn(position);
    return infos[position.id] as StepInfo;
  }

  beginState(): void {
    this.#count = this.#earlier = 0;
  }

  beginBlock(thread: number): void {
    if (thread !== this.#thread) this.#earlier = this.#count;
    this.#thread = thread;
    this.#guard = 0;
  }

  /** Compares the step that the thread is about to take with the other threads' blocks. */
  record(position: Position, memory: Memory): void {
    const info = this.#infoAt(position);
    const { step } = info;
    if (!step.kind.access) return;
    const writes = step.kind.access.writes(memory, this.#thread, step);
    for (let at = 0; at < this.#earlier; at++) {
      const other = this.#accesses[at] as StepInfo;
      if (!overlap(step, other.step) || !(writes || this.#writes[at])) continue;
      if (this.#guard === 0 || this.#guard !== this.#guards[at]) this.#conflict(info, other);
    }
    this.#accesses[this.#count] = info;
    this.#guards[this.#count] = this.#guard;
    this.#writes[this.#count++] = writes;
  }

  #conflict(one: StepInfo, other: StepInfo): void {
    if (isRacyPair(one.step.kind, other.step.kind)) this.assumptions.drop("fusion");
    if (!one.isUnobserved && !other.isUnobserved) return;
    this.assumptions.observedSteps.add(one.site).add(other.site);
    throw new BrokenAssumption();
  }

  /** Whether the block, which has `length` steps and has just taken the one at `from`, goes on with the one at `to`. */
  continues(from: Position, to: Position, length: number): boolean {
    if (from.step.kind === LOCK && this.#fusesLocks) this.#guard = from.step.address;
    else if (!this.#infoAt(from).isUnobserved) return false;
    // A thread that holds a mutex while it waits must be seen to, since that is how deadlocks come about.
    const mayBlock = to.step.kind === LOCK || to.step.kind === ACQUIRE;
    return length < MAX_BLOCK && !(this.#guard !== 0 && mayBlock);
  }

  /**
   * The graph has no state in which a thread is paused just after a lock(). That matters only to a rule about paused
   * threads, and only if a call that must not wait takes the same mutex.
   */
  requireSoundFor(rule: Property): void {
    if (!this.#fusesLocks || (rule.is !== "independent" && rule.is !== "lock-free")) return;
    const takenBy = (methods = [...this.#mutexes.keys()]): number[] =>
      methods.flatMap((method) => [...(this.#mutexes.get(method) ?? [])]);
    const [waiting, paused] = rule.is === "independent" ? [rule.methods, rule.despite] : [];
    const held = new Set(takenBy(paused));
    if (takenBy(waiting).some((mutex) => held.has(mutex))) this.assumptions.drop("fusion past locks");
  }
}
