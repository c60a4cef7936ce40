import type { Report } from "./report";

/** Makes the report for a submission that could not be graded because the grader itself failed. */
export function faultReport(problem: string, fault: string, maxScore = 0): Report {
  return { version: 1, problem, verdict: "error", score: 0, maxScore, checks: [], fault };
}
