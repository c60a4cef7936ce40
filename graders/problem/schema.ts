// What a definition may declare, checked when it is loaded. `authoring/declaration.ts` says what the fields mean.
import { en } from "zod/locales";
import * as z from "zod/mini";
import type { Property, Workload } from "../authoring/declaration";
import { PRIMITIVE_NAMES } from "../sync/kinds";

z.config(en());

const count = (most = Number.MAX_SAFE_INTEGER): z.ZodMiniInt => z.int().check(z.positive(), z.maximum(most));
const some = <Item extends z.ZodMiniType>(item: Item): z.ZodMiniArray<Item> => z.array(item).check(z.minLength(1));
const size = z.int().check(z.nonnegative());
const names = z.array(z.string());
const scenarios = z.array(z.object({ size, text: z.string() }));
const ofMethods = { methods: some(z.string()), premise: z.optional(z.string()) };
const despite = z.optional(names);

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

export const declaration = z.object({
  title: z.string(),
  summary: z.string(),
  topic: z._default(z.string(), "Other problems"),
  difficulty: z._default(z.enum(["easy", "medium", "hard"]), "medium"),
  order: z._default(z.number(), 1000),
  reveals: z._default(names, []),
  sizeName: z.string(),
  audit: z._default(scenarios, []),
  benchmark: z.optional(
    z.object({
      lap: z.string(),
      sizes: some(size),
      threads: z._default(some(count(8)).check(z.maxLength(6)), [1, 2, 4, 8]),
    }),
  ),
  allowed: z._default(z.array(z.enum(PRIMITIVE_NAMES)), PRIMITIVE_NAMES),
  driver: z.optional(z.string().check(z.regex(/^(\(|\w+\s*=>)/, "A driver is an arrow function."))),
  operations: z.record(
    z.string(),
    z.object({ arity: z.number(), role: z.optional(z.string()), ends: z.optional(z.string()) }),
  ),
  checks: some(check),
});
