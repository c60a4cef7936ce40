// Which calls the threads of a search make. Each point between two calls has an index. Threads that have the same
// calls ahead of them are at the same index, which lets a reduced search exchange them.
import { Interner } from "../../collections/interner";
import { type Call, describeCall, type StagedCall } from "../../scenario/scenario";
import { type CallStatus, heldAfter } from "../execution/state-view";
import type { System } from "../execution/system";
import type { Search } from "./search";

export interface PlannedCall extends Pick<CallStatus, "held" | "nth"> {
  /** There is none if the thread has no call to make. */
  call: StagedCall | undefined;
}

export interface CallPlan {
  /** Each thread's first index. */
  readonly starts: readonly number[];
  /** How many words the plan keeps beyond the program's memory. */
  readonly extraWords: number;
  at(index: number): PlannedCall;
  /** Where a thread is once the call at `index` has returned. */
  after(index: number): number;
  /**
   * Only an open plan has this, as in a search of every mix. It has the search `give` a thread that is at rest each
   * call that the thread may make. It gives false if the search has to end.
   */
  offerCalls?(search: Search, state: number, thread: number): boolean;
}

const NO_NEXT = -1;

/** The calls that a scenario lists. */
export class ListedPlan implements CallPlan {
  readonly starts: number[];
  readonly extraWords = 0;
  readonly #entries = new Interner<PlannedCall & { next: number }>();

  constructor({ scenario, definition }: System) {
    this.starts = scenario.threads.map((calls) => {
      const counts = new Map<string, number>();
      let held: Call | undefined;
      const planned = calls.map((call): PlannedCall => {
        const nth = 1 + (counts.get(call.method) ?? 0);
        const entry = { call, held, nth };
        counts.set(call.method, nth);
        held = heldAfter(definition, held, call);
        return entry;
      });
      planned.push({ call: undefined, held, nth: undefined });
      return planned.reduceRight((next, entry) => this.#indexOf(entry, next), NO_NEXT);
    });
  }

  #indexOf({ call, held, nth }: PlannedCall, next: number): number {
    const key = `${call && describeCall(call)}/${call?.stage}/${held && describeCall(held)}/${nth}/${next}`;
    return this.#entries.add(key, { call, held, nth, next });
  }

  at(index: number): PlannedCall {
    return this.#entries.get(index);
  }

  after(index: number): number {
    return this.#entries.get(index).next;
  }

  /** The arguments of the call at `index`, of any call that is held there, and of all that follow. */
  argumentsFrom(index: number): number[] {
    const { call, held, next } = this.#entries.get(index);
    return [...(held?.args ?? []), ...(call ? [...call.args, ...this.argumentsFrom(next)] : [])];
  }

  /** The index from which the same calls follow, with `rename` applied to each of their arguments. */
  renamed(index: number, rename: (argument: number) => number): number {
    const { call, held, nth, next } = this.#entries.get(index);
    const entry = {
      call: call && { method: call.method, args: call.args.map(rename), stage: call.stage },
      held: held && { method: held.method, args: held.args.map(rename) },
      nth,
    };
    return this.#indexOf(entry, call ? this.renamed(next, rename) : NO_NEXT);
  }
}
