// Checks linearizability one event at a time. A monitor state is the set of explanations of the history so far: a
// model state, and for each pending call whether it has taken effect and with what result. States are interned and
// transitions memoised, so a search pays for each once.
import { type Call, describeCall } from "../problem/scenario";
import { listed } from "../report/wording";
import type { Model } from "./model";

export const IMPOSSIBLE = -1;

const ANY_RESULT = "";

interface Explanation {
  state: string;
  /** By thread: the result of a pending call that has taken effect. */
  results: (string | null)[];
}

interface State {
  calls: (Call | null)[];
  explanations: Explanation[];
  /** By thread: where a call, or a result, leads. */
  next: Map<Call | string, number>[];
}

export class Monitor {
  readonly #states: State[] = [];
  readonly #ids = new Map<string, number>();

  /** State 0 is the empty history. */
  constructor(
    private readonly model: Model,
    threads: number,
  ) {
    const nobody = Array.from({ length: threads }, () => null);
    this.#intern(nobody, [{ state: model.initial, results: nobody }]);
  }

  #state(id: number): State {
    return this.#states[id] as State;
  }

  /** Adds every explanation in which more of the pending calls have taken effect. */
  #intern(calls: State["calls"], seeds: Explanation[]): number {
    if (seeds.length === 0) return IMPOSSIBLE;
    const keyOf = ({ state, results }: Explanation): string => state + JSON.stringify(results);
    const found = new Map(seeds.map((seed) => [keyOf(seed), seed]));
    for (const { state, results } of found.values()) {
      calls.forEach((call, thread) => {
        if (!call || results[thread] !== null) return;
        for (const outcome of this.model.apply(state, call)) {
          const later = { state: outcome.state, results: results.with(thread, outcome.result ?? ANY_RESULT) };
          found.set(keyOf(later), later);
        }
      });
    }
    const key = `${calls.map((call) => call && describeCall(call)).join(";")}|${[...found.keys()].sort().join("\n")}`;
    if (!this.#ids.has(key)) {
      this.#ids.set(key, this.#states.length);
      this.#states.push({ calls, explanations: [...found.values()], next: calls.map(() => new Map()) });
    }
    return this.#ids.get(key) as number;
  }

  begin(id: number, thread: number, call: Call): number {
    const { calls, explanations, next } = this.#state(id);
    let to = next[thread]?.get(call);
    if (to === undefined) {
      to = this.#intern(calls.with(thread, call), explanations);
      next[thread]?.set(call, to);
    }
    return to;
  }

  end(id: number, thread: number, result: string): number {
    const { calls, explanations, next } = this.#state(id);
    let to = next[thread]?.get(result);
    if (to === undefined) {
      const fitting = explanations
        .filter(({ results }) => results[thread] === result || results[thread] === ANY_RESULT)
        .map(({ state, results }) => ({ state, results: results.with(thread, null) }));
      to = this.#intern(calls.with(thread, null), fitting);
      next[thread]?.set(result, to);
    }
    return to;
  }

  #waits({ calls }: State, { state, results }: Explanation, thread: number): boolean {
    const call = calls[thread];
    return !call || (results[thread] === null && this.model.apply(state, call).length === 0);
  }

  /** Whether, in some explanation, the specification makes every pending call wait. */
  allMayWait(id: number): boolean {
    const state = this.#state(id);
    return state.explanations.some((one) => state.calls.every((_, thread) => this.#waits(state, one, thread)));
  }

  /** Whether the thread's call can finish in every explanation. */
  mustProceed(id: number, thread: number): boolean {
    const state = this.#state(id);
    return !state.explanations.some((one) => this.#waits(state, one, thread));
  }

  /** The most items that can be held, if no call is pending. */
  itemsHeld(id: number): number | undefined {
    const { calls, explanations } = this.#state(id);
    return calls.some(Boolean) ? undefined : Math.max(...explanations.map(({ state }) => this.model.items(state)));
  }

  /** The results that the thread's call could return now. */
  expected(id: number, thread: number): string[] {
    return [...new Set(this.#state(id).explanations.flatMap(({ results }) => results[thread] || []))];
  }

  /** Why `result` is impossible. */
  objection(id: number, thread: number, call: Call, result: string): string {
    const expected = this.expected(id, thread);
    const returned = `${describeCall(call)} returned${result === "undefined" && expected.length === 0 ? "" : ` ${result}`}`;
    if (expected.length > 0) return `${returned}, but at that point it could only return ${listed(expected, "or")}.`;
    const held = this.model.items(this.#state(id).explanations[0]?.state as string);
    return `${returned}, but with ${held === 0 ? "no items" : held === 1 ? "1 item" : `${held} items`} held it had to wait.`;
  }
}
