// Checks that a problem's specification treats all items alike, and learns what a renaming makes of each of its states.
import type { Model } from "../../linearizability/model";
import { type Call, describeCall } from "../../scenario/scenario";
import type { Assumptions } from "./assumptions";
import { Images, type Swap } from "./images";
import { FIRST_ITEM, type NameSpace } from "./renaming";

type Outcomes = ReturnType<Model["apply"]>;
type Input = { state: string; call: Call };

/** A state that holds many items has a vast number of images, and checking them would cost more than renaming saves. */
const MAX_EDGES = 20_000;

export class SpecificationImages extends Images<string, Input> {
  /** The specification, with each call checked as it is applied. */
  readonly model: Model;
  readonly #outcomes = new Map<string, Outcomes>();

  constructor(
    assumptions: Assumptions,
    space: NameSpace,
    private readonly original: Model,
  ) {
    const items = space.names.filter((name) => name >= FIRST_ITEM);
    super(assumptions, space, items, [original.initial]);
    this.model = {
      ...original,
      apply: (state, call) => {
        this.check({ state, call });
        return this.identify({ state, call });
      },
    };
  }

  /** Every call is made as thread 0, since items are renamed only while the specification does not ask who calls. */
  protected override identify({ state, call }: Input): Outcomes {
    const key = describeCall(call) + state;
    const outcomes = this.#outcomes.get(key) ?? this.original.apply(state, call, 0);
    this.#outcomes.set(key, outcomes);
    return outcomes;
  }

  #itemsIn(state: string): number {
    return this.original.items(this.original.parse(state));
  }

  protected override compare(original: Input, swap: Swap<string>): Input {
    const { renaming, images } = swap;
    const image = { state: images.get(original.state) as string, call: renaming.call(original.call) };
    const [outcomes, others] = [this.identify(original), this.identify(image)];
    this.require(outcomes.length === others.length && this.checkedEdges < MAX_EDGES, swap);
    for (const [index, { state, result, next }] of outcomes.entries()) {
      const other = others[index] as Outcomes[number];
      this.require(other.result === (result && renaming.result(result)), swap);
      this.require((other.next && describeCall(other.next)) === (next && describeCall(renaming.call(next))), swap);
      this.require(images.has(state) || this.#itemsIn(state) === this.#itemsIn(other.state), swap);
      this.pair(state, other.state, swap);
    }
    return image;
  }
}
