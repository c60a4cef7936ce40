// Breadth-first search of every interleaving of one scenario.
//
// A state is a content of shared memory, a state of the linearizability monitor, and a position for each thread. It is
// stored as four words: the memory's id, the monitor's, the positions of the even threads, and those of the odd ones.
//
// The student's code runs only when an automaton has an edge to learn. The search stops at the first fault or wrong
// result, so the path to it is a shortest one. Every other rule is read off the graph afterwards.

import { StateSet } from "../../collections/state-set";
import { IMPOSSIBLE, TooManyExplanations } from "../../linearizability/monitor";
import { BLOCKED, DRAWS, type Memory, MISUSED, type Result } from "../../sync/step";
import type { Edge } from "../automata/automaton";
import type { StateView } from "../execution/state-view";
import { memorySize, type System } from "../execution/system";
import type { Budget } from "./budget";
import { type CallPlan, listedPlan } from "./call-plans";
import { COMPLETES, choiceOf, Graph, SPURIOUS, type Transition, threadOf } from "./graph";
import { GraphState } from "./graph-state";
import { MemoryStore } from "./memory-store";
import { FAULT, FINISHED, NO_EVENT, type Position, Positions, type Successor, TOO_FAR } from "./positions";

const NEAR_DEPTH = 100;

/**
 * Thrown by a symmetric search when the symmetry does not hold, or when it is asked for paths, which only a plain
 * search has.
 */
export class NeedsPlainSearch extends Error {}

/** Why a search ended with states left to expand, other than at a failure. */
export type Cutoff = "states" | "work" | "length" | "overlap" | "time" | "memory";

/** Gives a reason to stop that is not in the budget, if there is one. */
export type Watch = (search: Search) => Cutoff | undefined;

/** How many states are expanded between two looks at a limit that the caller watches. */
const POLL_MASK = 15;

export class Search extends Graph {
  /** The move that ends in a fault or a wrong result. */
  failure: Transition | undefined;
  /**
   * Whether the graph may lack a violation, so that rules should also try executions from some of its states. If a
   * scenario has an exact and a coarse search, only the coarse one is marked, so that those executions are tried once.
   */
  isInconclusive = false;
  cutoff: Cutoff | undefined;
  /** Whether any thread was ever blocked. */
  sleeps = false;
  readonly threadNumbers: number[];
  readonly positions: Positions[];
  protected readonly memories: MemoryStore;
  /** How many bits of a state one position takes. */
  protected readonly bits: number;
  protected readonly mask: number;
  readonly #states = new StateSet();
  readonly #saturated: Set<number> | undefined;
  readonly #staged: boolean;

