// Reads the names in a search's memories, and renames those memories.
import { highestNode } from "../../sync/node-pool";
import { renamedAddress, renamedValue, type WordType } from "../../sync/renaming";
import { FIRST_ADDRESS, type Region, regionIndex } from "../../sync/step";
import { memorySize, type System } from "../execution/system";
import type { MemoryStore } from "../search/memory-store";
import { addressOf } from "./node-layout";
import type { NameSpace, Renaming } from "./renaming";

/** A word that a renaming may move or change. */
interface Word {
  address: number;
  type: WordType;
  /** Its value in the memory that is being renamed. */
  value: number;
}

export class RenamedMemory {
  readonly #words: Word[] = [];
  readonly #roots: number[] = [];
  /** For each renamed node, the addresses of its fields that may hold a name. */
  readonly #fields: number[][];
  /** How many of the store's touched words have been looked at. */
  #seen = 0;

  constructor(
    private readonly memories: MemoryStore,
    private readonly system: System,
    private readonly space: NameSpace,
  ) {
    const fields = space.layout?.fields.filter((field) => this.#mayHoldName(addressOf(field, 1))) ?? [];
    this.#fields = Array.from({ length: space.nodes + 1 }, (_, node) => fields.map((field) => addressOf(field, node)));
    // A word that no step has changed is renamed all the same.
    const { layout, start } = system;
    memories.open(0);
    for (const address of [...layout.memory.map(([at]) => at), ...(start?.addresses ?? [])]) {
      const type = this.#typeAt(address);
      const holdsName = space.nameIn(address, memories.get(address)) !== 0 || space.layout?.owners.has(address);
      if (holdsName || (type !== "array" && type !== "semaphore" && type !== "pool")) memories.touch(address);
    }
  }

  #typeAt(address: number): WordType {
    const { regions } = this.system.layout;
    return address < FIRST_ADDRESS ? "bookkeeping" : (regions[regionIndex(regions, address)] as Region).type;
  }

  #mayHoldName(address: number): boolean {
    const type = this.#typeAt(address);
    return type === "array" ? this.space.names.length > 0 : type === "pool" && this.space.nodes > 0;
  }

  /** Takes in the words that have changed for the first time. */
  #catchUp(): void {
    const { space, system } = this;
    for (const { touched } = this.memories; this.#seen < touched.length; this.#seen++) {
      const address = touched[this.#seen] as number;
      if (address >= memorySize(system.layout)) continue;
      const type = this.#typeAt(address);
      const isField = (space.layout?.owners.get(address)?.node ?? Number.POSITIVE_INFINITY) <= space.nodes;
      const holdsThreads = type === "mutex" || type === "condition" || type === "bookkeeping";
      if (isField || holdsThreads || this.#mayHoldName(address)) this.#words.push({ address, type, value: 0 });
      if (!isField && this.#mayHoldName(address)) this.#roots.push(address);
    }
  }

  /** The addresses of the words that may hold a name and belong to no renamed node. */
  get roots(): readonly number[] {
    this.#catchUp();
    return this.#roots;
  }

  fieldsOf(node: number): readonly number[] {
    return this.#fields[node] as number[];
  }

  /** The name that a root or a field holds, or 0. */
  nameAt(memory: number, address: number): number {
    return this.space.nameIn(address, this.memories.open(memory).get(address));
  }

  /** The highest node that the pool has ever handed out, if nodes are renamed. */
  nodesUsed(memory: number): number {
    return this.space.layout ? highestNode(this.memories.open(memory), this.space.layout.pool) : 0;
  }

  /** The id of a memory's image. */
  imageOf(memory: number, renaming: Renaming): number {
    const memories = this.memories.open(memory);
    const words = this.#words;
    this.#catchUp();
    for (const word of words) word.value = memories.get(word.address);
    for (const { address, value } of words) if (value !== 0) memories.set(address, 0);
    for (const { address, type, value } of words)
      if (value !== 0) memories.set(renamedAddress(renaming, address), renamedValue(renaming, type, address, value));
    return memories.close();
  }
}
