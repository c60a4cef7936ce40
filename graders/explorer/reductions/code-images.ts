// Checks that the student's code treats all nodes alike and all items alike, and learns what a renaming makes of each
// node of its automaton. To keep the two kinds of node apart, this file calls those of the automaton places.
import type { Call } from "../../scenario/scenario";
import { renamedResult, renamedStep } from "../../sync/renaming";
import { memoryOver, type Result, type Step } from "../../sync/step";
import type { Automaton, Edge } from "../automata/automaton";
import type { Assumptions } from "./assumptions";
import { Images, type Swap } from "./images";
import { FIRST_ITEM, type NameSpace, type Renaming, SAME_NAMES } from "./renaming";

type StepEdge = Extract<Edge, { to: "step" }>;
type Input = { place: number; input: Call | Result };

/** A place seen apart from its names. Places that a renaming turns into each other have the same `shape`. */
export interface Description {
  shape: number;
  /** The names that the place holds, in an order that renaming keeps. */
  names: number[];
}

/** Whether the second step is the first one renamed. */
function stepsAgree(step: Step, other: Step, renaming: Renaming): boolean {
  if (step.wide !== undefined || step.kind.access?.isWord === false) return false;
  const { kind, address, a, b } = renamedStep(renaming, step);
  return other.kind === kind && other.address === address && other.a === a && other.b === b;
}

/** The word that a read-modify-write leaves where it finds `old`. */
function written(step: Step, old: number): number {
  const memory = memoryOver(new Map([[step.address, old]]));
  step.kind.model(memory, 0, step, 0);
  return memory.get(step.address);
}

export class CodeImages extends Images<number, Input> {
  /** For each place inside a call, an edge that leads there. */
  readonly #arrivals = new Map<number, StepEdge>();
  readonly #descriptions = new Map<number, Description>();

  constructor(
    assumptions: Assumptions,
    private readonly space: NameSpace,
    private readonly automaton: Automaton,
    roots: readonly number[],
  ) {
    super(assumptions, space, space.names, roots);
  }

  readonly follow = (place: number, input: Call | Result): Edge => {
    this.check({ place, input });
    return this.automaton.follow(place, input, 0);
  };

  arrivalAt(place: number): StepEdge {
    return this.#arrivals.get(place) as StepEdge;
  }

  protected override identify({ place, input }: Input): Edge {
    const edge = this.automaton.follow(place, input, 0);
    if (edge.to === "step") this.#arrivals.set(edge.node, edge);
    return edge;
  }

  #renamedInput({ place, input }: Input, swap: Swap<number>): Call | Result {
    const { renaming } = swap;
    if (typeof input === "object") return renaming.call(input);
    const { step } = this.arrivalAt(place);
    const result = renamedResult(renaming, step, input as number);
    // A step that computes, such as an addition, must leave a renamed word where it finds one.
    if (step.kind.access && step.kind.cost === "read-modify-write" && !step.kind.movesData)
      this.require(written(step, result) === renaming.value(step.address, written(step, input as number)), swap);
    return result;
  }

  protected override compare(original: Input, swap: Swap<number>): Input {
    const { renaming } = swap;
    const image = { place: swap.images.get(original.place) as number, input: this.#renamedInput(original, swap) };
    const [edge, other] = [this.identify(original), this.identify(image)];
    if (edge.to === "step" && other.to === "step") this.require(stepsAgree(edge.step, other.step, renaming), swap);
    else if (edge.to === "return" && other.to === "return")
      this.require(other.result === renaming.result(edge.result), swap);
    else this.require(edge.to === other.to, swap);
    if (edge.to !== "fault" && other.to !== "fault") this.pair(edge.node, other.node, swap);
    return image;
  }

  /** The names of one sort but for the largest set that can be shuffled without changing the place. */
  #heldAmong(names: readonly number[], place: number): number[] {
    const exchangeable = (name: number): number[] =>
      names.filter((other) => this.imageOf(place, SAME_NAMES.with(name, other).with(other, name)) === place);
    let unheld: number[] = [];
    for (const name of names) {
      const alike = unheld.includes(name) ? unheld : exchangeable(name);
      if (alike.length > Math.max(1, unheld.length)) unheld = alike;
    }
    return names.filter((name) => !unheld.includes(name));
  }

  describe(place: number): Description {
    const descriptions = this.#descriptions;
    if (!descriptions.has(place)) {
      const { names: all } = this.space;
      const sorts = [all.filter((name) => name < FIRST_ITEM), all.filter((name) => name >= FIRST_ITEM)];
      descriptions.set(place, { shape: place, names: sorts.flatMap((names) => this.#heldAmong(names, place)) });
      const alike = [place];
      for (const one of alike) {
        for (const { images, renaming } of this.swaps) {
          const image = images.get(one) as number;
          if (descriptions.has(image)) continue;
          const names = (descriptions.get(one) as Description).names.map((name) => renaming.names[name] as number);
          descriptions.set(image, { shape: place, names });
          alike.push(image);
        }
      }
    }
    return descriptions.get(place) as Description;
  }
}
