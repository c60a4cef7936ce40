import { isMarkedByStaff } from "../../graders/questions/parts";
import { database } from "../database/connection";
import { answerKey } from "../grades/problem-grade";
import { storedVersion } from "../problems/stored";
import type { OpenSubmission } from "../submissions/open";

/** Identifies a row of `Review`. */
export interface MarksKey {
  memberId: string;
  problemId: string;
  answer: string;
}

/** The `answer` of marks that apply to all of a student's attempts at a problem. */
export const EVERY_ATTEMPT = "";

/** Says which marks are shown and edited with a submission. A written answer, or any answer in a quiz, has its own. */
export async function marksKeyOf({ author, problem, digest, quizId }: OpenSubmission): Promise<MarksKey> {
  const where = { memberId: author.id, problemId: problem.id };
  const own = { ...where, answer: answerKey(digest) };
  const shared = { ...where, answer: EVERY_ATTEMPT };
  const { info } = await storedVersion(problem.versionId);
  if (info.kind === "code") return shared;
  if (isMarkedByStaff(info.kind)) return own;
  // Marks that exist stay where they are, even if the question has since changed its kind or its assignment.
  const reviews = await database().review.findMany({ where: { ...where, submissionId: { not: null } } });
  const exists = (key: MarksKey): boolean => reviews.some(({ answer }) => answer === key.answer);
  return exists(own) || (quizId && !exists(shared)) ? own : shared;
}
