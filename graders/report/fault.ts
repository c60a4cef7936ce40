import type { Report } from "./report";

/** What stands for a report when the grader itself has failed. */
export function faultReport(problem: string, fault: string, maxScore = 0): Report {
  return { version: 1, problem, verdict: "error", score: 0, maxScore, checks: [], fault };
}
