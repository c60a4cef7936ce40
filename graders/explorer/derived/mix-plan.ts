// The plan for a search of every mix of calls. A thread at rest may be given any call that the usage allows, or none, so the graph
// holds every scenario up to a bound, prefixes and mirror images included, and they share their states.
//
// Giving a thread a call is an edge of its own, marked as a spurious wake-up is. It therefore counts for safety only:
// progress is judged as if no further call came, and no cycle that matters passes through it.
import { Interner } from "../../collections/interner";
import { VectorSet } from "../../collections/vector-set";
import { type Call, describeCall } from "../../scenario/scenario";
import { MAX_THREADS } from "../../sync/step";
import { heldAfter, mayCall } from "../execution/state-view";
import { memorySize, type System } from "../execution/system";
import type { CallPlan, PlannedCall } from "../search/call-plans";
import type { Search } from "../search/search";

export interface Mix {
  /**
   * The most calls of all threads together. If it is infinite, the search ends only if the states are finitely many.
   */
  calls: number;
  /** The calls to choose from once `used` new items have been passed, each with how many more it passes. */
  choices(used: number): { call: Call; uses: number }[];
  /** The methods whose calls each thread must count, for a premise. */
  counted: readonly string[];
}

type Counts = Record<string, number>;

/** A call that a thread at rest can be given, as an index in the plan, and how many values the call puts in. */
type Option = { index: number; uses: number };

/** A plan serves one search. */
export class MixPlan implements CallPlan {
  readonly starts: number[];
  /** These words count the calls, and the new items, that have been given out. */
  readonly extraWords = 2;
  readonly #counters: number;
  readonly #entries = new Interner<PlannedCall & { counts: Counts }>();
  readonly #hasPredicates: boolean;
  /** Each distinct situation in which a thread has been given a call. A situation is all that its options depend on. */
  readonly #situations = new VectorSet();
  readonly #situation = new Int32Array(4 + MAX_THREADS);
  /** The options in each situation. Caching them spares asking the problem's predicates again. */
  readonly #options: Option[][] = [];
  /** For a call and the index of a thread at rest, the index once the thread is given that call. */
  readonly #given = new Map<Call, number[]>();

  constructor(
    private readonly system: System,
    private readonly mix: Mix,
  ) {
    const { definition, scenario, start, layout } = system;
    this.starts = scenario.threads.map((_, thread) => {
      const counts = mix.counted.map((name) => [name, start?.countOf(thread, name) ?? 0]);
      return this.#indexOf(undefined, start?.held(thread), Object.fromEntries(counts));
    });
    this.#counters = memorySize(layout);
    this.#hasPredicates = Object.values(definition.usage?.calls ?? {}).some(({ when }) => when !== undefined);
  }

  #indexOf(call: Call | undefined, held: Call | undefined, counts: Counts): number {
    const key = `${call && describeCall(call)}/${held && describeCall(held)}/${Object.values(counts)}`;
    const nth = call && Object.hasOwn(counts, call.method) ? Number(counts[call.method]) + 1 : undefined;
    return this.#entries.add(key, {
      call: call && { method: call.method, args: call.args, stage: 0 },
      held,
      nth,
      counts,
    });
  }

  at(index: number): PlannedCall {
    return this.#entries.get(index);
  }

  after(index: number): number {
    const { call, held, nth, counts } = this.#entries.get(index);
    const later = call && nth ? { ...counts, [call.method]: nth } : counts;
    return this.#indexOf(undefined, heldAfter(this.system.definition, held, call as Call), later);
  }

  #indexGiven(index: number, call: Call): number {
    const known = this.#given.get(call) ?? [];
    this.#given.set(call, known);
    const { held, counts } = this.#entries.get(index);
    known[index] ??= this.#indexOf(call, held, counts);
    return known[index];
  }

  #optionsAt(search: Search, state: number, thread: number, used: number): Option[] {
    const situation = this.#situation;
    let length = 0;
    situation[length++] = thread;
    situation[length++] = search.position(state, thread).index;
    situation[length++] = used;
    if (this.#hasPredicates) {
      situation[length++] = search.history(state);
      for (let other = 0; other < search.threads; other++) situation[length++] = search.position(state, other).index;
    }
    const id = this.#situations.add(situation, length);
    this.#options[id] ??= this.#learnOptions(search, state, thread, used);
    return this.#options[id];
  }

  #learnOptions(search: Search, state: number, thread: number, used: number): Option[] {
    const [view, { index }] = [search.viewOf(state), search.position(state, thread)];
    return this.mix
      .choices(used)
      .filter(({ call }) => mayCall(view, thread, call))
      .map(({ call, uses }) => ({ index: this.#indexGiven(index, call), uses }));
  }

  offerCalls(search: Search, state: number, thread: number): boolean {
    const counters = this.#counters;
    const made = search.memory(state).get(counters);
    if (made === this.mix.calls) return true;
    const used = search.memory(state).get(counters + 1);
    for (const { index, uses } of this.#optionsAt(search, state, thread, used)) {
      const memory = search.memory(state);
      if (Number.isFinite(this.mix.calls)) memory.set(counters, made + 1);
      memory.set(counters + 1, used + uses);
      if (!search.give(state, thread, index)) return false;
    }
    return true;
  }
}
