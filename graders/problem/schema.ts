// What a definition may declare, checked when it is loaded. `authoring/declaration.ts` says what the fields mean.
import { en } from "zod/locales";
import * as z from "zod/mini";
import type { PropertyWith, Workload } from "../authoring/declaration";
import type { Argument } from "../authoring/usage";
import { PRIMITIVE_NAMES } from "../sync/kinds";

z.config(en());

/** A predicate stays in the problem's realm, and is known outside by its number. */
export type Property = PropertyWith<number>;

const count = (most = Number.MAX_SAFE_INTEGER): z.ZodMiniInt => z.int().check(z.positive(), z.maximum(most));
const some = <Item extends z.ZodMiniType>(item: Item): z.ZodMiniArray<Item> => z.array(item).check(z.minLength(1));
const size = z.int().check(z.nonnegative());
const names = z.array(z.string());
const scenarios = z.array(z.object({ size, text: z.string() }));
const when = z.optional(z.int("It must be a function."));
const ofMethods = { methods: some(z.string()), premise: z.optional(z.string()), when };
const despite = z.optional(names);

const property: z.ZodMiniType<Property> = z.discriminatedUnion("is", [
  z.object({ is: z.enum(["correct", "race-free", "leak-free", "lock-free", "never-busy"]) }),
  z.object({
    is: z.literal("independent"),
    ...ofMethods,
    despite,
    lastSteps: z.optional(count()),
    atTheirKey: z.optional(z.boolean()),
  }),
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
    z.object({ properties: some(property), scenarios, derived: z.optional(z.boolean()) }),
    z.object({ workloads: some(workload) }),
  ]),
);

const isOrdered = ([least, most]: number[]): boolean => Number(least) <= Number(most);
const DISORDERED = "The least is more than the most.";

const argument: z.ZodMiniType<Argument> = z.discriminatedUnion("is", [
  z.object({ is: z.literal("item") }),
  z.object({ is: z.literal("index") }),
  z
    .object({ is: z.enum(["key", "amount"]), least: z.int32(), most: z.int32() })
    .check(z.refine(({ least, most }) => isOrdered([least, most]), DISORDERED)),
]);

const usage = z.strictObject({
  sizes: z.optional(z.tuple([size, size]).check(z.refine(isOrdered, DISORDERED))),
  mixSizes: z.optional(some(size)),
  threads: z._default(count(8), 8),
  calls: z._default(
    z.record(z.string(), z.strictObject({ by: z.optional(some(size)), args: z.optional(z.array(argument)), when })),
    {},
  ),
});

export const declaration = z.object({
  title: z.string(),
  summary: z.string(),
  topic: z._default(z.string(), "Other problems"),
  difficulty: z._default(z.enum(["easy", "medium", "hard"]), "medium"),
  order: z._default(z.number(), 1000),
  reveals: z._default(names, []),
  sizeName: z._default(z.string(), ""),
  usage: z.optional(usage),
  audit: z._default(scenarios, []),
  benchmark: z.optional(
    z.object({
      lap: z.string(),
      sizes: some(size),
      threads: z._default(some(count(8)).check(z.maxLength(6)), [1, 2, 4, 8]),
      put: z.optional(z.string()),
      starter: z.optional(z.boolean()),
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
