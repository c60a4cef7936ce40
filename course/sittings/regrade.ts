import { BrokenProblem } from "../../graders/problem/files";
import { asksTheSame, carry } from "../../graders/questions/carry";
import { reportOf } from "../../graders/questions/report";
import type { Report } from "../../graders/report/report";
import { workshop } from "../site";
import { currentReports } from "../submissions/reports";
import { storedVersion } from "./questions";

/** Marks a stored answer by another version of its question. If it might not mean the same there, that is a fault. */
export async function regradeAnswer(submissionId: string, versionId: string): Promise<Report> {
  const { folder, info, question: fixed } = await storedVersion(versionId);
  const fault = (text: string): Report => ({
    version: 1,
    problem: info.id,
    verdict: "error",
    score: 0,
    maxScore: 0,
    checks: [],
    fault: text,
  });
  const marked = (await currentReports([submissionId])).get(submissionId)?.marked;
  if (!marked) return fault("This was submitted as code, and the problem is now a question.");
  try {
    const question = fixed ?? (await workshop().variant(folder, marked.seed));
    const answer =
      fixed || asksTheSame(marked.question, question) ? carry(marked.answer, marked.question, question) : undefined;
    return answer
      ? reportOf(info, { ...marked, question, answer })
      : fault("The question has changed so much that this answer no longer fits it.");
  } catch (error) {
    if (error instanceof BrokenProblem) return fault(error.message);
    throw error;
  }
}
