import type { Property } from "../../problem/schema";
import type { Call } from "../../scenario/scenario";
import { type Move, moveOf } from "../../scenario/schedule";
import { SIGNAL, sleepersOn } from "../../sync/condition";
import { poolSize } from "../../sync/node-pool";
import type { Step } from "../../sync/step";
import type { NewCall } from "../execution/execution";
import type { System } from "../execution/system";
import { type CallPlan, ListedPlan } from "../search/call-plans";
import { choiceOf, edgeTo, type Transition, targetOf, threadOf, withChoice } from "../search/graph";
import { FAULT, NO_EVENT, type Position, type Positions, type Successor } from "../search/positions";
import { type Schedule, Search } from "../search/search";
import { type Assumptions, type Reduction, unsoundFor } from "./assumptions";
import { CodeImages } from "./code-images";
import { DeadMemory } from "./dead-memory";
import { Fusion } from "./fusion";
import { guessNodeLayout, type NodeLayout } from "./node-layout";
import { RenamedMemory } from "./renamed-memory";
import { RenamedPositions } from "./renamed-positions";
import { itemsIn, MAX_RENAMED_NODES, NameSpace } from "./renaming";
import { Representatives } from "./representatives";
import { SpecificationImages } from "./specification-images";
import { threadOrders, withCheckedPredicates } from "./thread-symmetry";

/** What a search that renames needs before it starts. */
interface Symmetry {
  orders: number[][];
  space: NameSpace;
  code: CodeImages;
  specification: SpecificationImages | undefined;
  /** The system, with a specification and predicates that check themselves. */
  system: System;
}

const tellsThreadsApart = ({ automaton, monitor }: System): boolean => automaton.readsThreadId || monitor.readsCaller;

function symmetryOf(
  system: System,
  plan: CallPlan,
  assumptions: Assumptions,
  layout: NodeLayout | undefined,
): Symmetry | undefined {
  if (!assumptions.allows("threads") || tellsThreadsApart(system)) return undefined;
  const { scenario, definition, automaton, monitor, start } = system;
  const isListed = plan instanceof ListedPlan;
  const limits = isListed ? [] : Object.values(definition.usage?.calls ?? {});
  const orders = threadOrders(scenario.threads.map((_, thread) => limits.map(({ by }) => by?.includes(thread)).join()));
  const items = isListed && assumptions.allows("items") ? itemsIn(scenario) : [];
  const renamed = assumptions.allows("nodes") ? layout : undefined;
  const nodes = renamed ? Math.min(assumptions.renamedNodes, poolSize(renamed.pool), MAX_RENAMED_NODES) : 0;
  const space = new NameSpace(items, nodes, renamed);
  if (orders.length === 1 && space.names.length === 0) return undefined;
  const roots = scenario.threads.map((_, thread) => automaton.root(scenario.size, thread, false, start?.executor));
  const specification = items.length > 0 ? new SpecificationImages(assumptions, space, monitor.model) : undefined;
  return {
    orders,
    space,
    code: new CodeImages(assumptions, space, automaton, roots),
    specification,
    system: {
      ...system,
      definition: withCheckedPredicates(definition, orders, assumptions),
      monitor: specification ? monitor.withModel(specification.model) : monitor,
    },
  };
}

/** What a step adds to the cost of a search, if it is not the last of its block. */
const FUSED_STEP_COST = 0.2;

/** What it took to follow one edge. */
interface Block {
  /** How many steps it has, and which is the last. Both are stale for an edge that gives a call. */
  length: number;
  last: Step | undefined;
  choice: number;
  /** For each thread, its number in the edge's target. */
  threads: readonly number[];
}

export interface ReducedOptions {
  /** By default, the calls that the scenario lists. */
  plan?: CallPlan;
  /** This can be turned off for a small search, since checking it takes many more edges of the automata. */
  renamesNodes?: boolean;
}

