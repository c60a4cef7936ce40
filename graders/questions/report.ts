import type { ProblemInfo } from "../problem/info";
import type { CheckInfo, Marked, Report } from "../report/report";
import { mark } from "./marking";
import { isBlank, isMarkedByStaff } from "./parts";

/**
 * Makes the report for an answer. If staff mark the question, the report has no check, and the rubric gives the points.
 */
export function reportOf({ id, kind, checks: [planned] }: ProblemInfo, marked: Marked): Report {
  const { question, answer, solved } = marked;
  const head = { version: 1, problem: id, marked } as const;
  // A question that is worth nothing must still tell right from wrong.
  const maxScore = planned?.maxPoints || 1;
  if (isMarkedByStaff(question.kind)) return { ...head, verdict: "passed", score: 0, maxScore, checks: [] };
  const { share } = mark(question, answer, solved);
  const status = share === 1 ? "passed" : "failed";
  const given = question.kind === "multiple" || question.kind === "lines" ? answer.toSorted() : answer;
  const wrong =
    kind === "generated" || kind === "puzzle" ? "The answer was wrong." : `The answer was: ${given.join(" | ")}`;
  const finding =
    share === 1
      ? undefined
      : ({ kind: "wrong-result", message: isBlank(answer) ? "There was no answer." : wrong } as const);
  const score = share * maxScore;
  return {
    ...head,
    verdict: status,
    score,
    maxScore,
    checks: [{ ...(planned as CheckInfo), status, points: score, maxPoints: maxScore, finding }],
  };
}
