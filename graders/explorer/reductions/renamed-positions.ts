// Reads the names in a search's positions, and renames those positions. A position holds names in its place in the
// code, and in the arguments of the calls that its thread has yet to finish.
import { PairMap } from "../../collections/pair-map";
import { type CallPlan, ListedPlan } from "../search/call-plans";
import { isRunning, NO_NODE, type Position, type Positions } from "../search/positions";
import type { CodeImages, Description } from "./code-images";
import type { NameSpace, Renaming } from "./renaming";

type PositionDescription = Pick<Description, "shape"> & { names: Uint8Array };

/** This many names fit in one integer, at three bits each. */
const MAX_PACKED = 10;

export class RenamedPositions {
  /** By the id of a position. */
  readonly #descriptions: PositionDescription[] = [];
  /** By the id of a position and the packed images of its names, which are all that its own image depends on. */
  readonly #images = new PairMap();

  constructor(
    private readonly positions: Positions,
    private readonly plan: CallPlan,
    private readonly code: CodeImages,
    private readonly space: NameSpace,
  ) {}

  #learn({ index, node }: Position): PositionDescription {
    const { plan, space } = this;
    const place = node === NO_NODE ? { shape: NO_NODE, names: [] } : this.code.describe(node);
    const isListed = plan instanceof ListedPlan;
    const calls = isListed ? plan.renamed(index, (value) => (space.nameOfItem(value) ? 0 : value)) : index;
    const items = isListed ? plan.argumentsFrom(index).map((value) => space.nameOfItem(value)) : [];
    return {
      shape: Math.imul(place.shape, 0x2545f491) ^ Math.imul(calls + 1, 0x632be5ab),
      names: Uint8Array.from(new Set([...place.names, ...items].filter((name) => name !== 0))),
    };
  }

  describe(id: number): PositionDescription {
    const descriptions = this.#descriptions;
    while (descriptions.length <= id)
      descriptions.push(this.#learn(this.positions.all[descriptions.length] as Position));
    return descriptions[id] as PositionDescription;
  }

  /** The id of a position's image. */
  imageOf(id: number, renaming: Renaming): number {
    const { names } = this.describe(id);
    if (names.length > MAX_PACKED) return this.#findImage(id, renaming);
    let packed = 0;
    for (let at = 0; at < names.length; at++)
      packed = (packed << 3) | ((renaming.names[names[at] as number] as number) & 7);
    return this.#images.get(id, packed) ?? this.#images.add(id, packed, this.#findImage(id, renaming));
  }

  #findImage(id: number, renaming: Renaming): number {
    const { plan, code, positions } = this;
    const position = positions.all[id] as Position;
    const index = plan instanceof ListedPlan ? plan.renamed(position.index, renaming.item) : position.index;
    const node = position.node === NO_NODE ? NO_NODE : code.imageOf(position.node, renaming.names);
    return isRunning(position) ? positions.running(index, code.arrivalAt(node)) : positions.resting(index, node);
  }
}
