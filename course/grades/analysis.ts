// How hard a question is, and which wrong answers are common. Only first attempts count, because later attempts follow
// feedback.
import { mark } from "../../graders/questions/marking";
import { isBlank } from "../../graders/questions/parts";
import { plainText } from "../../graders/questions/typed";
import type { Report } from "../../graders/report/report";
import { percent } from "../formats/points";

export interface Analysis {
  answered: number;
  /** The mean score in percent. The lower it is, the harder the question. */
  facility: number;
  /** Every option of a choice, or else the commonest wrong answers. `label` is Markdown. */
  answers: { label: string; given: string; isRight: boolean; count: number }[];
}

const COMMONEST = 8;

/** For a generated question no answers are listed, because each student had a different variant. */
export function analyse(reports: Report[], isGenerated: boolean): Analysis | undefined {
  const attempts = reports.flatMap(({ marked }) =>
    marked ? { ...marked, ...mark(marked.question, marked.answer, marked.solved) } : [],
  );
  if (attempts.length === 0) return undefined;
  const answers = new Map<string, Analysis["answers"][number]>();
  const isChoice = attempts.every(({ question }) => "options" in question || question.kind === "true-false");
  for (const { label, given, key, isRight } of isGenerated ? [] : attempts.flatMap(({ parts }) => parts)) {
    if (!isChoice && (isRight || !given.trim())) continue;
    const id = isChoice ? label : `${label} ${plainText(given)}`;
    const row = answers.get(id) ?? {
      label,
      given: isChoice ? "" : given,
      isRight: isChoice && key === "Right",
      count: 0,
    };
    answers.set(id, { ...row, count: row.count + Number(Boolean(given)) });
  }
  return {
    answered: attempts.filter(({ answer }) => !isBlank(answer)).length,
    facility:
      percent(
        attempts.reduce((sum, { share }) => sum + share, 0),
        attempts.length,
      ) ?? 0,
    answers: isChoice
      ? [...answers.values()]
      : [...answers.values()].sort((a, b) => b.count - a.count).slice(0, COMMONEST),
  };
}
