// What a problem's definition imports, as "racecourse/authoring".
import type { Problem } from "./declaration";

export { caller } from "./caller";
export { lockFreedom, noBusyWaiting, noLeak, type Rule, standardChecks } from "./checks";
export { counter } from "./counters";
export type { Check, Problem, Property, Scenario, Workload } from "./declaration";
export { drawUntil } from "./draws";
export type { Driver } from "./driver";
export { barsOf, markdownTable } from "./figures";
export { defineGenerator, type Experiment, type Observation, type Tools } from "./generator";
export { type Job, type Policy, type Run, randomJobs, runJobs } from "./jobs";
export { criticalSection, exclusiveLock, lockInTurns, lockTogether, lockWorkloads } from "./locks";
export type { Blank, Figure, Option, Question, Timeline } from "./question";
export { boundedQueue, boundedQueueInTurns, nodeQueueInTurns, unboundedQueue } from "./queues";
export type { Random } from "./random";
export { rounds, sized, spelt, times } from "./scenarios";
export { schedulingQuestion } from "./scheduling";
export { integerSet } from "./sets";
export { renamed, type Specification } from "./specification";
export { poolHasRoom, type Situation, type Usage } from "./usage";

/** Declares a problem, as the default export of `problem.ts`. It returns its argument, and serves to type it. */
export function defineProblem<State>(problem: Problem<State>): Problem<State> {
  return problem;
}
