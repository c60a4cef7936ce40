// Breadth-first search of every interleaving of one scenario.
//
// A state is a content of shared memory, a state of the linearizability monitor, and a position for each thread. It is
// stored as four words: the memory's id, the monitor's, the positions of the even threads, and those of the odd ones.
//
// The student's code runs only when an automaton has an edge to learn. The search stops at the first fault or wrong
// result, so the path to it is a shortest one. Every other rule is read off the graph afterwards.
//
// This class is the plain search. The one in reductions/ extends it, and keeps fewer states.

import { StateSet } from "../../collections/state-set";
import { IMPOSSIBLE, TooManyExplanations } from "../../linearizability/monitor";
import type { Property } from "../../problem/schema";
import type { Call } from "../../scenario/scenario";
import { type Move, moveOf } from "../../scenario/schedule";
import { BLOCKED, DRAWS, type Memory, MISUSED } from "../../sync/step";
import type { Edge } from "../automata/automaton";
import type { NewCall } from "../execution/execution";
import type { StateView } from "../execution/state-view";
import { memorySize, type System } from "../execution/system";
import type { Budget } from "./budget";
import { type CallPlan, ListedPlan } from "./call-plans";
import { COMPLETES, choiceOf, Graph, SPURIOUS, type Transition, targetOf, threadOf } from "./graph";
import { GraphState } from "./graph-state";
import { MemoryStore } from "./memory-store";
import { FAULT, FINISHED, type Follow, NO_EVENT, type Position, Positions, type Successor, TOO_FAR } from "./positions";

const NEAR_DEPTH = 100;

/** Why a search ended with states left to expand, other than at a failure. */
export type Cutoff = "states" | "work" | "length" | "overlap" | "time" | "memory";

/** Gives a reason to stop that is not in the budget, if there is one. */
export type Watch = (search: Search) => Cutoff | undefined;

/** How many states are expanded between two looks at a limit that the caller watches. */
const POLL_MASK = 15;

const MISUSE: Successor = { to: FAULT, ends: NO_EVENT, edge: undefined };

export interface SearchOptions {
  /** A coarse search skips the repeated iterations of loops. It proves nothing, but it gets past counters. */
  coarse?: boolean;
  /** By default, the calls that the scenario lists. */
  plan?: CallPlan;
  /** If this is given, all threads use it in place of their own automata, and so share their positions. */
  sharedAutomaton?: Follow;
}

