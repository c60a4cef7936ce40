// The types of what a problem's definition declares. This folder imports nothing from outside itself, because the
// compiler and the editor type-check definitions against its source.
import type { Driver } from "./driver";
import type { Specification } from "./specification";
import type { Predicate, Usage } from "./usage";

/** A programming problem. `State` is the state of its specification. */
export interface Problem<State> {
  title: string;
  /** One sentence that describes the problem in a list of problems. */
  summary: string;
  /** The ready-made assignments group problems by their topic. */
  topic?: string;
  difficulty?: "easy" | "medium" | "hard";
  /** The problem's place in the suggested order. Lower numbers come first. */
  order?: number;
  /** The ids of other problems whose answers can be read in this problem's starter code. */
  reveals?: string[];
  /**
   * What the constructor's argument counts, as messages should call it. Leave it out if the constructor takes no
   * argument. Three names have a further meaning.
   *
   * With `capacity`, the grader may lower the size to make a finding smaller.
   *
   * With `nodes`, the size includes one dummy node, and the grader raises it if the constructor keeps more nodes than
   * that.
   *
   * With `threads`, no more threads than the size use the object.
   */
  sizeName?: string;
  /** What the class would do if calls never overlapped. Results are checked against it. */
  specification: Specification<State>;
  /** How the class may be used. Checks that are `derived` generate their cases from this. */
  usage?: Usage<State>;
  /** Code to put around the student's object, such as a critical section between `lock` and `unlock`. */
  driver?: Driver<never>;
  /**
   * The primitives that operations may use, such as `Mutex` or `Atomics.wait`. `Atomics` alone allows all of its
   * functions. By default everything is allowed.
   */
  allowed?: string[];
  /** What is graded, in order. `standardChecks` builds the usual list. */
  checks: Check<State>[];
  /**
   * Scenarios that are too large to search during grading. `racecourse verify --mutate` tries them on each mutant that
   * earns full marks, to see whether the checks have missed a bug.
   */
  audit?: Scenario[];
  /** Lets students compare a correct submission's throughput with the first solution's. It earns no points. */
  benchmark?: {
    /** The calls that each thread repeats. Bars divide them into parts, which are dealt out to the threads in turn. */
    lap: string;
    /** The constructor's arguments that a student can choose from. */
    sizes: number[];
    /** The numbers of threads to measure with. The default is 1, 2, 4 and 8. */
    threads?: number[];
    /**
     * For a queue on a pool of `size` nodes, whose threads either put or take: the method that puts an item. Its
     * callers pause while the pool is nearly used up, and any other call counts only if it returns an item.
     */
    put?: string;
    /** Whether the starter is measured too. It must be correct, as where the task is to simplify it. */
    starter?: boolean;
  };
}

/** The calls that some threads make on one new object. The explorer searches their interleavings. */
export interface Scenario {
  /** The constructor's argument. */
  size: number;
  /**
   * The calls, as in `enqueue enqueue(0) | dequeue*2 ; | dequeue`. A bar separates threads. A semicolon starts a new
   * stage, which begins when every call before it has returned. `*2` repeats a call. Arguments that are left out get
   * distinct values.
   */
  text: string;
}

/**
 * One line of a report, which earns all of its points or none. Either the explorer checks `properties` in `scenarios`,
 * or the stress tester runs `workloads` on real threads.
 */
export type Check<State = unknown> = {
  id: string;
  title: string;
  points: number;
  /** The ids of earlier checks. If one of them does not pass, this check is skipped and earns nothing. */
  requires?: string[];
  /** Whether the check is kept from students until the assignment's answers are released. */
  hidden?: boolean;
} & (
  | {
      properties: Property<State>[];
      scenarios: Scenario[];
      /** Whether the properties are also checked in the searches that the grader derives from the problem's `usage`. */
      derived?: boolean;
    }
  | { workloads: Workload[] }
);

interface OfMethods<When> {
  /** The methods that the rule is about. */
  methods: string[];
  /**
   * The condition under which the rule applies, in words that complete "when ..." in a message. A rule that has a
   * `premise` but no `when` is checked only in the scenarios that its check lists.
   */
  premise?: string;
  /** The premise as a predicate on a call of one of the `methods`. The rule applies wherever it holds. */
  when?: When;
}

interface WithOthersPaused {
  /**
   * The methods in the middle of which other threads may be paused. The default is all of them. With an empty list, the
   * other threads must be between calls.
   */
  despite?: string[];
}

/** Something that must hold in every interleaving. `is` says which property it is. */
export type Property<State = unknown> = PropertyWith<Predicate<State>>;

/** A property whose predicates have the type `When`: functions in a definition, and numbers once it is loaded. */
export type PropertyWith<When> =
  /**
   * `correct`: some order of the calls explains every result, and no call is stuck when it should be able to finish.
   *
   * `race-free`: there is no data race.
   *
   * `leak-free`: nodes that no longer hold an item go back to their pool.
   *
   * `lock-free`: however the threads are scheduled or paused, some call always finishes.
   *
   * `never-busy`: a thread that has to wait sleeps, and does not spin.
   */
  | { is: "correct" | "race-free" | "leak-free" | "lock-free" | "never-busy" }
  /**
   * A call of the `methods` finishes while the other threads stay paused, whenever the specification lets it finish.
   *
   * With `lastSteps`, the other threads are paused only within that many steps of the end of their calls. With
   * `atTheirKey`, each is paused only when it is about to touch a word in which the scenario's first stage stored the
   * first argument of that thread's call.
   */
  | ({ is: "independent"; lastSteps?: number; atTheirKey?: boolean } & OfMethods<When> & WithOthersPaused)
  /** Once a call of the `methods` is waiting, at most `limit` later calls of the methods in `by` return before it. */
  | ({ is: "fair"; by: string[]; limit: number } & OfMethods<When> & WithOthersPaused)
  /**
   * Calls of the `methods` take no step of the kinds in `forbid`. With `when`, this is asked only of a call that runs
   * alone from a moment at which the predicate holds.
   */
  | ({ is: "frugal"; forbid: ("lock" | "wait" | "read-modify-write")[] } & OfMethods<When>)
  /** No two threads that are inside the `methods` touch the same word or the same primitive. */
  | ({ is: "apart" } & OfMethods<When>);

/**
 * A run on real threads, of one of three kinds.
 *
 * `rounds` runs the scenario many times, each time on a new object, and checks each round against the specification.
 *
 * `laps` runs the scenario many times on one object. Its results are not checked against the specification, so it
 * relies on the driver's assertions.
 *
 * `flow` has producers `put` distinct items into a container while consumers `take` them out, and checks what comes
 * out.
 */
export type Workload = {
  size: number;
  /** Whether the threads pause at seeded moments, which varies the interleaving, or run at full speed. */
  pauses: boolean;
  /** The time limit, at most 5,000. A workload that reaches it is judged on the calls that it has made by then. */
  milliseconds: number;
} & (
  | { kind: "rounds"; scenario: string; rounds: number }
  | { kind: "laps"; scenario: string; laps: number }
  | {
      kind: "flow";
      /** The name of the method that adds an item. */
      put: string;
      /** The name of the method that removes an item. */
      take: string;
      producers: number;
      consumers: number;
      /** How many items pass through in all. */
      items: number;
      /** How many items go in before any comes out. */
      prefill?: number;
      /** Whether items may come out in a different order from the one in which they went in. */
      anyOrder?: boolean;
      /**
       * A failure is ignored if one call overlapped this many others. Use it where the statement lets a solution assume
       * that a count of limited width does not wrap round during one call.
       */
      maxOverlap?: number;
    }
);
