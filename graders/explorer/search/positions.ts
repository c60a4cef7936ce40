// Where a thread can be in one scenario. A position is a node of its automaton together with an index in the plan of
// calls.
import { PairMap } from "../../collections/pair-map";
import type { Call } from "../../scenario/scenario";
import { SIGNAL } from "../../sync/condition";
import type { Result, Step, StepKind } from "../../sync/step";
import type { Edge } from "../automata/automaton";
import { IDLE, type System } from "../execution/system";
import type { CallPlan, PlannedCall } from "./call-plans";

export const NO_EVENT = -1;
/** The stage of a thread that has finished. */
export const FINISHED = 2 ** 20;
/** The node of a thread that has finished. What such a thread is like no longer matters. */
export const NO_NODE = -1;

/** Its `call` is the one that the thread is in, or will make next. */
export interface Position extends PlannedCall {
  id: number;
  /** The index in the plan of calls. */
  index: number;
  node: number;
  stage: number;
  /**
   * A call begins with its first step. Until then the thread is at rest, and this is the monitor's event for beginning
   * the call. Like `ends`, it is thread 0's event, to which a search adds the thread's number.
   */
  begins: number;
  step: Step;
  /** The model of the step's kind, unless a coarse search has changed it. */
  model: StepKind["model"];
  edge: Edge | undefined;
  /** The results that the step has had, and what followed each. */
  results: Result[];
  successors: Successor[];
}

export interface Successor {
  /** The id of the next position, or `FAULT` or `TOO_FAR`. */
  to: number;
  /** The monitor's event, if the operation returns. */
  ends: number;
  /** There is none if the step misused a primitive. */
  edge: Edge | undefined;
}

export const FAULT = -1;
/** Following the thread was given up as too costly, or it has more positions than a state has bits for. */
export const TOO_FAR = -2;

export const isRunning = ({ call, begins }: Position): boolean => call !== undefined && begins === NO_EVENT;

/**
 * A coarse search takes a word for a statistic once one addition has read this many different values from it. From then
 * on, additions leave the word alone unless it is 0, so that it no longer makes every iteration a new state.
 */
const MAX_COUNT = 10;
const counts = ({ kind }: Step): boolean => kind.name === "add" || kind.name === "sub";

function saturating(saturated: ReadonlySet<number>): StepKind["model"] {
  return (memory, thread, step, choice) =>
    (saturated.has(step.address) && memory.get(step.address)) || step.kind.model(memory, thread, step, choice);
}

/** Gives the edge of the thread's automaton that leaves a node on an input. */
export type Follow = (node: number, input: Call | Result) => Edge;

export class Positions {
  readonly all: Position[] = [];
  /** By index and node. */
  readonly #ids = new PairMap();

  constructor(
    private readonly system: System,
    private readonly follow: Follow,
    private readonly plan: CallPlan,
    private readonly limit: number,
    /** In a coarse search, the words that have stopped counting. */
    private readonly saturated: Set<number> | undefined,
  ) {}

  #add(index: number, node: number, begun: boolean, edge: Edge | undefined): number {
    const { call, held, nth } = this.plan.at(index);
    const step = edge?.to === "step" ? edge.step : IDLE;
    const id = this.all.length;
    this.all.push({
      id,
      index,
      node,
      call,
      held,
      nth,
      stage: call?.stage ?? FINISHED,
      begins: call && !begun ? this.system.monitor.callEvent(0, call) : NO_EVENT,
      step,
      model: this.saturated && counts(step) ? saturating(this.saturated) : step.kind.model,
      edge,
      results: [],
      successors: [],
    });
    return this.#ids.add(index, node, id);
  }

  /** The id of the position inside a call to which the edge leads. */
  running(index: number, edge: Extract<Edge, { to: "step" }>): number {
    return this.#ids.get(index, edge.node) ?? this.#add(index, edge.node, true, edge);
  }

  /** The id of a position between two calls. */
  resting(index: number, node: number): number {
    const { call } = this.plan.at(index);
    const kept = call || this.plan.offerCalls ? node : NO_NODE;
    return this.#ids.get(index, kept) ?? this.#add(index, kept, false, call && this.follow(node, call));
  }

  successorOf(position: Position, result: Result): Successor {
    const { results, successors } = position;
    for (let at = 0; at < results.length; at++) if (results[at] === result) return successors[at] as Successor;
    const successor = this.#learn(position, result);
    results.push(result);
    successors.push(successor);
    return successor;
  }

  #learn({ index, edge: from, step, results }: Position, result: Result): Successor {
    // The code never learns which thread a signal woke.
    const edge = from?.to === "step" ? this.follow(from.node, step.kind === SIGNAL ? 0 : result) : (from as Edge);
    if (results.length >= MAX_COUNT && counts(step)) this.saturated?.add(step.address);
    const successor: Successor = { to: FAULT, ends: NO_EVENT, edge };
    if (edge.to === "step") successor.to = this.running(index, edge);
    if (edge.to === "return") {
      successor.to = this.resting(this.plan.after(index), edge.node);
      successor.ends = this.system.monitor.returnEvent(0, edge.result);
    }
    if (successor.to >= this.limit || (edge.to === "fault" && edge.fault.inconclusive)) successor.to = TOO_FAR;
    return successor;
  }
}
