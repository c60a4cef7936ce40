// The rules that a check can hold a submission to. `authoring/declaration.ts` says what each one means.
import type { Property } from "./schema";

export type ConflictRule = { is: "race-free" } | Extract<Property, { is: "apart" }>;
export type CostRule = Extract<Property, { is: "frugal" }>;
export type FairnessRule = Extract<Property, { is: "fair" }>;
export type IndependenceRule = Extract<Property, { is: "independent" }>;

export const CORRECT: Property = { is: "correct" };

export const isConflictRule = (rule: Property): rule is ConflictRule => rule.is === "race-free" || rule.is === "apart";

/**
 * Whether a rule can be judged in any scenario. A rule whose premise is only words, with no predicate in `when`, holds
 * just in the scenarios that its own check lists.
 */
export function isGeneral(rule: Property): boolean {
  return !("premise" in rule) || rule.when !== undefined;
}
