// What a student may see of a problem and of a report. Every page, route and event goes through here.
import type { ProblemInfo } from "../graders/problem/info";
import type { CheckInfo } from "../graders/report/report";
import type { Sight } from "./assignments/terms";
import { fullMarks } from "./versions";

export interface PublicProblem extends Pick<ProblemInfo, "id" | "title" | "summary"> {
  statement: string;
  hints: string[];
  explanation?: string;
  starter: string;
  /** SVG text by file name. */
  diagrams: Record<string, string>;
}

export function publicProblem(
  files: Record<string, string>,
  { id, title, summary }: ProblemInfo,
  withExplanation: boolean,
): PublicProblem {
  const { "statement.md": statement = "", "starter.ts": starter = "", "hints.md": allHints = "" } = files;
  const hints = allHints.split(/^\s*---+\s*$/m).filter((hint) => hint.trim());
  const explanation = withExplanation ? files["explanation.md"] : undefined;
  // A diagram that only the explanation shows is as secret as the explanation.
  const shown = statement + allHints + explanation;
  const diagrams = Object.fromEntries(
    Object.entries(files).filter(([path]) => path.endsWith(".svg") && shown.includes(`(${path}`)),
  );
  return { id, title, summary, diagrams, statement, hints, explanation, starter };
}

export function visibleChecks<Check extends CheckInfo>(checks: Check[], withHidden: boolean): Check[] {
  return checks.filter(({ hidden }) => withHidden || !hidden);
}

export function hiddenShare(info: ProblemInfo): number {
  return fullMarks({ checks: info.checks.filter(({ hidden }) => hidden) }) / (fullMarks(info) || 1);
}

/** Staff mark with the hidden checks before them, so marks and comments wait for those. */
export function showsMarks(sight: Sight, { checks }: ProblemInfo): boolean {
  return sight.marks && (sight.checks || !checks.some(({ hidden }) => hidden));
}
