// Picks the one state that is stored for all those which differ only in the numbers of their threads, nodes and items.
//
// Names are handed out anew in the order in which they are met: first in memory, following pointers, and then in each
// thread's position. Threads are ordered by a hash of their positions, and orders that tie are all tried. Any choice
// would be sound, since every renaming is checked. A good one only means that more states become one.

import { PairMap } from "../../collections/pair-map";
import { StateSet } from "../../collections/state-set";
import type { Monitor } from "../../linearizability/monitor";
import type { Position } from "../search/positions";
import type { Assumptions } from "./assumptions";
import { Naming } from "./naming";
import type { RenamedMemory } from "./renamed-memory";
import type { RenamedPositions } from "./renamed-positions";
import { type NameSpace, Renaming, SAME_NAMES } from "./renaming";
import type { SpecificationImages } from "./specification-images";

/** The parts of a state, each with the means to rename it. */
export interface StateParts {
  memory: RenamedMemory;
  positions: RenamedPositions;
  monitor: Monitor;
  specification: SpecificationImages | undefined;
}

const mix = (hash: number, value: number): number => Math.imul(hash ^ (hash >>> 15) ^ value, 0x9e3779b1);

export class Representatives {
  // The representative that `choose` found, and the new number that each thread has in it.
  memory = 0;
  history = 0;
  positionIds: Int32Array;
  threads: readonly number[] = [];

  #candidateIds: Int32Array;
  readonly #hashes: Int32Array;
  readonly #scores: Int32Array;
  /** For each order and thread, what the thread's hash is multiplied by in the order's score. */
  readonly #weights: Int32Array;
  /** For each order, the threads by their new numbers. */
  readonly #inverses: Int32Array;
  readonly #naming: Naming;

  /** Each renaming that has been used, as the index of its order and its names. The first changes nothing. */
  readonly #renamingIds = new StateSet();
  readonly #renamings: Renaming[] = [];
  /** For each renaming, the first that does the same to a history, which holds no nodes. */
  readonly #historyRenamings: number[] = [];
  readonly #historyRenamingIds = new PairMap();
  readonly #historyRenamers: ((history: number) => number)[] = [];
  // By the id of a part and the id of a renaming, the id of the image.
  readonly #memoryImages = new PairMap();
  readonly #historyImages = new PairMap();

  constructor(
    assumptions: Assumptions,
    private readonly space: NameSpace,
    private readonly orders: readonly number[][],
    private readonly parts: StateParts,
  ) {
    const { length } = orders[0] as number[];
    this.positionIds = new Int32Array(length);
    this.#candidateIds = new Int32Array(length);
    this.#hashes = new Int32Array(length);
    this.#scores = new Int32Array(orders.length);
    this.#weights = Int32Array.from(orders.flat(), (to) => mix(mix(1, to), 0) | 1);
    this.#inverses = Int32Array.from(orders.flatMap((order) => order.map((_, to) => order.indexOf(to))));
    this.#naming = new Naming(assumptions, space, parts.memory);
    this.#naming.finish();
    this.#renamingId(0);
  }

  /** The id of the renaming that has this order of threads and the names that have been handed out. */
  #renamingId(order: number): number {
    const id = this.#renamingIds.add(order, this.#naming.nodes, this.#naming.items, 0);
    if (id === this.#renamings.length) this.#addRenaming(id, order);
    return id;
  }

