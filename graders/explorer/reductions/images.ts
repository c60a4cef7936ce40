// Checks that an automaton, of the code or of the specification, treats all nodes alike and all items alike.
//
// Its states are opaque, so what a renaming makes of one, its image, has to be learnt: the image of the state that an
// input leads to is where the renamed input leads from the image before. Each new edge is followed in this way under
// every swap of two neighbouring names, and so are the edges that this finds. Any renaming is a series of such swaps.
import type { Assumptions } from "./assumptions";
import { FIRST_ITEM, type NameSpace, Renaming, SAME_NAMES } from "./renaming";

/** The renaming that exchanges `name` with the next name. */
export interface Swap<State> {
  name: number;
  renaming: Renaming;
  images: Map<State, State>;
}

/** `Edge` is a state together with an input. */
export abstract class Images<State, Edge> {
  protected readonly swaps: Swap<State>[];
  readonly #checked = new Set<unknown>();

  /** The `roots` are taken to hold no names. */
  constructor(
    private readonly assumptions: Assumptions,
    space: NameSpace,
    names: readonly number[],
    roots: readonly State[],
  ) {
    this.swaps = names
      .filter((name) => names.includes(name + 1))
      .map((name) => ({
        name,
        renaming: new Renaming(space, [], SAME_NAMES.with(name, name + 1).with(name + 1, name)),
        images: new Map(roots.map((root) => [root, root])),
      }));
  }

  /** Follows the edge, and gives something that tells it from every other. */
  protected abstract identify(edge: Edge): unknown;

  /** Gives the edge's image, once it has checked that the two agree and has passed their targets to `pair`. */
  protected abstract compare(edge: Edge, swap: Swap<State>): Edge;

  protected get checkedEdges(): number {
    return this.#checked.size;
  }

  protected check(first: Edge): void {
    const queue = [first];
    for (const edge of queue) {
      const identity = this.identify(edge);
      if (this.#checked.has(identity)) continue;
      this.#checked.add(identity);
      for (const swap of this.swaps) queue.push(this.compare(edge, swap));
    }
  }

  protected require(condition: boolean, { name }: Swap<State>): asserts condition {
    if (!condition) this.assumptions.drop(name < FIRST_ITEM ? "nodes" : "items");
  }

  /** Records that the swap turns each of the two states into the other, which must agree with what is known. */
  protected pair(one: State, other: State, swap: Swap<State>): void {
    const { images } = swap;
    this.require((images.get(one) ?? other) === other && (images.get(other) ?? one) === one, swap);
    images.set(one, other).set(other, one);
  }

  /** What becomes of the state when each name gets the one that `names` has for it. */
  imageOf(state: State, names: readonly number[]): State {
    // A bubble sort, in which each exchange is also made in the state.
    const wanted = [...names];
    let image = state;
    for (let isSorted = false; !isSorted; ) {
      isSorted = true;
      for (const { name, images } of this.swaps) {
        const low = wanted[name] as number;
        if (low < (wanted[name + 1] as number)) continue;
        wanted[name] = wanted[name + 1] as number;
        wanted[name + 1] = low;
        image = images.get(image) as State;
        isSorted = false;
      }
    }
    return image;
  }
}
