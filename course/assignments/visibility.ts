// What a student may see of a problem and of a report. Every page, route and event goes through here.

import type { Figure } from "../../graders/authoring/question";
import type { ProblemInfo } from "../../graders/problem/info";
import { mark, type Part } from "../../graders/questions/marking";
import { type Answer, isMarkedByStaff } from "../../graders/questions/parts";
import { type View, viewOf } from "../../graders/questions/view";
import type { CheckInfo, Marked } from "../../graders/report/report";
import { fullMarks } from "../problems/versions";
import type { Visibility } from "./terms";

export interface PublicProblem extends Pick<ProblemInfo, "id" | "kind" | "title" | "summary" | "banned"> {
  statement: string;
  hints: string[];
  explanation?: string;
  starter: string;
  /** SVG text by file name. */
  diagrams: Record<string, string>;
}

/** Gives only the diagrams that the `shown` text refers to, because a diagram in a secret explanation is secret too. */
export function diagramsFor(files: Record<string, string>, shown: string): Record<string, string> {
  return Object.fromEntries(
    Object.entries(files).filter(([path]) => path.endsWith(".svg") && shown.includes(`(${path}`)),
  );
}

export function publicProblem(
  files: Record<string, string>,
  { id, kind, title, summary, banned }: ProblemInfo,
  withExplanation: boolean,
): PublicProblem {
  const { "statement.md": statement = "", "starter.ts": starter = "", "hints.md": allHints = "" } = files;
  const hints = allHints.split(/^\s*---+\s*$/m).filter((hint) => hint.trim());
  const explanation = withExplanation ? files["explanation.md"] : undefined;
  const diagrams = diagramsFor(files, statement + allHints + explanation);
  return { id, kind, title, summary, banned, diagrams, statement, hints, explanation, starter };
}

export function visibleChecks<Check extends CheckInfo>(checks: Check[], withHidden: boolean): Check[] {
  return checks.filter(({ hidden }) => withHidden || !hidden);
}

export function hiddenShare(info: ProblemInfo): number {
  return fullMarks({ checks: info.checks.filter(({ hidden }) => hidden) }) / (fullMarks(info) || 1);
}

/**
 * Whether the viewer sees hidden checks. A question has a single hidden check, which is shown together with the scores
 * of questions.
 */
export const seesHidden = (visibility: Visibility, { kind }: ProblemInfo): boolean =>
  kind === "code" ? visibility.checks : visibility.results;

/**
 * Staff see the hidden checks while they mark, and their marks could reveal them. So marks and comments are shown only
 * once the hidden checks are.
 */
export function showsMarks(visibility: Visibility, info: ProblemInfo): boolean {
  return visibility.marks && (seesHidden(visibility, info) || !info.checks.some(({ hidden }) => hidden));
}

export interface Answered {
  view: View;
  answer: Answer;
  diagrams: Record<string, string>;
  /**
   * The share of the points earned, from 0 to 1. It is undefined until results are shown, and for answers that staff
   * mark.
   */
  share?: number;
  key?: { parts: Part[]; explanation?: string; work?: Figure[]; par?: string; model?: string };
}

export function publicAnswer(
  { question, answer, seed, shuffled, solved }: Marked,
  files: Record<string, string>,
  visibility: Pick<Visibility, "results" | "keys">,
): Answered {
  const { share, parts } = mark(question, answer, solved);
  const { explanation, work } = question;
  const shown = {
    view: viewOf(question, seed, shuffled),
    share: visibility.results && !isMarkedByStaff(question.kind) ? share : undefined,
    // A student who has solved a puzzle knows its answer already, so the key is shown.
    key:
      visibility.keys || (visibility.results && solved)
        ? {
            parts,
            explanation,
            work,
            par: "par" in question ? question.par : undefined,
            model: "model" in question ? question.model : undefined,
          }
        : undefined,
  };
  return { ...shown, answer, diagrams: diagramsFor(files, JSON.stringify(shown)) };
}