/** What an execution needs in order to follow a path of the graph. */
export interface Schedule {
  system: System;
  moves: (Move | NewCall)[];
  /** For each thread of the path's last state, its number in the execution. */
  numbering: number[];
}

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
  /** Whether an edge may be several steps, and a state may stand for others. */
  readonly isReduced: boolean = false;
  readonly coarse: boolean;
  readonly threadNumbers: number[];
  readonly positions: Positions[];
  protected readonly plan: CallPlan;
  protected readonly memories: MemoryStore;
  /** Whether the last step that was tried has an outcome for each of several choices. */
  protected branches = false;
  /** How many bits of a state one position takes. */
  readonly #bits: number;
  readonly #mask: number;
  readonly #states = new StateSet();
  readonly #saturated: Set<number> | undefined;
  readonly #staged: boolean;

  constructor(
    readonly system: System,
    { coarse = false, plan = new ListedPlan(system), sharedAutomaton }: SearchOptions = {},
  ) {
    const { automaton, layout, scenario, start } = system;
    super(scenario.threads.length);
    this.coarse = coarse;
    this.plan = plan;
    this.threadNumbers = [...scenario.threads.keys()];
    this.#bits = Math.min(24, Math.floor(32 / Math.ceil(this.threads / 2)));
    this.#mask = (1 << this.#bits) - 1;
    this.#staged = !start && scenario.threads.some((calls) => calls.some(({ stage }) => stage > 0));
    const changed = start?.addresses.map((address): [number, number] => [address, start.memory.get(address)]) ?? [];
    this.memories = new MemoryStore(memorySize(layout) + plan.extraWords, [...layout.memory, ...changed]);
    this.#saturated = coarse ? new Set<number>() : undefined;
    const positionsOn = (follow: Follow): Positions =>
      new Positions(system, follow, plan, this.#mask + 1, this.#saturated);
    const shared = sharedAutomaton && positionsOn(sharedAutomaton);
    this.positions = this.threadNumbers.map(
      (thread) => shared ?? positionsOn((node, input) => automaton.follow(node, input, thread)),
    );
    const ids = this.positions.map((positions, thread) =>
      positions.resting(plan.starts[thread] as number, automaton.root(scenario.size, thread, coarse, start?.executor)),
    );
    this.#states.add(0, start?.history ?? 0, this.packed(ids, 0), this.packed(ids, 1));
  }

  run(budget: Budget, watch?: Watch): this {
    const { automaton } = this.system;
    const lastWork = automaton.work + budget.work;
    const states = this.#states;
    try {
      while (this.expanded < states.size && !this.cutoff && !this.failure) {
        if (states.size >= budget.states) this.cutoff = "states";
        else if ((this.expanded & POLL_MASK) === 0) this.cutoff = automaton.work >= lastWork ? "work" : watch?.(this);
        if (this.cutoff) break;
        if (this.expand(this.expanded)) this.closeState(states.size);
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
    return drewWhileConstructing || this.hasPosition(({ step }) => step.kind.seededChoice !== undefined);
  }

  hasPosition(isWanted: (position: Position) => boolean): boolean {
    return [...new Set(this.positions)].some(({ all }) => all.some(isWanted));
  }

  /** States below this number are near enough to the start that an execution reaches them cheaply. */
  get near(): number {
    return Math.min(this.expanded, this.layers[NEAR_DEPTH] ?? this.expanded);
  }

  /** Throws if the search has made a reduction that could hide a violation of the rule. A plain search has made none. */
  requireSoundFor(_rule: Property): void {}

  /** Throws if a thread's number can change along an edge. In a plain search it cannot. */
  requireFixedThreads(): void {}

  /** The number that the thread which took an edge has in the edge's target. A reduced search may have renamed it. */
  moverOf(edge: number): number {
    return threadOf(edge);
  }

  /**
   * The schedule of a path. With `seeded`, a step whose values the search only sampled draws from its whole range. The
   * path may also be a cycle, whose first state's threads have the given `numbering`.
   */
  scheduleAlong(path: readonly Transition[], seeded = false, numbering = this.threadNumbers): Schedule {
    const moves = path.flatMap((transition): (Move | NewCall)[] => {
      const thread = threadOf(transition.edge);
      const { call, step } = this.position(transition.state, thread);
      if (!call) return [{ thread, choice: -1, call: this.position(targetOf(transition.edge), thread).call as Call }];
      const arrival = this.coarse ? this.arrival(transition) : undefined;
      const skipped = arrival?.to === "step" ? arrival.skipped : 0;
      const choice = (seeded && step.kind.seededChoice) || choiceOf(transition.edge);
      return [moveOf(thread, choice), ...Array<Move>(skipped).fill(moveOf(thread, 0))];
    });
    return { system: this.system, moves, numbering };
  }

  /** The state that the monitor would have if each of these threads had begun its call. */
  historyAsking(state: number, threads: readonly number[]): number {
    let history = this.history(state);
    for (const thread of threads) {
      const { begins } = this.position(state, thread);
      if (begins !== NO_EVENT) history = this.system.monitor.after(history, begins + thread);
    }
    return history;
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

  /** What building the graph has cost, apart from learning, in units of one state of a plain search. */
  get cost(): number {
    return this.size;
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
    return this.unpacked(this.#states.words[4 * state + 2 + (thread & 1)] as number, thread);
  }

  /** A thread's position, out of the word that holds it. */
  protected unpacked(word: number, thread: number): Position {
    return (this.positions[thread] as Positions).all[(word >>> ((thread >> 1) * this.#bits)) & this.#mask] as Position;
  }

  /** The word for the positions of the even threads, or with a `parity` of 1, for those of the odd ones. */
  protected packed(ids: ArrayLike<number>, parity: number): number {
    let word = 0;
    for (let thread = parity; thread < this.threads; thread += 2) {
      if ((ids[thread] as number) > this.#mask) this.cutoff = "length";
      word |= (ids[thread] as number) << ((thread >> 1) * this.#bits);
    }
    return word;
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

  /** The edge of the thread's automaton that a transition of a plain search follows. */
  arrival({ state, edge }: Transition): Edge | undefined {
    this.memory(state);
    return this.advance(threadOf(edge), this.position(state, threadOf(edge)), choiceOf(edge))?.edge;
  }

  /** Takes the thread's next step on the open memory, and gives what follows. Gives nothing if the step is blocked. */
  protected advance(thread: number, position: Position, choice: number): Successor | undefined {
    const result = position.model(this.memories, thread, position.step, choice);
    this.branches = position.step.kind.branches === true;
    if (result === BLOCKED) return undefined;
    return result === MISUSED ? MISUSE : (this.positions[thread] as Positions).successorOf(position, result);
  }

  protected reach(memory: number, history: number, even: number, odd: number, label: number): void {
    this.link(this.#states.add(memory, history, even, odd), label);
  }

  /** Adds an edge to the state that has the open memory, this history, and a new position for one thread. */
  #reachFrom(state: number, history: number, thread: number, to: number, label: number): void {
    const { words } = this.#states;
    const even = words[4 * state + 2] as number;
    const odd = words[4 * state + 3] as number;
    const shift = (thread >> 1) * this.#bits;
    const moved = ((thread & 1 ? odd : even) & ~(this.#mask << shift)) | (to << shift);
    this.reach(this.memories.close(), history, thread & 1 ? even : moved, thread & 1 ? moved : odd, label);
  }

  /**
   * For an open plan. Adds an edge that gives a thread at rest the call at `index`, and leads to the open memory. Gives
   * false if the search has to end.
   */
  give(state: number, thread: number, index: number): boolean {
    const to = (this.positions[thread] as Positions).resting(index, this.position(state, thread).node);
    if (to <= this.#mask) this.#reachFrom(state, this.history(state), thread, to, thread | SPURIOUS);
    return to <= this.#mask;
  }

  /** Adds the edges of every step that a thread can take from the state. Gives false if the search has to end here. */
  protected expand(state: number): boolean {
    const stage = this.#stage(state);
    for (let thread = 0; thread < this.threads; thread++) {
      const position = this.position(state, thread);
      const goesOn =
        position.stage > stage
          ? this.plan.offerCalls?.(this, state, thread) !== false
          : this.#expandThread(state, thread, position);
      if (!goesOn) return false;
    }
    return true;
  }

  #expandThread(state: number, thread: number, position: Position): boolean {
    const { monitor } = this.system;
    const { step, begins } = position;
    for (let choice = 0; choice === 0 || this.branches; choice++) {
      const memory = this.memory(state);
      let label = thread | (choice << 3) | (step.kind.spurious?.(memory, thread, step) ? SPURIOUS : 0);
      const successor = this.advance(thread, position, choice);
      if (label & SPURIOUS || (!successor && choice === 0)) this.sleeps = true;
      if (!successor) break;
      const { to, ends } = successor;
      if (to === TOO_FAR) return false;
      let history = this.history(state);
      if (begins !== NO_EVENT) history = monitor.after(history, begins + thread);
      if (ends !== NO_EVENT) {
        history = monitor.after(history, ends + thread);
        label |= COMPLETES;
      }
      if (to === FAULT || history === IMPOSSIBLE) {
        this.failure = { state, edge: label };
        return false;
      }
      this.#reachFrom(state, history, thread, to, label);
    }
    return true;
  }
}
