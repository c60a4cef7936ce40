// What a definition declares. This folder imports nothing from outside itself, since the compiler and the editor check
// definitions against its source.
import type { Driver } from "./driver";
import type { Specification } from "./specification";
import type { Predicate, Usage } from "./usage";

export interface Problem<State> {
  title: string;
  /** One sentence for a list of problems. */
  summary: string;
  /** Ready assignments group the problems by this. */
  topic?: string;
  difficulty?: "easy" | "medium" | "hard";
  /** Problems are suggested in rising order. */
  order?: number;
  /** The ids of the problems whose answer this one's starter gives away. */
  reveals?: string[];
  /**
   * What the constructor's argument counts, for messages. Three names mean more: a `capacity` may be lowered to shrink
   * a finding, `nodes` allows for one dummy and grows if the constructor keeps more, and `threads` limits the threads.
   * It is left out for a constructor that takes no argument.
   */
  sizeName?: string;
  specification: Specification<State>;
  /** What the `derived` checks find their cases from. */
  usage?: Usage<State>;
  driver?: Driver<never>;
  /** What operations may use: `Mutex`, `Atomics.wait`, `Atomics` for all of it, and so on. By default everything. */
  allowed?: string[];
  checks: Check<State>[];
  /** Larger scenarios than the checks can afford. `verify --mutate` tries on them the mutants that earn full marks. */
  audit?: Scenario[];
  /** Lets students measure a correct submission beside the first solution. It earns nothing. */
  benchmark?: {
    /** The calls that each thread repeats. With bars, the threads take the parts in turn. */
    lap: string;
    /** The constructor's arguments to choose from. */
    sizes: number[];
    /** By default 1, 2, 4 and 8. */
    threads?: number[];
  };
}

export interface Scenario {
  /** The constructor's argument. */
  size: number;
  /** `enqueue enqueue(0) | dequeue*2 ; | dequeue`. A bar separates threads, a semicolon starts a stage, and `*` repeats. */
  text: string;
}

export type Check<State = unknown> = {
  id: string;
  title: string;
  points: number;
  /** Earlier checks that must pass for this one to count. */
  requires?: string[];
  /** Kept from students until the assignment's answers are released. */
  hidden?: boolean;
} & (
  | {
      properties: Property<State>[];
      scenarios: Scenario[];
      /** Whether the properties are also judged in the searches that follow from the problem's `usage`. */
      derived?: boolean;
    }
  | { workloads: Workload[] }
);

interface OfMethods<When> {
  methods: string[];
  /** Completes "when ..." to say where the rule applies. Without `when`, that is only in the check's scenarios. */
  premise?: string;
  /** The premise as a predicate on a call of one of the methods. The rule then applies wherever it holds. */
  when?: When;
}

interface WithOthersPaused {
  /** The methods in which other threads may be paused. By default all, and with none they must be at rest. */
  despite?: string[];
}

export type Property<State = unknown> = PropertyWith<Predicate<State>>;

export type PropertyWith<When> =
  | { is: "correct" | "race-free" | "leak-free" | "lock-free" | "never-busy" }
  /**
   * They finish alone whenever the specification lets them. With `lastSteps`, the others are that near their end. With
   * `atTheirKey`, each is about to touch a word in which the scenario's first stage stored its first argument.
   */
  | ({ is: "independent"; lastSteps?: number; atTheirKey?: boolean } & OfMethods<When> & WithOthersPaused)
  /** Once one is waiting, at most `limit` later calls of the methods in `by` return before it. */
  | ({ is: "fair"; by: string[]; limit: number } & OfMethods<When> & WithOthersPaused)
  /** They take no such step. With `when`, that holds for a call that runs alone from a moment at which it is true. */
  | ({ is: "frugal"; forbid: ("lock" | "wait" | "read-modify-write")[] } & OfMethods<When>)
  /** No two threads that are in them touch the same word or primitive. */
  | ({ is: "apart" } & OfMethods<When>);

export type Workload = {
  size: number;
  /** Whether to pause at seeded moments, or to run at full speed. */
  pauses: boolean;
  /** After this, at most 5,000, the workload is judged on what it completed. */
  milliseconds: number;
} /** The scenario, many times on a new object. Each history is checked against the specification. */ & (
  | { kind: "rounds"; scenario: string; rounds: number }
  /** The scenario, many times on one object. The driver's assertions judge it. */
  | { kind: "laps"; scenario: string; laps: number }
  /** Distinct items through a container. */
  | {
      kind: "flow";
      put: string;
      take: string;
      producers: number;
      consumers: number;
      items: number;
      /** How many items go in before any comes out. */
      prefill?: number;
      /** Items need not come out in the order in which they went in. */
      anyOrder?: boolean;
      /** A failure is dropped if one call overlapped this many others. */
      maxOverlap?: number;
    }
);
