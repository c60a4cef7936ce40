// The state graph that a search builds. States are numbered in breadth-first order. An edge is one integer, with the
// target state in its upper 24 bits and a label in its lower 8.
import { withRoom } from "../../collections/room";

/**
 * A label has the thread in bits 0 to 2 and the choice of outcome in bits 3 to 5. This bit says that a call returns.
 */
export const COMPLETES = 64;
/** This bit marks an edge that may happen but need not, such as a spurious wake-up. Progress never relies on one. */
export const SPURIOUS = 128;
export const threadOf = (edge: number): number => edge & 7;
export const choiceOf = (edge: number): number => (edge >> 3) & 7;
export const targetOf = (edge: number): number => edge >>> 8;

/** Only the label of `label` is used, so it may be a whole edge. */
export const edgeTo = (target: number, label: number): number => (target << 8) | (label & 255);
export const withChoice = (label: number, choice: number): number => (label & ~(7 << 3)) | (choice << 3);

export class Graph {
  /** States below this number have had their edges listed. */
  expanded = 0;
  /** The edges of state `s` run from `firstEdge[s]` up to `firstEdge[s + 1]`. */
  firstEdge = new Int32Array(256);
  edges = new Int32Array(256);
  /** The first state at each distance from the start. */
  readonly layers = [0, 1];
  #count = 0;

  constructor(readonly threads: number) {}

  /** Adds an edge to the state that is being expanded. */
  link(target: number, label: number): void {
    if (this.#count === this.edges.length) this.edges = withRoom(this.edges, this.#count + 1);
    this.edges[this.#count++] = edgeTo(target, label);
  }

  /** Ends the edges of the state that is being expanded. `size` is how many states have been reached. */
  closeState(size: number): void {
    if (++this.expanded === this.firstEdge.length) this.firstEdge = withRoom(this.firstEdge, this.expanded + 1);
    this.firstEdge[this.expanded] = this.#count;
    if (this.expanded === this.layers[this.layers.length - 1]) this.layers.push(size);
  }

  edgesOf(state: number): Int32Array {
    return state < this.expanded
      ? this.edges.subarray(this.firstEdge[state], this.firstEdge[state + 1])
      : new Int32Array();
  }
}

/** One edge of a path, and the state that it leaves. */
export interface Transition {
  state: number;
  edge: number;
}
