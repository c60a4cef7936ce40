// Hands out new names to a state's nodes and items, in the order in which they are met.
import { withRoom } from "../../collections/room";
import { type Assumptions, BrokenAssumption } from "./assumptions";
import type { RenamedMemory } from "./renamed-memory";
import { FIRST_ITEM, MAX_RENAMED_NODES, type NameSpace } from "./renaming";

/** What is kept for each memory: the two packed words, the two next names, and the nodes used plus one. */
const KEPT_WORDS = 5;

export class Naming {
  // Four bits for each node, and for each item, hold its new name. They are 0 while it has none.
  nodes = 0;
  items = 0;
  #nextNode = 1;
  #nextItem = FIRST_ITEM;
  /** Nodes that the pool has never handed out come in a fixed order, and so keep their numbers. */
  #lastNode = 0;
  #memory = 0;
  /** For each memory, the state of this object once the names that can be reached in that memory have been met. */
  #kept = new Int32Array(256);

  constructor(
    private readonly assumptions: Assumptions,
    private readonly space: NameSpace,
    private readonly memories: RenamedMemory,
  ) {}

  /** Gives 0 if the name has no new one yet. */
  newName(name: number): number {
    return ((name < FIRST_ITEM ? this.nodes : this.items) >>> (4 * (name & 7))) & 15;
  }

  get isComplete(): boolean {
    return this.#nextNode > this.#lastNode && this.#nextItem === FIRST_ITEM + this.space.items.length;
  }

  /** Gives the name a new one, unless it has one. The names in a node's fields come next. */
  meet(name: number): void {
    if (name === 0 || this.newName(name) !== 0) return;
    if (name >= FIRST_ITEM) this.items |= this.#nextItem++ << (4 * (name & 7));
    else if (name <= this.#lastNode) {
      this.nodes |= this.#nextNode++ << (4 * name);
      this.#meetAll(this.memories.fieldsOf(name));
    }
  }

  #meetAll(addresses: readonly number[]): void {
    for (let at = 0; at < addresses.length; at++)
      this.meet(this.memories.nameAt(this.#memory, addresses[at] as number));
  }

  /** Meets the names that are left. */
  finish(): void {
    const { names } = this.space;
    for (let at = 0; at < names.length && !this.isComplete; at++) this.meet(names[at] as number);
    for (let node = this.#lastNode + 1; node <= this.space.nodes; node++) this.nodes |= node << (4 * node);
  }

  /** Starts again, and meets the names that can be reached in the memory by following pointers. */
  startFrom(memory: number): void {
    const at = KEPT_WORDS * memory;
    this.#memory = memory;
    if (at + KEPT_WORDS > this.#kept.length || this.#kept[at + 4] === 0) this.#learn(memory);
    const kept = this.#kept;
    this.nodes = kept[at] as number;
    this.items = kept[at + 1] as number;
    this.#nextNode = kept[at + 2] as number;
    this.#nextItem = kept[at + 3] as number;
    this.#lastNode = (kept[at + 4] as number) - 1;
  }

  #learn(memory: number): void {
    this.#lastNode = Math.min(this.memories.nodesUsed(memory), MAX_RENAMED_NODES);
    if (this.#lastNode > this.space.nodes) {
      this.assumptions.renamedNodes = this.#lastNode;
      throw new BrokenAssumption();
    }
    this.nodes = this.items = 0;
    this.#nextNode = 1;
    this.#nextItem = FIRST_ITEM;
    this.#meetAll(this.memories.roots);
    this.#kept = withRoom(this.#kept, KEPT_WORDS * (memory + 1));
    this.#kept.set([this.nodes, this.items, this.#nextNode, this.#nextItem, this.#lastNode + 1], KEPT_WORDS * memory);
  }
}
