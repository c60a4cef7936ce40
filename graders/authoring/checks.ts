// The checks that most problems have, and some common rules to add to them.
import type { Check, Property, Scenario, Workload } from "./declaration";

/** A further check for `standardChecks`, which asks for more than correct results: lock-freedom, for example. */
export interface Rule<State = unknown> {
  id: string;
  title: string;
  points: number;
  properties: Property<State>[];
  /** Where the rule is checked. The default is all the scenarios of `inTurns` and `together`. */
  scenarios?: Scenario[];
  /** The ids of the checks that must pass first. The default is `["interleavings"]`. */
  requires?: string[];
}

interface Plan<State> {
  /**
   * Whether the grader also derives searches from the problem's `usage`. They apply to `interleavings`, `races` and the
   * further rules.
   */
  derived?: boolean;
  /**
   * Scenarios in which no two calls overlap. A class that does nothing must fail one of them, so that it earns no
   * points.
   */
  inTurns: Scenario[];
  /**
   * Scenarios in which calls overlap. With `derived` they can be left out, but a few are still worth having, because
   * they give a plainly wrong program its finding at once.
   */
  together?: Scenario[];
  /** The points of the four standard checks. Each further rule has points of its own. */
  points: [inTurns: number, together: number, races: number, stress: number];
  rules?: Rule<State>[];
  /** What the `stress` check runs on real threads. */
  workloads: Workload[];
}

/** Builds the usual checks, in this order: `in-turns`, `interleavings`, `races`, the further rules, and `stress`. */
export function standardChecks<State = unknown>(plan: Plan<State>): Check<State>[] {
  const { derived, inTurns, together = [], points, rules = [], workloads } = plan;
  const correct: Property[] = [{ is: "correct" }];
  const requires = ["interleavings"];
  const everywhere = [...inTurns, ...together];
  // A leak would empty the pool in a long run, and be reported there as something else.
  const leaks = rules.filter(({ properties }) => properties.some(({ is }) => is === "leak-free")).map(({ id }) => id);
  return [
    {
      id: "in-turns",
      title: derived ? "Works in short runs where the threads take turns" : "Works when the threads take turns",
      points: points[0],
      properties: correct,
      scenarios: inTurns,
    },
    {
      id: "interleavings",
      title: derived ? "Works in the interleavings that are searched" : "Works in every interleaving",
      points: points[1],
      requires: ["in-turns"],
      properties: correct,
      scenarios: together,
      derived,
    },
    {
      id: "races",
      title: "Has no data race",
      points: points[2],
      requires,
      properties: [{ is: "race-free" }],
      scenarios: together,
      derived,
    },
    ...rules.map((rule) => ({ requires, scenarios: everywhere, derived, ...rule })),
    { id: "stress", title: "Holds up on real threads", points: points[3], requires: ["races", ...leaks], workloads },
  ];
}

/** The rule that a thread which has to wait must sleep, and not spin. */
export function noBusyWaiting(points: number): Rule {
  return { id: "sleeps", title: "Never busy-waits", points, properties: [{ is: "never-busy" }] };
}

/** The rule that nodes which no longer hold an item go back to their pool. The specification needs `items`. */
export function noLeak(points: number): Rule {
  return { id: "leaks", title: "Frees every node that it is done with", points, properties: [{ is: "leak-free" }] };
}

/** The rule that, however the threads are scheduled or paused, some call always finishes. */
export function lockFreedom(points: number): Rule {
  return { id: "lock-free", title: "Is lock-free", points, properties: [{ is: "lock-free" }] };
}
