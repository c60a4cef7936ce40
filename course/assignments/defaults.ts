// The assignments that a new course starts with: one for each topic of the bank, in the suggested order. Each is
// in one of three grade categories.

import { isOpinion } from "../../graders/questions/parts";
import type { Transaction } from "../database/connection";
import type { Assignment } from "../database/generated/client";
import { problemBank } from "../problems/bank";
import { addProblem } from "./pinning";

function policyFor(kinds: string[]): Partial<Assignment> {
  if (kinds.includes("code") || kinds.includes("puzzle")) return {};
  // Each attempt at a generated question is a new variant, so showing the key gives nothing away.
  if (kinds.every((kind) => kind === "generated")) return { keysShown: "now" };
  return kinds.every(isOpinion)
    ? { format: "survey", anonymous: true }
    : { format: "quiz", shuffle: true, attemptLimit: 2 };
}

const CATEGORIES = {
  programming: { title: "Programming", weight: 60 },
  quizzes: { title: "Quizzes", weight: 30, dropLowest: 1 },
  practice: { title: "Puzzles and practice", weight: 10 },
};

function categoryFor(kinds: string[]): keyof typeof CATEGORIES {
  if (kinds.includes("code")) return "programming";
  return policyFor(kinds).format === "quiz" ? "quizzes" : "practice";
}

export async function addDefaultAssignments(tx: Transaction, courseId: string, released: boolean): Promise<void> {
  const bank = [...problemBank().values()].map((entry, position) => ({ ...entry, position }));
  const categoryIds = new Map<string, string>();
  for (const [position, [key, category]] of Object.entries(CATEGORIES).entries())
    categoryIds.set(key, (await tx.category.create({ data: { ...category, courseId, position } })).id);
  for (const [index, title] of [...new Set(bank.map(({ info }) => info.topic))].entries()) {
    const own = bank.filter(({ info }) => info.topic === title);
    const kinds = own.map(({ info }) => info.kind);
    const categoryId = categoryIds.get(categoryFor(kinds));
    const data = { ...policyFor(kinds), categoryId, courseId, title, position: index, released };
    const { id: assignmentId } = await tx.assignment.create({ data });
    for (const { versionId, position } of own) await addProblem(tx, { courseId, versionId, assignmentId, position });
  }
}
