// Writes questions in Moodle's GIFT format, with a warning for whatever GIFT cannot hold.
import type { Blank, Question } from "../../authoring/question";
import { acceptedBy, creditOf, isNumeric, KINDS } from "../parts";
import { escaped } from "./text";

/** A callback for each thing in a question that the export cannot keep. */
type ReportLoss = (loss: string) => void;

const note = (feedback: string | undefined): string => (feedback ? `#${escaped(feedback)}` : "");
const weight = (credit: number): string => `%${Number((credit * 100).toFixed(5))}%`;
/** Writes a number without an exponent, since GIFT has no notation for one. */
const decimal = (value: number): string =>
  value.toLocaleString("en", { useGrouping: false, maximumSignificantDigits: 15 });

function blankAnswers(blank: Blank, report: ReportLoss): string[] {
  if (blank.matchCase) report("letter case will not matter");
  if (blank.unit) report(`the unit ${blank.unit} is left out`);
  const answers = acceptedBy(blank).map(({ answer, tolerance = 0, credit = 1, feedback }) => {
    const value =
      typeof answer === "number"
        ? `${decimal(answer)}:${decimal(tolerance)}`
        : escaped(answer).replaceAll("*", "\\\\*");
    return `=${weight(credit)}${value}${note(feedback)}`;
  });
  const otherwise = blank.otherwise ? [`${isNumeric(blank) ? "~" : "=%0%*"}${note(blank.otherwise)}`] : [];
  return [...(isNumeric(blank) ? ["#"] : []), ...answers, ...otherwise];
}

/** Returns the lines that go between the braces, or else a clause that says why GIFT cannot hold the question. */
function answersOf(question: Question, report: ReportLoss): string[] | string {
  switch (question.kind) {
    case "single":
    case "multiple":
      return question.options.map((option) => {
        const credit = creditOf(question, option);
        const sign = question.kind === "single" && credit === 1 ? "=" : `~${credit === 0 ? "" : weight(credit)}`;
        return `${sign}[markdown]${escaped(option.text)}${note(option.feedback)}`;
      });
    case "true-false": {
      const [wrong, right] = question.answer
        ? [question.ifFalse, question.ifTrue]
        : [question.ifTrue, question.ifFalse];
      return [`${question.answer ? "TRUE" : "FALSE"}${note(wrong) || (right ? "# " : "")}${note(right)}`];
    }
    case "numeric":
      return blankAnswers(question, report);
    case "blanks":
      return question.blanks[0] && question.blanks.length === 1
        ? blankAnswers(question.blanks[0], report)
        : "GIFT has one blank to a question";
    case "matching": {
      const pairs = [...question.pairs, ...(question.distractors ?? []).map((match) => ({ prompt: "", match }))];
      if (pairs.some(({ prompt, match }) => (prompt + match).includes("->"))) return "GIFT cannot hold -> in a pair";
      return pairs.map(({ prompt, match }) => `=${escaped(prompt)} -> ${escaped(match)}`);
    }
    case "written":
      report("its rubric, model answer and word limit are left out");
      return [];
    case "text":
      report("it becomes an essay");
      return [];
    default:
      return `GIFT has no such kind (${KINDS[question.kind].toLowerCase()})`;
  }
}

function blockOf(title: string, question: Question, report: ReportLoss): string | undefined {
  const answers = question.kind === "note" ? [] : answersOf(question, report);
  if (typeof answers === "string") return void report(`not exported, because ${answers}`);
  if (question.figure || question.work || /!\[[^\]]*\]\(/.test(question.text)) report("its figures are left out");
  const listing = question.listing ? `\n\n\`\`\`\n${question.listing}\n\`\`\`` : "";
  if (listing && /\blines? \d/i.test(JSON.stringify(question))) report("its listing loses its line numbers");
  const stem = `::${escaped(title)}::[markdown]${escaped((question.text + listing).replace("[[1]]", "_____"))}`;
  const explanation = question.explanation ? [`####${escaped(question.explanation)}`] : [];
  const inner = [...answers, ...explanation].map((answer) => (answer === "#" ? answer : `\n  ${answer}`));
  return question.kind === "note" ? stem : `${stem} {${inner.join("")}\n}`;
}

/**
 * An entry with no `question` is a code problem or a generator, and is not exported. The warnings are also put at the
 * top of the file, as comments.
 */
export function writeGift(
  category: string,
  entries: { title: string; kind: string; question?: Question }[],
): { text: string; warnings: string[] } {
  const warnings: string[] = [];
  const blocks = entries.flatMap(({ title, kind, question }, index) => {
    const report: ReportLoss = (loss) =>
      void warnings.push(`Question ${index + 1}, "${title.replace(/\s+/g, " ")}": ${loss}.`);
    if (!question) report(`not exported, because GIFT has no ${kind} questions`);
    return (question && blockOf(title, question, report)) ?? [];
  });
  const head = [...warnings.map((warning) => `// ${warning}`), `$CATEGORY: ${category.replaceAll("/", "-")}`].join(
    "\n",
  );
  return { text: `${[head, ...blocks].join("\n\n")}\n`, warnings };
}