  #addRenaming(id: number, order: number): void {
    const { monitor, specification } = this.parts;
    const naming = this.#naming;
    const names = SAME_NAMES.map((name) => naming.newName(name) || name);
    const renaming = new Renaming(this.space, this.orders[order] as number[], names);
    this.#renamings.push(renaming);
    this.#historyRenamers.push(monitor.renamer(renaming, (state) => specification?.imageOf(state, names) ?? state));
    const alike = this.#historyRenamingIds;
    this.#historyRenamings.push(alike.get(order, naming.items) ?? alike.add(order, naming.items, id));
  }

  #hashOf({ id }: Position): number {
    if (this.space.names.length === 0) return mix(mix(1, id), 0);
    const { shape, names } = this.parts.positions.describe(id);
    let hash = shape;
    for (let at = 0; at < names.length; at++) hash = mix(hash, this.#naming.newName(names[at] as number));
    return mix(hash, 0);
  }

  /** Fills in `#scores`, and gives the lowest. */
  #scoreOrders(positions: readonly Position[]): number {
    const hashes = this.#hashes;
    const weights = this.#weights;
    const threads = positions.length;
    for (let thread = 0; thread < threads; thread++) hashes[thread] = this.#hashOf(positions[thread] as Position);
    let lowest = 0;
    for (let order = 0, at = 0; order < this.orders.length; order++) {
      let score = 0;
      for (let thread = 0; thread < threads; thread++)
        score = (score + Math.imul(hashes[thread] as number, weights[at++] as number)) | 0;
      this.#scores[order] = score;
      if (order === 0 || score < lowest) lowest = score;
    }
    return lowest;
  }

  /** Hands out the names that memory left over, going through the threads in their new order. */
  #nameRest(order: number, positions: readonly Position[]): void {
    const naming = this.#naming;
    for (let to = 0; to < positions.length && !naming.isComplete; to++) {
      const { id } = positions[this.#inverses[order * positions.length + to] as number] as Position;
      const { names } = this.parts.positions.describe(id);
      for (let at = 0; at < names.length; at++) naming.meet(names[at] as number);
    }
    naming.finish();
  }

  choose(memory: number, history: number, positions: readonly Position[]): void {
    const hasNames = this.space.names.length > 0;
    if (hasNames) this.#naming.startFrom(memory);
    const lowest = this.#scoreOrders(positions);
    let isFirst = true;
    for (let order = 0; order < this.orders.length; order++) {
      if (this.#scores[order] !== lowest) continue;
      if (hasNames && !isFirst) this.#naming.startFrom(memory);
      if (hasNames) this.#nameRest(order, positions);
      this.#tryRenaming(this.#renamingId(order), memory, history, positions, isFirst);
      isFirst = false;
    }
  }

  #memoryUnder(id: number, memory: number): number {
    if (id === 0) return memory;
    const images = this.#memoryImages;
    const renaming = this.#renamings[id] as Renaming;
    return images.get(memory, id) ?? images.add(memory, id, this.parts.memory.imageOf(memory, renaming));
  }

  #historyUnder(renaming: number, history: number): number {
    const id = this.#historyRenamings[renaming] as number;
    if (id === 0) return history;
    const images = this.#historyImages;
    return images.get(history, id) ?? images.add(history, id, this.#historyRenamers[id]?.(history) as number);
  }

  /** Keeps the state's image if it is the first, or the least so far. */
  #tryRenaming(id: number, memory: number, history: number, positions: readonly Position[], isFirst: boolean): void {
    const newMemory = this.#memoryUnder(id, memory);
    if (!isFirst && newMemory > this.memory) return;
    const newHistory = this.#historyUnder(id, history);
    const renaming = this.#renamings[id] as Renaming;
    const ids = this.#candidateIds;
    const keepsPositions = id === 0 || this.space.names.length === 0;
    for (let thread = 0; thread < positions.length; thread++) {
      const own = (positions[thread] as Position).id;
      ids[renaming.threads[thread] as number] = keepsPositions ? own : this.parts.positions.imageOf(own, renaming);
    }
    let difference = isFirst ? -1 : newMemory - this.memory || newHistory - this.history;
    for (let thread = 0; difference === 0 && thread < positions.length; thread++)
      difference = (ids[thread] as number) - (this.positionIds[thread] as number);
    if (difference >= 0) return;
    this.memory = newMemory;
    this.history = newHistory;
    this.threads = renaming.threads;
    this.#candidateIds = this.positionIds;
    this.positionIds = ids;
  }
}