  /**
   * A `coarse` search skips the repeated iterations of loops. It proves nothing, but it gets past counters: see
   * `loops.ts`.
   */
  constructor(
    readonly system: System,
    readonly coarse = false,
    plans: CallPlan[] = system.scenario.threads.map((calls) => listedPlan(calls, system.definition)),
    extraWords = 0,
  ) {
    const { automaton, layout, scenario, start } = system;
    super(scenario.threads.length);
    this.threadNumbers = [...scenario.threads.keys()];
    this.bits = Math.min(24, Math.floor(32 / Math.ceil(this.threads / 2)));
    this.mask = 2 ** this.bits - 1;
    this.#staged = !start && scenario.threads.some((calls) => calls.some(({ stage }) => stage > 0));
    const changed = start?.addresses.map((address): [number, number] => [address, start.memory.get(address)]) ?? [];
    this.memories = new MemoryStore(memorySize(layout) + extraWords, [...layout.memory, ...changed]);
    this.#saturated = coarse ? new Set<number>() : undefined;
    this.positions = plans.map((plan, thread) => {
      const root = automaton.root(scenario.size, thread, coarse, start?.executor);
      return new Positions(system, thread, plan, 2 ** this.bits, root, this.#saturated);
    });
    this.#states.add(0, start?.history ?? 0, 0, 0);
  }

  run(budget: Budget, watch?: Watch): this {
    const { automaton } = this.system;
    const lastWork = automaton.work + budget.work;
    const states = this.#states;
    try {
      while (this.expanded < states.size && !this.cutoff && !this.failure) {
        if (states.size >= budget.states) this.cutoff = "states";
        else if (automaton.work >= lastWork) this.cutoff = "work";
        else if ((this.expanded & POLL_MASK) === 0) this.cutoff = watch?.(this);
        if (this.cutoff) break;
        if (this.#expand(this.expanded)) this.closeState(states.size);
        else if (!this.failure) this.cutoff = "length";
      }
    } catch (error) {
      if (!(error instanceof TooManyExplanations)) throw error;
      this.cutoff = "overlap";
    }
    this.isInconclusive = !this.complete || Boolean(this.#saturated?.size);
    return this;
  }

  /** Whether a step was given only samples of the values that it can have, as `Math.random` is. */
  get isSampled(): boolean {
    const drewWhileConstructing = this.system.layout.memory.some(([address]) => address === DRAWS);
    return drewWhileConstructing || this.positions.some(({ all }) => all.some(({ step }) => step.kind.seededChoice));
  }

  /** States below this number are near enough to the start that an execution reaches them cheaply. */
  get near(): number {
    return Math.min(this.expanded, this.layers[NEAR_DEPTH] ?? this.expanded);
  }

  /** How many states the stored ones stand for. That is more than `size` only in a symmetric search. */
  get covered(): number {
    return this.size;
  }

  /** Code that follows threads along paths calls this first. A symmetric search throws `NeedsPlainSearch` here. */
  requirePaths(): void {}

  /** The number that the thread which took an edge has in the edge's target. A symmetric search may have renamed it. */
  moverOf(edge: number): number {
    return threadOf(edge);
  }

  /** The monitor's state after an event. */
  after(history: number, event: number): number {
    return this.system.monitor.after(history, event);
  }

  /** Called when the step at a position has a result for the first time. */
  protected onNewResult(_thread: number, _position: Position, _result: Result, _sequel: Successor): void {}

  protected reach(memory: number, history: number, even: number, odd: number, label: number): void {
    this.link(this.#states.add(memory, history, even, odd), label);
  }

  /** Adds an edge that changes only the open memory and one thread's position. */
  protected reachWith(state: number, thread: number, to: Position, label: number): void {
    const { words } = this.#states;
    const moved = (this.position(state, thread).id ^ to.id) << ((thread >> 1) * this.bits);
    const [even, odd] = [words[4 * state + 2] as number, words[4 * state + 3] as number];
    const memory = this.memories.close();
    this.reach(memory, this.history(state), thread & 1 ? even : even ^ moved, thread & 1 ? odd ^ moved : odd, label);
  }

  /** Adds the edges of a thread that has no call to make. False if the search has to end. */
  protected expandIdle(_state: number, _thread: number, _position: Position): boolean {
    return true;
  }

  /** The state that the monitor would have if each of these threads had begun its call. */
  historyAsking(state: number, threads: readonly number[]): number {
    return threads.reduce((before, thread) => {
      const { begins } = this.position(state, thread);
      return begins === NO_EVENT ? before : this.after(before, begins);
    }, this.history(state));
  }

  /** Whether the specification allows all these threads to wait, supposing that each has begun its call. */
  mayWait(state: number, threads: readonly number[]): boolean {
    return this.system.monitor.mayWait(this.historyAsking(state, threads), threads);
  }

  viewOf(state: number): StateView {
    return new GraphState(this, state);
  }

  get size(): number {
    return this.#states.size;
  }

  /** Whether every state that it reached was expanded. */
  get complete(): boolean {
    return this.expanded === this.size;
  }

  memory(state: number): Memory {
    return this.memories.open(this.#states.words[4 * state] as number);
  }

  history(state: number): number {
    return this.#states.words[4 * state + 1] as number;
  }

  position(state: number, thread: number): Position {
    const packed = this.#states.words[4 * state + 2 + (thread & 1)] as number;
    return (this.positions[thread] as Positions).all[(packed >>> ((thread >> 1) * this.bits)) & this.mask] as Position;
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

  /** The edge of the thread's automaton that a transition follows. */
  arrival({ state, edge }: Transition): Edge | undefined {
    const thread = threadOf(edge);
    const position = this.position(state, thread);
    const result = position.model(this.memory(state), thread, position.step, choiceOf(edge));
    return result === MISUSED ? undefined : this.positions[thread]?.successorOf(position, result).edge;
  }

  /** Adds the edges of every step that a thread can take from the state. Gives false if the search has to end here. */
  #expand(state: number): boolean {
    const states = this.#states;
    const memories = this.memories;
    const memory = states.words[4 * state] as number;
    const history = states.words[4 * state + 1] as number;
    const even = states.words[4 * state + 2] as number;
    const odd = states.words[4 * state + 3] as number;
    const stage = this.#stage(state);
    for (let thread = 0; thread < this.threads; thread++) {
      const positions = this.positions[thread] as Positions;
      const shift = (thread >> 1) * this.bits;
      const position = positions.all[((thread & 1 ? odd : even) >>> shift) & this.mask] as Position;
      if (position.stage > stage) {
        if (!this.expandIdle(state, thread, position)) return false;
        continue;
      }
      const { step, begins, spurious } = position;
      for (let choice = 0; choice === 0 || position.branches; choice++) {
        memories.open(memory);
        let label = thread | (choice << 3) | (spurious?.(memories, thread, step) ? SPURIOUS : 0);
        const result = position.model(memories, thread, step, choice);
        if (label & SPURIOUS || (result === BLOCKED && choice === 0)) this.sleeps = true;
        if (result === BLOCKED) break;
        const successor = result === MISUSED ? undefined : this.#successor(thread, position, result);
        const to = successor ? successor.to : FAULT;
        if (to === TOO_FAR) return false;
        let next = begins === NO_EVENT ? history : this.after(history, begins);
        if (successor && successor.ends !== NO_EVENT) {
          next = this.after(next, successor.ends);
          label |= COMPLETES;
        }
        if (to === FAULT || next === IMPOSSIBLE) {
          this.requirePaths();
          this.failure = { state, edge: label };
          return false;
        }
        const moved = (position.id ^ to) << shift;
        this.reach(memories.close(), next, thread & 1 ? even : even ^ moved, thread & 1 ? odd ^ moved : odd, label);
      }
    }
    return true;
  }

  #successor(thread: number, position: Position, result: Result): Successor {
    const { results, successors } = position;
    for (let index = 0; index < results.length; index++)
      if (results[index] === result) return successors[index] as Successor;
    const successor = (this.positions[thread] as Positions).successorOf(position, result);
    this.onNewResult(thread, position, result, successor);
    results.push(result);
    successors.push(successor);
    return successor;
  }
}
