// Loads a problem's definition in a realm of its own, and checks what it declares.

import { en } from "zod/locales";
import * as z from "zod/mini";
import type { Property, Workload } from "../authoring/declaration";
import type { Model } from "../linearizability/model";
import { openRealm } from "../sandbox/realm";
import { PRIMITIVE_NAMES } from "../sync/kinds";
import type { ProblemInfo } from "./info";
import type * as ProblemRealm from "./problem.realm";
import { parseScenario } from "./scenario";

z.config(en());

const count = (most = Number.MAX_SAFE_INTEGER): z.ZodMiniInt => z.int().check(z.positive(), z.maximum(most));
const some = <Item extends z.ZodMiniType>(item: Item): z.ZodMiniArray<Item> => z.array(item).check(z.minLength(1));
const size = z.int().check(z.nonnegative());
const names = z.array(z.string());
const scenarios = z.array(z.object({ size, text: z.string() }));
const ofMethods = { methods: some(z.string()), premise: z.optional(z.string()) };
const despite = z.optional(names);

// What the fields mean is said in `authoring/declaration.ts`.
const property: z.ZodMiniType<Property> = z.discriminatedUnion("is", [
  z.object({ is: z.enum(["correct", "race-free", "leak-free", "lock-free", "never-busy"]) }),
  z.object({ is: z.literal("independent"), ...ofMethods, despite, lastSteps: z.optional(count()) }),
  z.object({ is: z.literal("fair"), ...ofMethods, despite, by: some(z.string()), limit: size }),
  z.object({ is: z.literal("frugal"), ...ofMethods, forbid: some(z.enum(["lock", "wait", "read-modify-write"])) }),
  z.object({ is: z.literal("apart"), ...ofMethods }),
]);

const timing = { size, pauses: z.boolean(), milliseconds: count(5000) };
const workload: z.ZodMiniType<Workload> = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("rounds"), ...timing, scenario: z.string(), rounds: count(10_000) }),
  z.object({ kind: z.literal("laps"), ...timing, scenario: z.string(), laps: count(500_000) }),
  z.object({
    kind: z.literal("flow"),
    ...timing,
    put: z.string(),
    take: z.string(),
    producers: count(4),
    consumers: count(4),
    items: count(500_000),
    prefill: z.optional(count()),
    anyOrder: z.optional(z.boolean()),
    maxOverlap: z.optional(count()),
  }),
]);

const check = z.intersection(
  z.object({
    id: z.string(),
    title: z.string(),
    points: z.number().check(z.nonnegative()),
    requires: z._default(names, []),
    hidden: z.optional(z.boolean()),
  }),
  z.union([
    z.object({ properties: some(property), scenarios: scenarios.check(z.minLength(1)) }),
    z.object({ workloads: some(workload) }),
  ]),
);

const declaration = z.object({
  title: z.string(),
  summary: z.string(),
  topic: z._default(z.string(), "Other problems"),
  difficulty: z._default(z.enum(["easy", "medium", "hard"]), "medium"),
  order: z._default(z.number(), 1000),
  reveals: z._default(names, []),
  sizeName: z.string(),
  audit: z._default(scenarios, []),
  allowed: z._default(z.array(z.enum(PRIMITIVE_NAMES)), PRIMITIVE_NAMES),
  driver: z.optional(z.string().check(z.regex(/^(\(|\w+\s*=>)/, "A driver is an arrow function."))),
  operations: z.record(
    z.string(),
    z.object({ arity: z.number(), role: z.optional(z.string()), ends: z.optional(z.string()) }),
  ),
  checks: some(check),
});

export type Check = z.output<typeof check>;
export type Definition = z.output<typeof declaration> & { model(size: number): Model };

/** The author's mistake. `line` is of the definition's CommonJS. */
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
  const texts = "workloads" in one ? one.workloads.map(castOf) : one.scenarios.map(({ text }) => text);
  for (const text of texts) parseScenario(text, 1, definition);
  const rules: { is: string; methods?: string[]; by?: string[]; despite?: string[] }[] =
    "properties" in one ? one.properties : [];
  const named = rules.flatMap((rule) => [rule.methods, rule.by, rule.despite].flatMap((list) => list ?? []));
  const unknown = named.find((name) => !Object.hasOwn(definition.operations, name));
  if (unknown) throw new Error(`It names ${unknown}, which is not an operation.`);
}

/** The scenario that a workload's threads repeat. */
export function castOf(load: Workload): string {
  if (load.kind !== "flow") return load.scenario;
  return [...Array(load.producers).fill(load.put), ...Array(load.consumers).fill(load.take)].join("|");
}

/** Runs the author's code. What it throws is their mistake, and its stack may say where. */
function authored<T>(run: () => T): T {
  try {
    return run();
  } catch (thrown) {
    const [, line] = String(Object(thrown).stack).match(/problem\.ts:(\d+)/) ?? [];
    throw new DefinitionError(String(thrown), line ? Number(line) : undefined);
  }
}

/** `code` is the definition as CommonJS. */
export function loadDefinition(code: string): Definition {
  const { api, evaluate } = openRealm<typeof ProblemRealm>("problem");
  const lineOf = (text: string): number | undefined =>
    code.split("\n").findIndex((line) => line.includes(text)) + 1 || undefined;
  const json = authored(() => api.load(evaluate(`(function (exports, require) {${code}\n})`, "problem.ts")));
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
    initial: authored(() => api.initial(size)),
    apply: (state, { method, args }, thread) =>
      JSON.parse(authored(() => api.apply(state, method, JSON.stringify(args), thread))),
    items: (state) => authored(() => api.items(state)),
    describe: (state) => authored(() => api.describe(state)),
  });
  const definition = { ...declared.data, model };
  for (const [index, one] of definition.checks.entries()) {
    try {
      checkNames(definition, one, definition.checks.slice(0, index));
    } catch (error) {
      const { message } = error as Error;
      const line = lineOf(message.match(/"[^"]+"/)?.[0] ?? `"${one.id}"`) ?? lineOf("checks");
      throw new DefinitionError(`The check ${one.id} is not valid. ${message}`, line);
    }
  }
  return definition;
}

export function infoOf(id: string, definition: Definition): ProblemInfo {
  const { title, summary, topic, difficulty, order, reveals, audit, checks } = definition;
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
