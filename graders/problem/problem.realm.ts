// Runs inside a problem's realm, where it calls the author's code for `definition.ts`. States and outcomes leave the
// realm as JSON, or as opaque objects that are only ever handed back to it.
import { calling } from "../authoring/caller";
import * as authoring from "../authoring/index";
import { seeded } from "../authoring/random";
import type { ThreadCall } from "../authoring/usage";
import type { Completion } from "../linearizability/model";
import { show } from "../realm/show";

let specification: authoring.Specification<unknown>;
const predicates: ((situation: authoring.Situation<unknown>) => unknown)[] = [];

type Module = (exports: object, require: (name: string) => unknown) => void;

function defaultOf(module: Module): unknown {
  const exports: { default?: unknown } = {};
  module(exports, (name) => {
    if (name !== "racecourse/authoring") throw new Error(`A definition cannot import "${name}".`);
    return authoring;
  });
  return exports.default;
}

/**
 * Runs a generator. `observed` is the JSON of the results of its first experiments. If it asks for one more, it is
 * stopped by an exception, and that experiment is returned in place of a question.
 */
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

/** Loads a definition and returns what it declares, as JSON. Each `when` stays here, and is replaced by its number. */
export function load(module: Module): string {
  const problem = defaultOf(module) as authoring.Problem<unknown> | undefined;
  if (!problem?.specification) throw new Error("The default export must be a problem with a specification.");
  specification = problem.specification;
  const operations = Object.entries(specification.operations).map(([name, { role, ends, apply }]) => [
    name,
    { role, ends, arity: Math.max(0, apply.length - 1) },
  ]);
  const declared = { ...problem, driver: problem.driver?.toString(), operations: Object.fromEntries(operations) };
  return JSON.stringify(declared, (key, value) =>
    key === "when" && typeof value === "function" ? predicates.push(value) - 1 : value,
  );
}

export function initial(size: number): string {
  return JSON.stringify(specification.initial(size));
}

type Outcomes = ReturnType<authoring.Specification<unknown>["operations"][string]["apply"]>;

function outcomesOf(state: unknown, method: string, args: number[], thread: number): Outcomes {
  calling.thread = thread;
  const transition = specification.operations[method]?.apply ?? specification.phases?.[method];
  if (!transition) throw new Error(`The specification has no operation or phase called ${method}.`);
  return transition(state, ...args);
}

export function apply(state: string, method: string, args: string, thread: number): string {
  return JSON.stringify(
    outcomesOf(JSON.parse(state), method, JSON.parse(args), thread).map((outcome) => ({
      state: JSON.stringify(outcome.state),
      result: "result" in outcome ? show(outcome.result) : undefined,
      next: outcome.next && { method: outcome.next[0], args: outcome.next.slice(1) },
    })),
  );
}

export const readsCaller = (): boolean => calling.hasBeenRead;

export const parse = (state: string): unknown => JSON.parse(state);
export const print = (state: unknown): string => JSON.stringify(state);

function completionOf(outcome: Outcomes[number]): Completion {
  return { state: outcome.state, result: "result" in outcome ? show(outcome.result) : undefined };
}

export function complete(state: unknown, method: string, thread: number, ...args: number[]): Completion[] {
  const outcomes = outcomesOf(state, method, args, thread);
  const only = outcomes[0];
  if (only && outcomes.length === 1 && !only.next) return [completionOf(only)];
  return outcomes.flatMap((outcome) => {
    if (!outcome.next) return completionOf(outcome);
    const [phase, ...rest] = outcome.next;
    return complete(outcome.state, phase, thread, ...rest);
  });
}

/** The call that the predicates are asked about, followed by the other threads' calls. */
let calls: ThreadCall[] = [];

/**
 * Adds a call for `holds` to ask about. Calls are passed one at a time because only numbers and text may enter the
 * realm, and parsing JSON would cost more than the predicate does.
 */
export function addCall(
  isFirst: boolean,
  thread: number,
  method: string,
  nth: number | undefined,
  ...args: number[]
): void {
  if (isFirst) calls = [];
  calls.push({ thread, method, args, nth });
}

export function holds(predicate: number, size: number, state: unknown): boolean {
  const call = calls[0] as ThreadCall;
  calling.thread = call.thread;
  return Boolean(predicates[predicate]?.({ size, state, call, others: calls.slice(1) }));
}

export function items(state: unknown): number {
  return Number(specification.items?.(state) ?? 0);
}

export function describe(state: string): string {
  return String(specification.describe?.(JSON.parse(state)) ?? "");
}
