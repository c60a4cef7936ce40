// Breadth-first search of the product of memory, monitor and one position for each thread. Student code runs only
// when an automaton has an edge to learn. The search stops at the first fault or wrong result, whose path is
// therefore a shortest one; everything else is read off the graph that it leaves.
import { IMPOSSIBLE } from "../linearizability/monitor";
import type { StagedCall } from "../problem/scenario";
import { BLOCKED, type Memory, MISUSED, type Step } from "../sync/step";
import type { Edge } from "./automaton";
import { Memories } from "./memories";
import { VectorSet, withRoom } from "./vector-set";
import { IDLE, type Move, memorySize, type World } from "./world";

export interface Position {
  id: number;
  index: number;
  /** The operation that the thread is in or will make next, and none when it has finished. */
  call: StagedCall | undefined;
  /** A call begins with its first step, so until then the thread is at rest. */
  begun: boolean;
  step: Step;
  edge: Edge | undefined;
  after: Map<number, Outcome>;
}

interface Outcome {
  /** None for a fault. */
  position: Position | undefined;
  returned: string | undefined;
  inconclusive: boolean;
}

export interface Budget {
  states: number;
  work: number;
}

/** An edge's label: three bits of thread, three of choice, then these. */
export const COMPLETES = 64;
export const SPURIOUS = 128;
export const moveOf = (label: number): Move => ({ thread: label & 7, choice: (label >> 3) & 7 });

const [MEMORY, MONITOR, POSITIONS] = [0, 1, 2];

export class Search {
  readonly threads: number;
  /** States below this number have had their edges listed. */
  expanded = 0;
  /** The edges of state `s` run from `firstEdge[s]` up to `firstEdge[s + 1]`. */
  firstEdge = new Int32Array(256);
  targets = new Int32Array(256);
  labels = new Int32Array(256);
  /** The move that ends in a fault or a wrong result. */
  failure: { state: number; move: Move } | undefined;
  readonly #states = new VectorSet();
  readonly #memories: Memories;
  readonly #positions: Position[] = [];
  readonly #positionsByKey = new Map<string, Position>();
  readonly #vector: Int32Array;
  #edges = 0;

  constructor(
    readonly world: World,
    budget: Budget,
  ) {
    const { automaton, layout, roots } = world;
    const lastWork = automaton.work + budget.work;
    this.threads = roots.length;
    this.#memories = new Memories(memorySize(layout), layout.memory);
    this.#vector = Int32Array.from([0, 0, ...roots.map((root, thread) => this.#resting(thread, 0, root).id)]);
    this.#states.add(this.#vector, this.#vector.length);
    while (this.expanded < this.size && this.size < budget.states && automaton.work < lastWork) {
      if (!this.#expand(this.expanded)) break;
      this.expanded++;
      this.firstEdge = withRoom(this.firstEdge, this.expanded + 1);
      this.firstEdge[this.expanded] = this.#edges;
    }
  }

  get size(): number {
    return this.#states.size;
  }

  get exhaustive(): boolean {
    return this.expanded === this.size;
  }

  #word(state: number, offset: number): number {
    return this.#states.words[state * this.#vector.length + offset] as number;
  }

  memory(state: number): Memory {
    return this.#memories.open(this.#word(state, MEMORY));
  }

  monitor(state: number): number {
    return this.#word(state, MONITOR);
  }

  position(state: number, thread: number): Position {
    return this.#positions[this.#word(state, POSITIONS + thread)] as Position;
  }

  /** The thread's position, unless it has finished or an earlier stage of the scenario has not. */
  active(state: number, thread: number): Position | undefined {
    const position = this.position(state, thread);
    if (position.begun) return position;
    if (!position.call) return undefined;
    for (let other = 0; other < this.threads; other++) {
      const { call } = this.position(state, other);
      if (call && call.stage < position.call.stage) return undefined;
    }
    return position;
  }

  #intern(thread: number, index: number, node: number, begun: boolean, edge: Edge | undefined): Position {
    const key = `${thread}/${index}/${node}`;
    let position = this.#positionsByKey.get(key);
    if (!position) {
      const call = this.world.scenario.threads[thread]?.[index];
      const step = edge?.to === "step" ? edge.step : IDLE;
      position = { id: this.#positions.length, index, call, begun, step, edge, after: new Map() };
      this.#positions.push(position);
      this.#positionsByKey.set(key, position);
    }
    return position;
  }

  #resting(thread: number, index: number, node: number): Position {
    const call = this.world.scenario.threads[thread]?.[index];
    return this.#intern(thread, index, call ? node : -1, false, call && this.world.automaton.follow(node, call));
  }

  #learn(thread: number, { index, edge: from, after }: Position, result: number): Outcome {
    const edge = from?.to === "step" ? this.world.automaton.follow(from.node, result) : from;
    const outcome: Outcome = {
      position: undefined,
      returned: undefined,
      inconclusive: edge?.to === "fault" && !!edge.fault.inconclusive,
    };
    if (edge?.to === "step") outcome.position = this.#intern(thread, index, edge.node, true, edge);
    if (edge?.to === "return") {
      outcome.position = this.#resting(thread, index + 1, edge.node);
      outcome.returned = edge.result;
    }
    after.set(result, outcome);
    return outcome;
  }

  /** False if the search has to end before this state. */
  #expand(state: number): boolean {
    const { monitor } = this.world;
    const vector = this.#vector;
    for (let i = 0; i < vector.length; i++) vector[i] = this.#word(state, i);
    for (let thread = 0; thread < this.threads; thread++) {
      const position = this.active(state, thread);
      if (!position) continue;
      const { step } = position;
      for (let choice = 0; choice === 0 || step.kind.branches; choice++) {
        const memory = this.memory(state);
        let label = thread | (choice << 3) | (step.kind.spurious?.(memory, thread, step) ? SPURIOUS : 0);
        const result = step.kind.model(memory, thread, step, choice);
        if (result === BLOCKED) break;
        const outcome =
          result === MISUSED ? undefined : (position.after.get(result) ?? this.#learn(thread, position, result));
        if (outcome?.inconclusive) return false;
        let history = this.monitor(state);
        if (!position.begun) history = monitor.begin(history, thread, position.call as StagedCall);
        if (outcome?.returned !== undefined) {
          history = monitor.end(history, thread, outcome.returned);
          label |= COMPLETES;
        }
        if (!outcome?.position || history === IMPOSSIBLE) {
          this.failure = { state, move: { thread, choice } };
          return false;
        }
        vector[MEMORY] = this.#memories.close();
        vector[MONITOR] = history;
        vector[POSITIONS + thread] = outcome.position.id;
        this.targets = withRoom(this.targets, this.#edges + 1);
        this.labels = withRoom(this.labels, this.#edges + 1);
        this.targets[this.#edges] = this.#states.add(vector, vector.length);
        this.labels[this.#edges++] = label;
      }
      vector[POSITIONS + thread] = position.id;
    }
    return true;
  }

  forEachEdge(state: number, visit: (target: number, label: number) => void): void {
    if (state >= this.expanded) return;
    for (let edge = this.firstEdge[state] as number; edge < (this.firstEdge[state + 1] as number); edge++) {
      visit(this.targets[edge] as number, this.labels[edge] as number);
    }
  }
}