export class ReducedSearch extends Search {
  override readonly isReduced = true;
  /** The reductions that this search makes. */
  readonly reductions: Reduction[];
  readonly #fusion: Fusion | undefined;
  readonly #deadMemory: DeadMemory | undefined;
  readonly #representatives: Representatives | undefined;
  /** In how many orders the threads may be put. */
  readonly #orders: number;
  readonly #reached: Position[];
  /** How many steps have been taken that were not the last of their blocks. */
  #fusedSteps = 0;
  #blockLength = 0;
  #lastStep: Step | undefined;
  #choice = 0;
  /** This is set while a state is expanded again to find out what its edges stand for. */
  #blocks: Map<number, Block> | undefined;

  constructor(
    readonly original: System,
    private readonly assumptions: Assumptions,
    { plan = new ListedPlan(original), renamesNodes = true }: ReducedOptions = {},
  ) {
    const usesLayout = plan instanceof ListedPlan && (assumptions.allows("nodes") || assumptions.allows("dead memory"));
    const layout = usesLayout ? guessNodeLayout(original) : undefined;
    const symmetry = symmetryOf(original, plan, assumptions, renamesNodes ? layout : undefined);
    super(symmetry?.system ?? original, { plan, sharedAutomaton: symmetry?.code.follow });
    this.#orders = symmetry?.orders.length ?? 1;
    this.#reached = this.threadNumbers.map((thread) => this.position(0, thread));
    const familyOf = (mutex: number): number => layout?.owners.get(mutex)?.field.base ?? mutex;
    // Code with no mutex nearly always shares what it touches with Atomics, and reads freed nodes. Finding that out
    // would cost several restarts.
    const hasMutex = original.layout.regions.some(({ type }) => type === "mutex");
    this.#fusion = assumptions.allows("fusion") ? new Fusion(assumptions, this.threads, hasMutex, familyOf) : undefined;
    const dead = layout && hasMutex ? new DeadMemory(assumptions, original.layout.regions, layout) : undefined;
    this.#deadMemory = dead?.forgetsAnything && assumptions.allows("dead memory") ? dead : undefined;
    this.#representatives = symmetry && this.#representativesUnder(symmetry);
    const uses: [Reduction, unknown][] = [
      ["threads", symmetry],
      ["items", symmetry?.specification],
      ["nodes", symmetry?.space.nodes],
      ["dead memory", this.#deadMemory],
      ["fusion", this.#fusion],
      ["fusion past locks", this.#fusion && assumptions.allows("fusion past locks")],
    ];
    this.reductions = uses.flatMap(([reduction, isUsed]) => (isUsed ? reduction : []));
  }

  /** A state costs more than a plain one, but less than all those that it stands for. */
  override get cost(): number {
    return Math.sqrt(this.#orders) * (this.size + FUSED_STEP_COST * this.#fusedSteps);
  }

  #representativesUnder({ orders, space, code, specification }: Symmetry): Representatives {
    const { memories, system } = this;
    return new Representatives(this.assumptions, space, orders, {
      memory: new RenamedMemory(memories, system, space),
      positions: new RenamedPositions(this.positions[0] as Positions, this.plan, code, space),
      monitor: system.monitor,
      specification,
    });
  }

  #requireThreadsAlike(): void {
    if (this.#representatives && tellsThreadsApart(this.system)) this.assumptions.drop("threads");
  }

  override requireSoundFor(rule: Property): void {
    const unsound = unsoundFor(rule);
    if (this.reductions.some((reduction) => unsound.includes(reduction))) this.assumptions.drop(...unsound);
    this.#fusion?.requireSoundFor(rule);
    this.#requireThreadsAlike();
  }

  override requireFixedThreads(): void {
    if (this.#orders > 1) this.assumptions.drop("threads");
  }

  /** A label's choice can be found again, so here those bits hold the new number of the thread that moved. */
  override moverOf(edge: number): number {
    return choiceOf(edge);
  }

  protected override expand(state: number): boolean {
    this.#fusion?.beginState();
    const goesOn = super.expand(state);
    this.#requireThreadsAlike();
    return goesOn && !this.cutoff;
  }

  /** Takes a block of steps. */
  protected override advance(thread: number, first: Position, choice: number): Successor | undefined {
    const { memories } = this;
    const fusion = this.#fusion;
    fusion?.beginBlock(thread);
    this.#choice = choice;
    for (let position = first, length = 1; ; length++) {
      this.#blockLength = length;
      this.#lastStep = position.step;
      fusion?.record(position, memories);
      this.#deadMemory?.beforeStep(position.step, memories);
      const successor = super.advance(thread, position, choice);
      if (!successor || successor.to <= FAULT) return successor;
      this.#deadMemory?.afterStep(position.step, memories);
      const next = (this.positions[thread] as Positions).all[successor.to] as Position;
      if (successor.ends !== NO_EVENT || !fusion?.continues(position, next, length)) return successor;
      position = next;
      this.#fusedSteps++;
    }
  }

  protected override reach(memory: number, history: number, even: number, odd: number, label: number): void {
    const chosen = this.#representatives;
    if (!chosen) {
      super.reach(memory, history, even, odd, withChoice(label, threadOf(label)));
      return;
    }
    const reached = this.#reached;
    for (let thread = 0; thread < this.threads; thread++)
      reached[thread] = this.unpacked(thread & 1 ? odd : even, thread);
    chosen.choose(memory, history, reached);
    const newEven = this.packed(chosen.positionIds, 0);
    const newOdd = this.packed(chosen.positionIds, 1);
    const mover = chosen.threads[threadOf(label)] as number;
    if (!this.cutoff || this.#blocks)
      super.reach(chosen.memory, chosen.history, newEven, newOdd, withChoice(label, mover));
  }

  #lastBlock(): Block {
    const threads = this.#representatives?.threads ?? this.threadNumbers;
    return { length: this.#blockLength, last: this.#lastStep, choice: this.#choice, threads };
  }

  override link(target: number, label: number): void {
    if (this.#blocks) this.#blocks.set(edgeTo(target, label), this.#lastBlock());
    else super.link(target, label);
  }

  #blockOf(transition: Transition): Block {
    const { failure } = this;
    const blocks = new Map<number, Block>();
    this.#blocks = blocks;
    this.expand(transition.state);
    this.#blocks = undefined;
    this.failure = failure;
    // The expansion stops at a failure, so that is the last block that it tried.
    return transition === failure ? this.#lastBlock() : (blocks.get(transition.edge) as Block);
  }

  /** The choice with which an execution, whose threads have this `numbering`, takes the block's last step. */
  #choiceIn({ last, choice }: Block, state: number, seeded: boolean, numbering: readonly number[]): number {
    if (last?.kind !== SIGNAL) return (seeded && last?.kind.seededChoice) || choice;
    const sleepers = sleepersOn(this.memory(state), last.address).map((thread) => numbering[thread] as number);
    return sleepers.filter((thread) => thread < (sleepers[choice] as number)).length;
  }

  /** Expands each block to single steps, and undoes the renaming of threads. The other names do not show in a schedule. */
  override scheduleAlong(path: readonly Transition[], seeded = false, first = this.threadNumbers): Schedule {
    const moves: (Move | NewCall)[] = [];
    let numbering = first;
    for (const transition of path) {
      const { state, edge } = transition;
      const block = this.#blockOf(transition);
      const thread = numbering[threadOf(edge)] as number;
      if (this.position(state, threadOf(edge)).call) {
        for (let step = 1; step < block.length; step++) moves.push(moveOf(thread, 0));
        moves.push(moveOf(thread, this.#choiceIn(block, state, seeded, numbering)));
      } else moves.push({ thread, choice: -1, call: this.position(targetOf(edge), this.moverOf(edge)).call as Call });
      const before = numbering;
      numbering = before.map((_, to) => before[block.threads.indexOf(to)] as number);
    }
    return { system: this.original, moves, numbering };
  }
}
