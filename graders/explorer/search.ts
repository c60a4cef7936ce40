// Breadth-first search of the product of memory, monitor and one position for each thread. Student code runs only
// when an automaton has an edge to learn. The search stops at the first fault or wrong result, whose path is
// therefore a shortest one; everything else is read off the graph that it leaves.
//
// A state is four words: a memory, a monitor state, the positions of the even threads, and those of the odd ones.
import { StateSet } from "../collections/state-set";
import { IMPOSSIBLE } from "../linearizability/monitor";
import { BLOCKED, type Memory, MISUSED } from "../sync/step";
import type { Edge } from "./automaton";
import { COMPLETES, choiceOf, Graph, type Hop, SPURIOUS, threadOf } from "./graph";
import { Memories } from "./memories";
import { FAULT, FINISHED, NO_EVENT, type Position, Positions, TOO_FAR } from "./positions";
import { memorySize, type World } from "./world";

export interface Budget {
  states: number;
  work: number;
}

export class Search extends Graph {
  /** The move that ends in a fault or a wrong result. */
  failure: Hop | undefined;
  /** Whether any thread was ever blocked. */
  sleeps = false;
  readonly positions: Positions[];
  readonly #states = new StateSet();
  readonly #memories: Memories;
  readonly #bits: number;
  readonly #mask: number;
  readonly #staged: boolean;

  /** A `coarse` search skips the repeated laps of loops. It proves nothing, but gets past counters: see `laps.ts`. */
  constructor(
    readonly world: World,
    budget: Budget,
    readonly coarse = false,
  ) {
    const { automaton, layout, scenario } = world;
    super(scenario.threads.length);
    const lastWork = automaton.work + budget.work;
    this.#bits = Math.min(24, Math.floor(32 / Math.ceil(this.threads / 2)));
    this.#mask = 2 ** this.#bits - 1;
    this.#staged = scenario.threads.flat().some(({ stage }) => stage > 0);
    this.#memories = new Memories(memorySize(layout), layout.memory);
    this.positions = automaton
      .roots(scenario.size, this.threads, coarse)
      .map((root, thread) => new Positions(world, thread, 2 ** this.#bits, root));
    const states = this.#states;
    states.add(0, 0, 0, 0);
    while (this.expanded < states.size && states.size < budget.states && automaton.work < lastWork) {
      if (!this.#expand(this.expanded)) break;
      this.closeState(states.size);
    }
  }

  get size(): number {
    return this.#states.size;
  }

  /** Whether every state that it reached was expanded. */
  get complete(): boolean {
    return this.expanded === this.size;
  }

  memory(state: number): Memory {
    return this.#memories.open(this.#states.words[4 * state] as number);
  }

  history(state: number): number {
    return this.#states.words[4 * state + 1] as number;
  }

  position(state: number, thread: number): Position {
    const packed = this.#states.words[4 * state + 2 + (thread & 1)] as number;
    return (this.positions[thread] as Positions).all[
      (packed >>> ((thread >> 1) * this.#bits)) & this.#mask
    ] as Position;
  }

  #stage(state: number): number {
    if (!this.#staged) return 0;
    let stage = FINISHED - 1;
    for (let thread = 0; thread < this.threads; thread++) stage = Math.min(stage, this.position(state, thread).stage);
    return stage;
  }

  /** The thread's position, unless it has finished or an earlier stage of the scenario has not. */
  active(state: number, thread: number): Position | undefined {
    const position = this.position(state, thread);
    return position.stage <= this.#stage(state) ? position : undefined;
  }

  /** What a hop does in its thread's automaton. */
  arrival({ state, edge }: Hop): Edge | undefined {
    const thread = threadOf(edge);
    const position = this.position(state, thread);
    const result = position.model(this.memory(state), thread, position.step, choiceOf(edge));
    return result === MISUSED ? undefined : this.positions[thread]?.after(position, result).edge;
  }

  /** False if the search has to end before this state. */
  #expand(state: number): boolean {
    const { monitor } = this.world;
    const states = this.#states;
    const memories = this.#memories;
    const memory = states.words[4 * state] as number;
    const history = states.words[4 * state + 1] as number;
    const even = states.words[4 * state + 2] as number;
    const odd = states.words[4 * state + 3] as number;
    const stage = this.#stage(state);
    for (let thread = 0; thread < this.threads; thread++) {
      const positions = this.positions[thread] as Positions;
      const shift = (thread >> 1) * this.#bits;
      const position = positions.all[((thread & 1 ? odd : even) >>> shift) & this.#mask] as Position;
      if (position.stage > stage) continue;
      const { step, begins, spurious } = position;
      for (let choice = 0; choice === 0 || position.branches; choice++) {
        memories.open(memory);
        let label = thread | (choice << 3) | (spurious?.(memories, thread, step) ? SPURIOUS : 0);
        const result = position.model(memories, thread, step, choice);
        if (label & SPURIOUS || (result === BLOCKED && choice === 0)) this.sleeps = true;
        if (result === BLOCKED) break;
        const sequel = result === MISUSED ? undefined : positions.after(position, result);
        const to = sequel ? sequel.to : FAULT;
        if (to === TOO_FAR) return false;
        let next = begins === NO_EVENT ? history : monitor.after(history, begins);
        if (sequel && sequel.ends !== NO_EVENT) {
          next = monitor.after(next, sequel.ends);
          label |= COMPLETES;
        }
        if (to === FAULT || next === IMPOSSIBLE) {
          this.failure = { state, edge: label };
          return false;
        }
        const moved = (position.id ^ to) << shift;
        this.link(
          states.add(memories.close(), next, thread & 1 ? even : even ^ moved, thread & 1 ? odd ^ moved : odd),
          label,
        );
      }
    }
    return true;
  }
}
