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

/** Says which marks are shown and edited with a submission. A written answer has its own. */
export async function marksKeyOf({ author, problem, digest }: OpenSubmission): Promise<MarksKey> {
  const own = { memberId: author.id, problemId: problem.id, answer: answerKey(digest) };
  const { info } = await storedVersion(problem.versionId);
  // An answer keeps its marks if a newer version of the question is marked automatically.
  const hasOwn =
    isMarkedByStaff(info.kind) || (info.kind !== "code" && (await database().review.count({ where: own })));
  return hasOwn ? own : { ...own, answer: EVERY_ATTEMPT };
}
