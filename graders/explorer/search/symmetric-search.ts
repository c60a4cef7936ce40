// Symmetry reduction. Threads that make the same calls, each on values of its own, can trade places. This search keeps
// one state for all those that differ only in that way, which is a sixth of the states for three threads.
//
// Nothing is assumed of the code or the specification. Each edge of an automaton, and each move of the monitor, is
// checked under every renaming when it is first used. Code that looks at its thread's number, or computes with a value,
// fails that check and gets a plain search. So does code with a finding, since a path in this graph is not a real
// schedule.

import { IMPOSSIBLE } from "../../linearizability/monitor";
import { SIGNAL } from "../../sync/condition";
import { FIRST_ADDRESS, memoryOver, type Result, type Step } from "../../sync/step";
import type { System } from "../execution/system";
import { choiceOf, threadOf, withChoice } from "./graph";
import { MemoryOrbits } from "./memory-orbits";
import { NO_EVENT, type Position, type Positions, type Successor } from "./positions";
import { productsOf, type Renaming } from "./renamings";
import { NeedsPlainSearch, Search } from "./search";

function requireSymmetry(condition: boolean): void {
  if (!condition) throw new NeedsPlainSearch();
}

export class SymmetricSearch extends Search {
  #covered = 1;
  readonly #products: number[][];
  readonly #data: Set<number>;
  readonly #memoryOrbits: MemoryOrbits;
  // An orbit lists what one thing becomes under each renaming.
  readonly #positionOrbits: number[][][];
  readonly #historyOrbits: number[][] = [];
  readonly #eventOrbits: number[][] = [];
  readonly #checkedMoves: Map<number, number>[] = [];

  constructor(
    system: System,
    private readonly renamings: readonly Renaming[],
  ) {
    super(system);
    this.#products = productsOf(renamings);
    this.#data = new Set(renamings.flatMap(({ values }) => [...values.keys()]));
    this.#memoryOrbits = new MemoryOrbits(this.memories, system.layout.regions, renamings, this.#data);
    this.#positionOrbits = this.positions.map(() => []);
    const { memory, regions } = system.layout;
    const isArray = (address: number): boolean =>
      regions.some(({ type, base, length }) => type === "array" && base <= address && address < base + length);
    const isHeld = (address: number): boolean => regions.some(({ type, base }) => type === "mutex" && base === address);
    requireSymmetry(
      memory.every(
        ([address, value]) =>
          address >= FIRST_ADDRESS && !isHeld(address) && !(this.#data.has(value) && isArray(address)),
      ),
    );
    const starts = renamings.map(() => 0);
    this.#record(() => this.#historyOrbits, starts);
    for (const thread of this.threadNumbers) this.#recordPositions(thread, starts);
  }

  override get covered(): number {
    return this.#covered;
  }

  override requirePaths(): void {
    requireSymmetry(false);
  }

  /**
   * The choice in a label is needed only for paths, so here those bits hold the new number of the thread that moved.
   */
  override moverOf(edge: number): number {
    return choiceOf(edge);
  }

  #threadUnder(renaming: number, thread: number): number {
    return (this.renamings[renaming] as Renaming).threads[thread] as number;
  }

  /** Records the orbit of each member of `orbit`, which must agree with what is known. Says whether it is new. */
  #record(tableOf: (renaming: number) => number[][], orbit: number[]): boolean {
    const known = tableOf(0)[orbit[0] as number];
    if (!known) {
      for (const [renaming, id] of orbit.entries()) {
        const own = (this.#products[renaming] as number[]).map((product) => orbit[product] as number);
        requireSymmetry(tableOf(renaming)[id]?.every((image, index) => image === own[index]) ?? true);
        tableOf(renaming)[id] = own;
      }
    }
    requireSymmetry(known?.every((image, index) => image === orbit[index]) ?? true);
    return !known;
  }

