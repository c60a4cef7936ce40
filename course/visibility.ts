// What a student may see of a problem and of a report. Every page, route and event goes through here.
import type { ProblemInfo } from "../graders/problem/info";
import type { CheckInfo } from "../graders/report/report";

export interface PublicProblem extends Pick<ProblemInfo, "id" | "title" | "summary"> {
  statement: string;
  starter: string;
  /** SVG text by file name. */
  diagrams: Record<string, string>;
}

export function publicProblem(version: { files: string; info: string }): PublicProblem {
  const files: Record<string, string> = JSON.parse(version.files);
  const { id, title, summary }: ProblemInfo = JSON.parse(version.info);
  const diagrams = Object.fromEntries(Object.entries(files).filter(([path]) => /^[^/]+\.svg$/.test(path)));
  return { id, title, summary, diagrams, statement: files["statement.md"] ?? "", starter: files["starter.ts"] ?? "" };
}

export function visibleChecks<Check extends CheckInfo>(checks: Check[], withHidden: boolean): Check[] {
  return checks.filter(({ hidden }) => withHidden || !hidden);
}
