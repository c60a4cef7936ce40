// Searches a finished graph breadth first while carrying a tag, for questions that depend on how a state was reached.

import { StateSet } from "../../collections/state-set";
import { edgeTo, Graph, type Transition, targetOf } from "./graph";
import { pathTo } from "./path";

export class Product {
  readonly #pairs = new StateSet();
  readonly #graph: Graph;

  constructor(private readonly base: Graph) {
    this.#graph = new Graph(base.threads);
    this.#pairs.add(0, 0, 0, 0);
  }

  /** Every reachable pair of a state and a tag, nearest first. `tagsAfter` gives the tags that an edge can lead to. */
  *pairs(
    tagsAfter: (transition: Transition, tag: number) => number[],
  ): Generator<{ id: number; state: number; tag: number }> {
    for (let id = 0; id < this.#pairs.size; id++) {
      const [state = 0, tag = 0] = this.#pairs.words.subarray(4 * id, 4 * id + 2);
      yield { id, state, tag };
      for (const edge of this.base.edgesOf(state)) {
        for (const next of tagsAfter({ state, edge }, tag))
          this.#graph.link(this.#pairs.add(targetOf(edge), next, 0, 0), edge);
      }
      this.#graph.closeState(this.#pairs.size);
    }
  }

  /** A path in the search's graph to a pair, with the tag that each transition starts from. */
  pathTo(id: number): (Transition & { tag: number })[] {
    const { words } = this.#pairs;
    return pathTo(this.#graph, id).map(({ state, edge }) => ({
      state: words[4 * state] as number,
      tag: words[4 * state + 1] as number,
      edge: edgeTo(words[4 * targetOf(edge)] as number, edge),
    }));
  }
}
