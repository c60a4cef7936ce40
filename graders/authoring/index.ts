// What a problem's definition imports, as "racecourse/authoring".
import type { Declaration } from "../problem/definition";
import type { Driver } from "./driver";
import type { Specification } from "./specification";

export { criticalSection, exclusiveLock, lockInTurns, lockTogether, lockWorkloads } from "./locks";
export { boundedQueue, nodeQueueInTurns, unboundedQueue } from "./queues";
export { sized, spelt, times } from "./scenarios";
export type { Driver, Specification };

export interface Problem<State> extends Omit<Declaration, "operations" | "driver"> {
  specification: Specification<State>;
  driver?: Driver<never>;
}

export function defineProblem<State>(problem: Problem<State>): Problem<State> {
  return problem;
}
