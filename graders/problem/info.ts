import type { CheckInfo } from "../report/report";

/** What a page needs to know about a problem, without running its definition. */
export interface ProblemInfo {
  id: string;
  title: string;
  kind: "code";
  /** One sentence for a list of problems. */
  summary: string;
  /** In the order in which they are graded, starting with the compile check. */
  checks: CheckInfo[];
}
