// Runs inside a problem's realm. States and outcomes leave it as JSON.
import { calling } from "../authoring/caller";
import * as authoring from "../authoring/index";
import { show } from "../realm/show";

let specification: authoring.Specification<unknown>;

export function load(module: (exports: object, require: (name: string) => unknown) => void): string {
  const exports = {} as { default: authoring.Problem<unknown> };
  module(exports, (name) => {
    if (name !== "racecourse/authoring") throw new Error(`A definition cannot import "${name}".`);
    return authoring;
  });
  const problem = exports.default;
  if (!problem?.specification) throw new Error("The default export must be a problem with a specification.");
  specification = problem.specification;
  const operations = Object.entries(specification.operations).map(([name, { role, ends, apply }]) => [
    name,
    { role, ends, arity: Math.max(0, apply.length - 1) },
  ]);
  return JSON.stringify({ ...problem, driver: problem.driver?.toString(), operations: Object.fromEntries(operations) });
}

export function initial(size: number): string {
  return JSON.stringify(specification.initial(size));
}

export function apply(state: string, method: string, args: string, thread: number): string {
  calling.thread = thread;
  const transition = specification.operations[method]?.apply ?? specification.phases?.[method];
  if (!transition) throw new Error(`The specification has no operation or phase called ${method}.`);
  return JSON.stringify(
    transition(JSON.parse(state), ...JSON.parse(args)).map((outcome) => ({
      state: JSON.stringify(outcome.state),
      result: "result" in outcome ? show(outcome.result) : undefined,
      next: outcome.next && { method: outcome.next[0], args: outcome.next.slice(1) },
    })),
  );
}

export function items(state: string): number {
  return Number(specification.items?.(JSON.parse(state)) ?? 0);
}

export function describe(state: string): string {
  return String(specification.describe?.(JSON.parse(state)) ?? "");
}
