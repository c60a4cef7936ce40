// Loads a problem's definition in a realm of its own, and checks what it declares.
import { z } from "zod";
import type { Model } from "../linearizability/model";
import { openRealm } from "../sandbox/realm";
import type { ProblemInfo } from "./info";
import type * as ProblemRealm from "./problem.realm";

const count = z.number().int().positive();

const property = z.discriminatedUnion("is", [
  z.object({ is: z.enum(["correct", "race-free", "leak-free"]) }),
  z.object({
    is: z.literal("independent"),
    methods: z.array(z.string()),
    forbid: z.array(z.enum(["lock", "wait", "read-modify-write"])).default([]),
  }),
]);

const timing = { size: count, pauses: z.boolean(), milliseconds: count.max(5000) };
const workload = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("rounds"), ...timing, scenario: z.string(), rounds: count }),
  z.object({
    kind: z.literal("flow"),
    ...timing,
    put: z.string(),
    take: z.string(),
    consumers: count.max(7),
    items: count.max(500_000),
    prefill: count.optional(),
  }),
]);

const check = z.intersection(
  z.object({
    id: z.string(),
    title: z.string(),
    points: z.number().nonnegative(),
    requires: z.array(z.string()).default([]),
    hidden: z.boolean().optional(),
  }),
  z.union([
    z.object({ property, scenarios: z.array(z.object({ size: count, text: z.string() })).min(1) }),
    z.object({ workloads: z.array(workload).min(1) }),
  ]),
);

const declaration = z.object({
  title: z.string(),
  summary: z.string(),
  sizeName: z.enum(["capacity", "nodes"]),
  operations: z.record(z.string(), z.object({ arity: z.number(), role: z.string() })),
  checks: z.array(check).min(1),
});

export type Property = z.output<typeof property>;
export type Workload = z.output<typeof workload>;
export type Check = z.output<typeof check>;
export type CheckDeclaration = z.input<typeof check>;
export type Definition = z.output<typeof declaration> & { model(size: number): Model };

/** `code` is the definition as CommonJS. */
export function loadDefinition(code: string): Definition {
  const { api, evaluate } = openRealm<typeof ProblemRealm>("problem");
  const declared = declaration.safeParse(JSON.parse(api.load(evaluate(`(function (exports, require) {${code}\n})`))));
  if (!declared.success) throw new Error(`The definition is not valid.\n${z.prettifyError(declared.error)}`);
  declared.data.checks.forEach(({ id, requires }, index, checks) => {
    const missing = requires.find((other) => !checks.slice(0, index).some((earlier) => earlier.id === other));
    if (missing) throw new Error(`The check ${id} requires ${missing}, which does not come before it.`);
  });
  const model = (size: number): Model => ({
    initial: api.initial(size),
    apply: (state, { method, args }) => JSON.parse(api.apply(state, method, JSON.stringify(args))),
    items: (state) => api.items(state),
  });
  return { ...declared.data, model };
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
