// Runs inside a problem's realm. States and outcomes leave it as JSON.
import * as authoring from "../authoring/index";
import { show } from "../realm/show";

let specification: authoring.Specification<unknown>;

export function load(module: (exports: object, require: (name: string) => unknown) => void): string {
  const exports = {} as { default: authoring.Problem<unknown> };
  module(exports, (name) => {
    if (name !== "racecourse/authoring") throw new Error(`A definition cannot import "${name}".`);
    return authoring;
  });
  specification = exports.default.specification;
  const operations = Object.entries(specification.operations).map(([name, { role, apply }]) => [
    name,
    { role, arity: Math.max(0, apply.length - 1) },
  ]);
  return JSON.stringify({ ...exports.default, operations: Object.fromEntries(operations) });
}

export function initial(size: number): string {
  return JSON.stringify(specification.initial(size));
}

export function apply(state: string, method: string, args: string): string {
  const outcomes = specification.operations[method]?.apply(JSON.parse(state), ...JSON.parse(args)) ?? [];
  return JSON.stringify(
    outcomes.map((outcome) => ({
      state: JSON.stringify(outcome.state),
      result: "result" in outcome ? show(outcome.result) : undefined,
    })),
  );
}

export function items(state: string): number {
  return specification.items(JSON.parse(state));
}
