// Loads a problem's definition in a realm of its own, and checks what it declares.

import { en } from "zod/locales";
import * as z from "zod/mini";
import type { Model } from "../linearizability/model";
import { openRealm } from "../sandbox/realm";
import { PRIMITIVE_NAMES } from "../sync/kinds";
import type { ProblemInfo } from "./info";
import type * as ProblemRealm from "./problem.realm";
import { parseScenario } from "./scenario";

z.config(en());

const count = (most = Number.MAX_SAFE_INTEGER): z.ZodMiniInt => z.int().check(z.positive(), z.maximum(most));
const some = <Item extends z.ZodMiniType>(item: Item): z.ZodMiniArray<Item> => z.array(item).check(z.minLength(1));
const methods = some(z.string());

const property = z.discriminatedUnion("is", [
  z.object({ is: z.enum(["correct", "race-free", "leak-free", "lock-free", "never-busy"]) }),
  /** These methods finish alone whenever the specification lets them, with others paused inside those of `despite`. */
  z.object({ is: z.literal("independent"), methods, despite: z.optional(z.array(z.string())) }),
  /** A call of these methods that is waiting is passed by at most `limit` later calls of those in `by`. */
  z.object({ is: z.literal("fair"), methods, by: methods, limit: z.int().check(z.nonnegative()) }),
  /** These methods take no such step. With a `premise`, that holds only in the check's scenarios, which it describes. */
  z.object({
    is: z.literal("frugal"),
    methods,
    forbid: some(z.enum(["lock", "wait", "read-modify-write"])),
    premise: z.optional(z.string()),
  }),
]);

const timing = { size: count(), pauses: z.boolean(), milliseconds: count(5000) };
const workload = z.discriminatedUnion("kind", [
  /** The scenario, many times on a new object. Each history is checked against the specification. */
  z.object({ kind: z.literal("rounds"), ...timing, scenario: z.string(), rounds: count() }),
  /** The scenario, many times on one object. The driver's assertions judge it. */
  z.object({ kind: z.literal("laps"), ...timing, scenario: z.string(), laps: count(500_000) }),
  /** Distinct items through a queue. A failure is dropped if one call overlapped `maxOverlap` others. */
  z.object({
    kind: z.literal("flow"),
    ...timing,
    put: z.string(),
    take: z.string(),
    producers: count(4),
    consumers: count(4),
    items: count(500_000),
    prefill: z.optional(count()),
    maxOverlap: z.optional(count()),
  }),
]);

const check = z.intersection(
  z.object({
    id: z.string(),
    title: z.string(),
    points: z.number().check(z.nonnegative()),
    requires: z._default(z.array(z.string()), []),
    hidden: z.optional(z.boolean()),
  }),
  z.union([
    z.object({ properties: some(property), scenarios: some(z.object({ size: count(), text: z.string() })) }),
    z.object({ workloads: some(workload) }),
  ]),
);

const declaration = z.object({
  title: z.string(),
  summary: z.string(),
  /** What the constructor's argument counts: the most items held, the nodes of a pool with one dummy, or threads. */
  sizeName: z.enum(["capacity", "nodes", "threads"]),
  /** The parts of `sync` and `Atomics` that operations may use. */
  allowed: z._default(z.array(z.enum(PRIMITIVE_NAMES)), PRIMITIVE_NAMES),
  driver: z.optional(z.string().check(z.regex(/^(\(|\w+\s*=>)/, "A driver is an arrow function."))),
  operations: z.record(
    z.string(),
    z.object({ arity: z.number(), role: z.optional(z.string()), ends: z.optional(z.string()) }),
  ),
  checks: some(check),
});

export type Property = z.output<typeof property>;
export type Workload = z.output<typeof workload>;
export type Check = z.output<typeof check>;
export type Declaration = z.input<typeof declaration>;
export type Definition = z.output<typeof declaration> & { model(size: number): Model };

/** Throws if a check names something that is not there. Such a rule would otherwise pass for every submission. */
function checkNames(definition: Definition): void {
  definition.checks.forEach((one, index) => {
    const missing = one.requires.find((other) => !definition.checks.slice(0, index).some(({ id }) => id === other));
    if (missing) throw new Error(`The check ${one.id} requires ${missing}, which does not come before it.`);
    if ("workloads" in one) return;
    for (const { size, text } of one.scenarios) parseScenario(text, size, definition);
    const named = one.properties.flatMap(
      (rule: { is: string; methods?: string[]; by?: string[]; despite?: string[] }) =>
        [rule.methods, rule.by, rule.despite].flatMap((names) => names ?? []),
    );
    const unknown = named.find((name) => !Object.hasOwn(definition.operations, name));
    if (unknown) throw new Error(`The check ${one.id} names ${unknown}, which is not an operation.`);
  });
}

/** `code` is the definition as CommonJS. */
export function loadDefinition(code: string): Definition {
  const { api, evaluate } = openRealm<typeof ProblemRealm>("problem");
  const declared = declaration.safeParse(JSON.parse(api.load(evaluate(`(function (exports, require) {${code}\n})`))));
  if (!declared.success) throw new Error(`The definition is not valid.\n${z.prettifyError(declared.error)}`);
  const model = (size: number): Model => ({
    initial: api.initial(size),
    apply: (state, { method, args }) => JSON.parse(api.apply(state, method, JSON.stringify(args))),
    items: (state) => api.items(state),
    describe: (state) => api.describe(state),
  });
  const definition = { ...declared.data, model };
  checkNames(definition);
  return definition;
}

export function infoOf(id: string, { title, summary, checks }: Definition): ProblemInfo {
  return {
    id,
    title,
    kind: "code",
    summary,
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
