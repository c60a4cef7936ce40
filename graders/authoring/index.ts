// What a problem's definition imports, as "racecourse/authoring".
import type { CheckDeclaration } from "../problem/definition";
import type { Specification } from "./specification";

export { boundedQueue, unboundedQueue } from "./queues";
export type { Specification };

export interface Problem<State> {
  title: string;
  summary: string;
  /** What the constructor's argument counts: the most items held, or the nodes of a pool with one dummy. */
  sizeName: "capacity" | "nodes";
  specification: Specification<State>;
  checks: CheckDeclaration[];
}

export function defineProblem<State>(problem: Problem<State>): Problem<State> {
  return problem;
}

/** Scenarios that share a size, in the notation `enqueue enqueue(0) | dequeue ; | dequeue`. */
export function sized(size: number, ...texts: string[]): { size: number; text: string }[] {
  return texts.map((text) => ({ size, text }));
}

/** `times(2, "dequeue")` is `dequeue dequeue`. */
export function times(count: number, text: string): string {
  return Array.from({ length: count }, () => text).join(" ");
}
