// Loads a problem's definition in a realm of its own, and checks what it declares.

import * as z from "zod/mini";
import type { Workload } from "../authoring/declaration";
import type { Experiment, Observation } from "../authoring/generator";
import type { Argument, ThreadCall } from "../authoring/usage";
import type { Model, ParsedState } from "../linearizability/model";
import { counted } from "../report/wording";
import { openRealm } from "../sandbox/realm";
import { parseScenario } from "../scenario/scenario";
import { primitivesOutside } from "../sync/kinds";
import type { ProblemInfo } from "./info";
import type * as ProblemRealm from "./problem.realm";
import { isGeneral } from "./rules";
import { declaration } from "./schema";

export type Check = Definition["checks"][number];
/** What the operations and the usage say about one method. Every call of a simulation looks this up. */
export interface Method {
  /** An argument that the usage does not describe is an item. */
  args: Argument[];
  /** The threads that may call it, if not all may. */
  by: number[] | undefined;
  /** The number of the predicate that must hold when it is called. */
  when: number | undefined;
  /** The method whose call this one ends, as `unlock` ends `lock`. */
  ends: string | undefined;
  /** Whether another method ends this one. */
  opens: boolean;
}

export type Definition = z.output<typeof declaration> & {
  methods: ReadonlyMap<string, Method>;
  model(size: number): Model;
  /**
   * Whether the numbered predicate holds in each of the states. It is asked about the first of `calls`, and the rest
   * are its `others`.
   */
  holds(predicate: number, size: number, states: ParsedState[], calls: ThreadCall[]): boolean;
};
export type Usage = NonNullable<Definition["usage"]>;

/** A mistake of the problem's author. `line` counts in the definition's CommonJS, and not in its TypeScript source. */
export class DefinitionError extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

/** Throws if a check names something that is not there. Such a rule would otherwise pass for every submission. */
function checkNames(definition: Definition, one: Check, earlier: Check[]): void {
  const missing = one.requires.find((other) => !earlier.some(({ id }) => id === other));
  if (missing) throw new Error(`It requires ${missing}, which does not come before it.`);
  if (one.id === "compile" || earlier.some(({ id }) => id === one.id)) throw new Error("Its id is taken.");
  const texts = "workloads" in one ? one.workloads.map(scenarioOfWorkload) : one.scenarios.map(({ text }) => text);
  for (const text of texts) parseScenario(text, 1, definition);
  if ("scenarios" in one && one.derived && !definition.usage) throw new Error("It is derived, but there is no usage.");
  if ("scenarios" in one && one.scenarios.length === 0 && !(one.derived && one.properties.every(isGeneral)))
    throw new Error("It has no scenarios. Only a derived check needs none, if each premise has a when.");
  const rules: { is: string; methods?: string[]; by?: string[]; despite?: string[] }[] =
    "properties" in one ? one.properties : [];
  const named = rules.flatMap((rule) => [rule.methods, rule.by, rule.despite].flatMap((list) => list ?? []));
  const unknown = named.find((name) => !Object.hasOwn(definition.operations, name));
  if (unknown) throw new Error(`It names ${unknown}, which is not an operation.`);
}

/** Says what is wrong with a usage, if anything is. */
function usageFault({ operations, sizeName }: Definition, usage: Usage): string | undefined {
  const { sizes, mixSizes = [], threads, calls } = usage;
  if (!sizes && sizeName !== "" && sizeName !== "threads") return `It must give the sizes, as [least, most].`;
  if (mixSizes.some((size) => sizes && (size < sizes[0] || size > sizes[1]))) return "Its mixSizes are out of range.";
  for (const [method, { by, args }] of Object.entries(calls)) {
    const operation = Object.hasOwn(operations, method) ? operations[method] : undefined;
    if (!operation) return `It names ${method}, which is not an operation.`;
    if (args && args.length !== operation.arity) return `${method} takes ${counted(operation.arity, "argument")}.`;
    if (by?.some((thread) => thread >= threads)) return `${method} is given to a thread beyond its ${threads}.`;
  }
  return undefined;
}

function methodsOf({ operations, usage }: z.output<typeof declaration>): Map<string, Method> {
  const methods = new Map<string, Method>();
  for (const [name, { arity, ends }] of Object.entries(operations)) {
    const { args = Array<Argument>(arity).fill({ is: "item" }), by, when } = usage?.calls[name] ?? {};
    methods.set(name, { args, by, when, ends, opens: Object.values(operations).some((other) => other.ends === name) });
  }
  return methods;
}

/** The scenario that a workload's threads repeat. */
export function scenarioOfWorkload(load: Workload): string {
  if (load.kind !== "flow") return load.scenario;
  return [...Array(load.producers).fill(load.put), ...Array(load.consumers).fill(load.take)].join("|");
}

