// Runs inside a problem's realm. States and outcomes leave it as JSON.
import { calling } from "../authoring/caller";
import * as authoring from "../authoring/index";
import { seeded } from "../authoring/random";
import { show } from "../realm/show";

let specification: authoring.Specification<unknown>;

type Module = (exports: object, require: (name: string) => unknown) => void;

function defaultOf(module: Module): unknown {
  const exports: { default?: unknown } = {};
  module(exports, (name) => {
    if (name !== "racecourse/authoring") throw new Error(`A definition cannot import "${name}".`);
    return authoring;
  });
  return exports.default;
}

/** `observed` holds the results of its first experiments. It is stopped at the next one. */
export function generate(module: Module, seed: number, observed: string): string {
  const generator = defaultOf(module);
  if (typeof generator !== "function") throw new Error("The default export must be a generator.");
  const results: authoring.Observation[] = JSON.parse(observed);
  let experiment: authoring.Experiment | undefined;
  const explore: authoring.Tools["explore"] = ({ source, scenario, size, problem }) => {
    if (results.length > 0) return results.shift() as authoring.Observation;
    experiment ??= { source: String(source), scenario: String(scenario), size: Number(size), problem };
    throw new Error("The experiment has no result yet.");
  };
  try {
    const question: unknown = generator({ random: seeded(seed), explore });
    if (!experiment) return JSON.stringify({ question });
  } catch (error) {
    if (!experiment) throw error;
  }
  return JSON.stringify({ experiment });
}

export function load(module: Module): string {
  const problem = defaultOf(module) as authoring.Problem<unknown> | undefined;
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
