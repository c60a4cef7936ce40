import type { ParsedState } from "../../linearizability/model";
import type { Call } from "../../scenario/scenario";
import type { Memory, Step } from "../../sync/step";
import type { CallStatus, StateView } from "../execution/state-view";
import type { System } from "../execution/system";
import { COMPLETES, SPURIOUS, targetOf, threadOf } from "./graph";
import { isRunning } from "./positions";
import type { Search } from "./search";

/** One state of a search, in the form in which rules and a problem's predicates look at it. */
export class GraphState implements StateView {
  readonly system: System;
  readonly threads: readonly number[];

  constructor(
    private readonly search: Search,
    private readonly state: number,
  ) {
    this.system = search.system;
    this.threads = search.threadNumbers;
  }

  /** A search has one open memory at a time, so each read opens this state's again. */
  get memory(): Memory {
    return { get: (address) => this.search.memory(this.state).get(address), set: () => {} };
  }

  callStatus(thread: number): CallStatus {
    const position = this.search.position(this.state, thread);
    const { held, nth } = position;
    return { call: this.search.active(this.state, thread)?.call, isRunning: isRunning(position), held, nth };
  }

  held(thread: number): Call | undefined {
    return this.search.position(this.state, thread).held;
  }

  nextStep(thread: number): Step {
    return this.search.position(this.state, thread).step;
  }

  modelStatesBefore(thread: number, asked: readonly number[] = []): ParsedState[] {
    const { call, isRunning: hasBegun } = this.callStatus(thread);
    const history = this.search.historyAsking(this.state, asked);
    return this.system.monitor.modelStates(history, hasBegun && call ? { thread, call } : undefined);
  }

  finishesWithin(thread: number, steps: number): boolean {
    const { search } = this;
    let [state, mover] = [this.state, thread];
    for (let taken = 0; taken < steps; taken++) {
      const edge = search.edgesOf(state).find((one) => threadOf(one) === mover);
      if (edge === undefined || edge & SPURIOUS) return false;
      if (edge & COMPLETES) return true;
      [state, mover] = [targetOf(edge), search.moverOf(edge)];
    }
    return false;
  }
}
