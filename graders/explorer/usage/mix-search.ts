// One search of every mix of calls. A thread at rest may be given any call that the usage allows, or none, so the graph
// holds every scenario up to a bound, prefixes and mirror images included, and they share their states.
//
// Giving a thread a call is an edge of its own, marked as a spurious wake-up is. It therefore counts for safety only:
// progress is judged as if no further call came, and no cycle that matters passes through it.
import { Interner } from "../../collections/interner";
import { type Call, describeCall, type Vocabulary } from "../../problem/scenario";
import type { CallPlan, PlannedCall } from "../call-plans";
import { SPURIOUS } from "../graph";
import type { Position, Positions } from "../positions";
import { Search } from "../search";
import { memorySize, type World } from "../world";
import { heldAfter, mayCall } from "./situation";

export interface Mix {
  /** The most calls of all threads together. With no limit the search ends only if the states close up. */
  calls: number;
  /** The calls to choose from, once `used` values have been put in, each with how many more it puts in. */
  choices(used: number): { call: Call; uses: number }[];
  /** The methods whose calls each thread must count, for a premise. */
  counted: readonly string[];
}

type Counts = Record<string, number>;

class OpenPlan implements CallPlan {
  readonly isOpen = true;
  readonly #entries = new Interner<PlannedCall & { counts: Counts }>();

  constructor(
    private readonly vocabulary: Vocabulary,
    held: Call | undefined,
    counts: Counts,
  ) {
    this.#indexOf(undefined, held, counts);
  }

  #indexOf(call: Call | undefined, held: Call | undefined, counts: Counts): number {
    const key = `${call && describeCall(call)}/${held && describeCall(held)}/${Object.values(counts)}`;
    const nth = call && Object.hasOwn(counts, call.method) ? Number(counts[call.method]) + 1 : undefined;
    return this.#entries.add(key, { call: call && { ...call, stage: 0 }, held, nth, counts });
  }

  at(index: number): PlannedCall {
    return this.#entries.get(index);
  }

  given(index: number, call: Call): number {
    const { held, counts } = this.#entries.get(index);
    return this.#indexOf(call, held, counts);
  }

  after(index: number): number {
    const { call, held, nth, counts } = this.#entries.get(index);
    const later = call && nth ? { ...counts, [call.method]: nth } : counts;
    return this.#indexOf(undefined, heldAfter(this.vocabulary, held, call as Call), later);
  }
}

/** What a thread at rest can become, and how many values its call puts in. */
type Option = { position: Position; uses: number };

export class MixSearch extends Search {
  /** Two words beyond the program's memory: how many calls have been given out, and how many values. */
  readonly #counters: number;
  readonly #hasPromises: boolean;
  readonly #options = new Map<string, Option[]>();

  constructor(
    world: World,
    private readonly mix: Mix,
    coarse = false,
  ) {
    const { definition, scenario, start } = world;
    const planOf = (thread: number): CallPlan => {
      const counts = mix.counted.map((name) => [name, start?.countOf(thread, name) ?? 0]);
      return new OpenPlan(definition, start?.held(thread), Object.fromEntries(counts));
    };
    super(world, coarse, [...scenario.threads.keys()].map(planOf), 2);
    this.#counters = memorySize(world.layout);
    this.#hasPromises = Object.values(definition.usage?.calls ?? {}).some(({ when }) => when !== undefined);
  }

  #optionsAt(state: number, thread: number, { id, index, node }: Position, used: number): Option[] {
    let key = `${thread} ${id} ${used}`;
    if (this.#hasPromises) {
      key += ` ${this.history(state)}`;
      for (let other = 0; other < this.threads; other++) key += ` ${this.position(state, other).index}`;
    }
    let options = this.#options.get(key);
    if (!options) {
      const [moment, positions] = [this.momentAt(state), this.positions[thread] as Positions];
      options = this.mix
        .choices(used)
        .filter(({ call }) => mayCall(moment, thread, call))
        .map(({ call, uses }) => ({
          position: positions.resting((positions.plan as OpenPlan).given(index, call), node),
          uses,
        }));
      this.#options.set(key, options);
    }
    return options;
  }

  protected override expandIdle(state: number, thread: number, from: Position): boolean {
    const counters = this.#counters;
    const made = this.memory(state).get(counters);
    if (made === this.mix.calls) return true;
    const used = this.memory(state).get(counters + 1);
    for (const { position, uses } of this.#optionsAt(state, thread, from, used)) {
      if (position.id > this.mask) return false;
      const memory = this.memory(state);
      if (Number.isFinite(this.mix.calls)) memory.set(counters, made + 1);
      memory.set(counters + 1, used + uses);
      this.reachWith(state, thread, position, thread | SPURIOUS);
    }
    return true;
  }
}
