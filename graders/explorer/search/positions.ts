// Where one thread can be in one scenario. A position is a node of its automaton together with an index in its plan of
// calls.
import type { Result, Step, StepKind } from "../../sync/step";
import type { Edge } from "../automata/automaton";
import { IDLE, type System } from "../execution/system";
import type { CallPlan, PlannedCall } from "./call-plans";

export const NO_EVENT = -1;
/** The stage of a thread that has finished. */
export const FINISHED = 2 ** 20;

/** Its `call` is the one that the thread is in, or will make next. */
export interface Position extends PlannedCall {
  id: number;
  /** The index in the thread's plan of calls. */
  index: number;
  node: number;
  stage: number;
  /**
   * A call begins with its first step. Until then the thread is at rest, and this is the monitor's event for beginning
   * the call.
   */
  begins: number;
  step: Step;
  // These three are copied from `step.kind`. Kinds differ in shape, and V8 would read them more slowly there.
  model: StepKind["model"];
  spurious: StepKind["spurious"];
  branches: boolean;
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
  edge: Edge;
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

export class Positions {
  readonly all: Position[] = [];
  readonly #byKey = new Map<string, Position>();

  constructor(
    private readonly system: System,
    private readonly thread: number,
    readonly plan: CallPlan,
    private readonly limit: number,
    root: number,
    /** In a coarse search, the words that have stopped counting. */
    private readonly saturated: Set<number> | undefined,
  ) {
    this.resting(0, root);
  }

  #intern(index: number, node: number, begun: boolean, edge: Edge | undefined): Position {
    const key = `${index}/${node}`;
    let position = this.#byKey.get(key);
    if (!position) {
      const { call, held, nth } = this.plan.at(index);
      const step = edge?.to === "step" ? edge.step : IDLE;
      const { spurious, branches = false } = step.kind;
      const model = this.saturated && counts(step) ? saturating(this.saturated) : step.kind.model;
      const begins = call && !begun ? this.system.monitor.callEvent(this.thread, call) : NO_EVENT;
      const [id, stage] = [this.all.length, call?.stage ?? FINISHED];
      position = {
        id,
        index,
        node,
        call,
        held,
        nth,
        stage,
        begins,
        step,
        model,
        spurious,
        branches,
        edge,
        results: [],
        successors: [],
      };
      this.all.push(position);
      this.#byKey.set(key, position);
    }
    return position;
  }

  resting(index: number, node: number): Position {
    const { call } = this.plan.at(index);
    // What a thread is like matters only if it may yet make a call.
    return this.#intern(
      index,
      call || this.plan.isOpen ? node : -1,
      false,
      call && this.system.automaton.follow(node, call, this.thread),
    );
  }

  successorOf({ index, edge: from, step, results }: Position, result: Result): Successor {
    const edge = from?.to === "step" ? this.system.automaton.follow(from.node, result, this.thread) : (from as Edge);
    if (results.length >= MAX_COUNT && counts(step)) this.saturated?.add(step.address);
    const successor: Successor = { to: FAULT, ends: NO_EVENT, edge };
    if (edge.to === "step") successor.to = this.#intern(index, edge.node, true, edge).id;
    if (edge.to === "return") {
      successor.to = this.resting(this.plan.after(index), edge.node).id;
      successor.ends = this.system.monitor.returnEvent(this.thread, edge.result);
    }
    if (successor.to >= this.limit || (edge.to === "fault" && edge.fault.inconclusive)) successor.to = TOO_FAR;
    return successor;
  }
}
