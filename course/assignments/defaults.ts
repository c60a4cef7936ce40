// The assignments that a new course starts with: one for each topic of the bank, in the suggested order.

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

export async function addDefaultAssignments(tx: Transaction, courseId: string, released: boolean): Promise<void> {
  const bank = [...problemBank().values()].map((entry, position) => ({ ...entry, position }));
  for (const [index, title] of [...new Set(bank.map(({ info }) => info.topic))].entries()) {
    const own = bank.filter(({ info }) => info.topic === title);
    const data = { ...policyFor(own.map(({ info }) => info.kind)), courseId, title, position: index, released };
    const { id: assignmentId } = await tx.assignment.create({ data });
    for (const { versionId, position } of own) await addProblem(tx, { courseId, versionId, assignmentId, position });
  }
}
