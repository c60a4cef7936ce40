// One search of every mix of calls. A thread at rest may be given any call that the usage allows, or none, so the graph
// holds every scenario up to a bound, prefixes and mirror images included, and they share their states.
//
// Giving a thread a call is an edge of its own, marked as a spurious wake-up is. It therefore counts for safety only:
// progress is judged as if no further call came, and no cycle that matters passes through it.
import { Interner } from "../../collections/interner";
import { VectorSet } from "../../collections/vector-set";
import { type Call, describeCall, type Signatures } from "../../scenario/scenario";
import { MAX_THREADS } from "../../sync/step";
import { heldAfter, mayCall } from "../execution/state-view";
import { memorySize, type System } from "../execution/system";
import type { CallPlan, PlannedCall } from "../search/call-plans";
import { SPURIOUS } from "../search/graph";
import type { Position, Positions } from "../search/positions";
import { Search } from "../search/search";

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

class OpenPlan implements CallPlan {
  readonly isOpen = true;
  readonly #entries = new Interner<PlannedCall & { counts: Counts }>();
  readonly #given = new Map<Call, number[]>();

  constructor(
    private readonly signatures: Signatures,
    held: Call | undefined,
    counts: Counts,
  ) {
    this.#indexOf(undefined, held, counts);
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

  given(index: number, call: Call): number {
    const known = this.#given.get(call) ?? [];
    this.#given.set(call, known);
    const { held, counts } = this.#entries.get(index);
    known[index] ??= this.#indexOf(call, held, counts);
    return known[index];
  }

  after(index: number): number {
    const { call, held, nth, counts } = this.#entries.get(index);
    const later = call && nth ? { ...counts, [call.method]: nth } : counts;
    return this.#indexOf(undefined, heldAfter(this.signatures, held, call as Call), later);
  }
}

/** A call that a thread at rest can be given, as an index in its plan, and how many values the call puts in. */
type Option = { index: number; uses: number };

export class MixSearch extends Search {
  /**
   * The address of two words beyond the program's memory, which count the calls and the new items that have been given
   * out.
   */
  readonly #counters: number;
  readonly #hasPredicates: boolean;
  /** Each distinct situation in which a thread has been given a call. A situation is all that its options depend on. */
  readonly #situations = new VectorSet();
  readonly #situation = new Int32Array(4 + MAX_THREADS);
  /** The options in each situation. Caching them spares asking the problem's predicates again. */
  readonly #options: Option[][] = [];
  /**
   * For a position at rest and an option's index, the position that follows. Caching it spares building a key for each
   * edge.
   */
  readonly #given = new Map<Position, Position[]>();

  constructor(
    system: System,
    private readonly mix: Mix,
    coarse = false,
  ) {
    const { definition, scenario, start } = system;
    const planOf = (thread: number): CallPlan => {
      const counts = mix.counted.map((name) => [name, start?.countOf(thread, name) ?? 0]);
      return new OpenPlan(definition, start?.held(thread), Object.fromEntries(counts));
    };
    super(system, coarse, [...scenario.threads.keys()].map(planOf), 2);
    this.#counters = memorySize(system.layout);
    this.#hasPredicates = Object.values(definition.usage?.calls ?? {}).some(({ when }) => when !== undefined);
  }

  #optionsAt(state: number, thread: number, index: number, used: number): Option[] {
    const situation = this.#situation;
    let length = 0;
    situation[length++] = thread;
    situation[length++] = index;
    situation[length++] = used;
    if (this.#hasPredicates) {
      situation[length++] = this.history(state);
      for (let other = 0; other < this.threads; other++) situation[length++] = this.position(state, other).index;
    }
    const id = this.#situations.add(situation, length);
    this.#options[id] ??= this.#learnOptions(state, thread, index, used);
    return this.#options[id];
  }

  #learnOptions(state: number, thread: number, index: number, used: number): Option[] {
    const [view, plan] = [this.viewOf(state), this.positions[thread]?.plan as OpenPlan];
    return this.mix
      .choices(used)
      .filter(({ call }) => mayCall(view, thread, call))
      .map(({ call, uses }) => ({ index: plan.given(index, call), uses }));
  }

  #positionGiven(thread: number, from: Position, index: number): Position {
    let given = this.#given.get(from);
    if (!given) {
      given = [];
      this.#given.set(from, given);
    }
    given[index] ??= (this.positions[thread] as Positions).resting(index, from.node);
    return given[index];
  }

  protected override expandIdle(state: number, thread: number, from: Position): boolean {
    const counters = this.#counters;
    const made = this.memory(state).get(counters);
    if (made === this.mix.calls) return true;
    const used = this.memory(state).get(counters + 1);
    for (const { index, uses } of this.#optionsAt(state, thread, from.index, used)) {
      const position = this.#positionGiven(thread, from, index);
      if (position.id > this.mask) return false;
      const memory = this.memory(state);
      if (Number.isFinite(this.mix.calls)) memory.set(counters, made + 1);
      memory.set(counters + 1, used + uses);
      this.reachWith(state, thread, position, thread | SPURIOUS);
    }
    return true;
  }
}