  #recordPositions(thread: number, orbit: number[]): void {
    if (!this.#record((renaming) => this.#positionOrbits[this.#threadUnder(renaming, thread)] as number[][], orbit))
      return;
    const images = orbit.map(
      (id, renaming) => this.positions[this.#threadUnder(renaming, thread)]?.all[id] as Position,
    );
    const { step, index, begins } = images[0] as Position;
    for (const [renaming, { values }] of this.renamings.entries()) {
      const image = images[renaming] as Position;
      requireSymmetry(image.index === index && (image.begins === NO_EVENT) === (begins === NO_EVENT));
      requireSymmetry(image.step.kind === step.kind && image.step.address === step.address);
      requireSymmetry(
        image.step.a === (values.get(step.a) ?? step.a) && image.step.b === (values.get(step.b) ?? step.b),
      );
    }
    requireSymmetry(step.wide === undefined && (step.kind.access?.isWord ?? true));
    requireSymmetry(step.kind.movesData === true || !(this.#data.has(step.a) || this.#data.has(step.b)));
    if (begins !== NO_EVENT)
      this.#record(
        () => this.#eventOrbits,
        images.map((image) => image.begins),
      );
  }

  /** Whether a step that may compute, such as an addition, neither read nor wrote a value that is renamed. */
  #avoidsData(thread: number, step: Step, result: number): boolean {
    const words = new Map([[step.address, result]]);
    if (step.kind.access) step.kind.model(memoryOver(words), thread, step, 0);
    return !this.#data.has(result) && !this.#data.has(words.get(step.address) as number);
  }

  protected override onNewResult(thread: number, { id, step }: Position, result: Result, successor: Successor): void {
    if (successor.to < 0) return;
    if (typeof result !== "number") throw new NeedsPlainSearch();
    requireSymmetry(step.kind.movesData === true || this.#avoidsData(thread, step, result));
    const successors = this.renamings.map(({ threads, values }, renaming) => {
      const positions = this.positions[threads[thread] as number] as Positions;
      const image = positions.all[this.#positionOrbits[thread]?.[id]?.[renaming] as number] as Position;
      const woken = step.kind === SIGNAL && result > 0 ? (threads[result - 1] as number) + 1 : undefined;
      return positions.successorOf(image, woken ?? values.get(result) ?? result);
    });
    requireSymmetry(
      successors.every(({ to, ends }) => to >= 0 && (ends === NO_EVENT) === (successor.ends === NO_EVENT)),
    );
    this.#recordPositions(
      thread,
      successors.map(({ to }) => to),
    );
    if (successor.ends !== NO_EVENT)
      this.#record(
        () => this.#eventOrbits,
        successors.map(({ ends }) => ends),
      );
  }

  override after(history: number, event: number): number {
    return this.#checkedMoves[history]?.get(event) ?? this.#checkMove(history, event);
  }

  #checkMove(history: number, event: number): number {
    const { monitor } = this.system;
    const events = this.#eventOrbits[event] as number[];
    const orbit = (this.#historyOrbits[history] as number[]).map((image, renaming) =>
      monitor.after(image, events[renaming] as number),
    );
    const to = orbit[0] as number;
    requireSymmetry(!orbit.includes(IMPOSSIBLE));
    if (this.#record(() => this.#historyOrbits, orbit)) {
      const keys = this.renamings.map(({ threads }, renaming) =>
        monitor.observableKey(orbit[renaming] as number, threads),
      );
      requireSymmetry(keys.every((key) => key === keys[0]));
    }
    this.#checkedMoves[history] ??= new Map();
    this.#checkedMoves[history].set(event, to);
    return to;
  }

  /**
   * Stores the least of the state's renamings in its place. `even` and `odd` hold the positions of the even and the odd
   * threads, in `bits` bits each, as in every search.
   */
  protected override reach(memory: number, history: number, even: number, odd: number, label: number): void {
    const { bits, mask } = this;
    const histories = this.#historyOrbits[history] as number[];
    let bestHistory = 0;
    let bestEven = 0;
    let bestOdd = 0;
    let mover = 0;
    let ties = 0;
    for (let left = this.#memoryOrbits.renamingsFor(memory); left !== 0; left &= left - 1) {
      const renaming = 31 - Math.clz32(left & -left);
      const newHistory = histories[renaming] as number;
      if (ties > 0 && newHistory > bestHistory) continue;
      const { threads } = this.renamings[renaming] as Renaming;
      let newEven = 0;
      let newOdd = 0;
      for (let thread = 0; thread < threads.length; thread++) {
        const id = ((thread & 1 ? odd : even) >>> ((thread >> 1) * bits)) & mask;
        const to = threads[thread] as number;
        const image =
          (((this.#positionOrbits[thread] as number[][])[id] as number[])[renaming] as number) << ((to >> 1) * bits);
        if (to & 1) newOdd |= image;
        else newEven |= image;
      }
      const order = ties === 0 ? -1 : newHistory - bestHistory || newEven - bestEven || newOdd - bestOdd;
      if (order === 0) ties++;
      if (order >= 0) continue;
      bestHistory = newHistory;
      bestEven = newEven;
      bestOdd = newOdd;
      mover = threads[threadOf(label)] as number;
      ties = 1;
    }
    const before = this.size;
    super.reach(this.#memoryOrbits.representative(memory), bestHistory, bestEven, bestOdd, withChoice(label, mover));
    if (this.size > before) this.#covered += this.renamings.length / ties;
  }
}