/** Runs the author's code. Whatever it throws becomes a `DefinitionError`, with a line if the stack gives one. */
function runAuthorCode<T>(run: () => T): T {
  try {
    return run();
  } catch (thrown) {
    const [, line] = String(Object(thrown).stack).match(/problem\.ts:(\d+)/) ?? [];
    throw new DefinitionError(String(thrown), line ? Number(line) : undefined);
  }
}

const asModule = (code: string): string => `(function (exports, require) {${code}\n})`;

/**
 * How a run of a generator ended: with a question, which is not yet validated, or at an experiment that needs a result.
 */
export interface Generated {
  question?: unknown;
  experiment?: Experiment;
}

/**
 * Runs a generator in a new realm. A generator cannot call the explorer from there, so it is stopped at the first
 * experiment that has no result in `observed`. The caller carries that experiment out and runs the generator again.
 */
export function runGenerator(code: string, seed: number, observed: Observation[]): Generated {
  const { api, evaluate } = openRealm<typeof ProblemRealm>("problem");
  return JSON.parse(
    runAuthorCode(() => api.generate(evaluate(asModule(code), "problem.ts"), seed, JSON.stringify(observed))),
  );
}

/** `code` is the definition as CommonJS. */
export function loadDefinition(code: string): Definition {
  const { api, evaluate } = openRealm<typeof ProblemRealm>("problem");
  const lineOf = (text: string): number | undefined =>
    code.split("\n").findIndex((line) => line.includes(text)) + 1 || undefined;
  const json = runAuthorCode(() => api.load(evaluate(asModule(code), "problem.ts")));
  const declared = declaration.safeParse(JSON.parse(json));
  if (!declared.success) {
    const field = String(declared.error.issues[0]?.path[0]);
    throw new DefinitionError(
      z
        .prettifyError(declared.error)
        .replace(/✖ |\n +→/g, "")
        .replaceAll("\n", "; "),
      lineOf(field),
    );
  }
  const model = (size: number): Model => ({
    initial: runAuthorCode(() => api.initial(size)),
    apply: (state, { method, args }, thread) =>
      JSON.parse(runAuthorCode(() => api.apply(state, method, JSON.stringify(args), thread))),
    readsCaller: () => api.readsCaller(),
    describe: (state) => runAuthorCode(() => api.describe(state)),
    parse: (state) => api.parse(state),
    print: (state) => runAuthorCode(() => api.print(state)),
    complete: (state, { method, args }, thread) => runAuthorCode(() => api.complete(state, method, thread, ...args)),
    items: (state) => runAuthorCode(() => api.items(state)),
  });
  const holds: Definition["holds"] = (predicate, size, states, calls) => {
    for (const call of calls) api.addCall(call === calls[0], call.thread, call.method, call.nth, ...call.args);
    return runAuthorCode(() => states.every((state) => api.holds(predicate, size, state)));
  };
  const definition = { ...declared.data, methods: methodsOf(declared.data), model, holds };
  const fault = definition.usage && usageFault(definition, definition.usage);
  if (fault) throw new DefinitionError(`The usage is not valid. ${fault}`, lineOf("usage"));
  for (const [index, one] of definition.checks.entries()) {
    try {
      checkNames(definition, one, definition.checks.slice(0, index));
    } catch (error) {
      const { message } = error as Error;
      const line = lineOf(message.match(/"[^"]+"/)?.[0] ?? `"${one.id}"`) ?? lineOf("checks");
      throw new DefinitionError(`The check ${one.id} is not valid. ${message}`, line);
    }
  }
  return { ...definition, checks: hiddenLast(definition.checks) };
}

/**
 * Moves the hidden checks to the end, and hides every check that requires a hidden one. Otherwise a visible result
 * could give a hidden one away, by requiring it or by running after it had used up a limit.
 */
function hiddenLast(checks: Check[]): Check[] {
  const [visible, hidden]: [Check[], Check[]] = [[], []];
  for (const check of checks) {
    if (check.hidden || hidden.some(({ id }) => check.requires.includes(id))) hidden.push({ ...check, hidden: true });
    else visible.push(check);
  }
  return [...visible, ...hidden];
}

export function infoOf(id: string, definition: Definition): ProblemInfo {
  const { title, summary, topic, difficulty, order, reveals, audit, checks, benchmark, sizeName, operations } =
    definition;
  return {
    id,
    title,
    kind: "code",
    summary,
    topic,
    difficulty,
    order,
    reveals,
    audit,
    sizeName: sizeName || undefined,
    operations: Object.keys(operations),
    sizes: benchmark?.sizes,
    measuresStarter: benchmark?.starter,
    banned: primitivesOutside(definition.allowed),
    checks: [
      { id: "compile", title: "Compiles", method: "compile", maxPoints: 0 },
      ...checks.map((one) => ({
        id: one.id,
        title: one.title,
        method: "workloads" in one ? ("stress" as const) : ("explorer" as const),
        maxPoints: one.points,
        hidden: one.hidden,
      })),
    ],
  };
}
