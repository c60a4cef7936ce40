import type { Check, Property, Scenario, Workload } from "./declaration";

/** A rule beyond being correct. By default it is checked in all the other scenarios. */
export interface Rule<State = unknown> {
  id: string;
  title: string;
  points: number;
  properties: Property<State>[];
  scenarios?: Scenario[];
  /** By default, only correctness in every interleaving. */
  requires?: string[];
}

interface Plan<State> {
  /** Whether every check but the first is also judged in the searches that follow from the problem's `usage`. */
  derived?: boolean;
  /** Where no two calls overlap. A class that does nothing must fail here, so that it earns nothing. */
  inTurns: Scenario[];
  /** With `derived` these can be left out. A few still pay, since they answer a plainly wrong program at once. */
  together?: Scenario[];
  points: [inTurns: number, together: number, races: number, stress: number];
  rules?: Rule<State>[];
  workloads: Workload[];
}

/** The usual checks, in order: `in-turns`, `interleavings`, `races`, the further rules, and `stress`. */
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

export function noBusyWaiting(points: number): Rule {
  return { id: "sleeps", title: "Never busy-waits", points, properties: [{ is: "never-busy" }] };
}

export function noLeak(points: number): Rule {
  return { id: "leaks", title: "Frees every node that it is done with", points, properties: [{ is: "leak-free" }] };
}

export function lockFreedom(points: number): Rule {
  return { id: "lock-free", title: "Is lock-free", points, properties: [{ is: "lock-free" }] };
}
