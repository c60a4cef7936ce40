// Marks an answer against its question's key.
import type { Accepted, Blank, Question } from "../authoring/question";
import { type Answer, acceptedBy, blanksOf, creditOf, isBlank, isNumeric, linesOf } from "./parts";
import { numberIn, plainText } from "./typed";
import { viewOf } from "./view";

/** How one option, blank, pair or line of an answer was marked. */
export interface Part {
  /** The label is Markdown. */
  label: string;
  /** What the student gave and what the key says are both plain text. */
  given: string;
  key: string;
  isRight: boolean;
  feedback?: string;
}

export interface Marking {
  /** The share of the points that the answer earns, from 0 to 1. It is 0 for a question that staff mark. */
  share: number;
  parts: Part[];
}

const mean = (credits: number[]): number => credits.reduce((sum, credit) => sum + credit, 0) / credits.length;
/** Keeps a share between 0 and 1. Nearly 1 counts as 1, so that three credits of 33.33% earn full marks. */
const clamped = (share: number): number => (share > 0.999 ? 1 : Math.max(0, Math.round(share * 1e9) / 1e9));
const code = (line: string): string => `\`\` ${line.trim()} \`\``;

function markChoices(options: { text: string; credit: number; feedback?: string }[], answer: Answer): Marking {
  const parts = options.map(({ text, credit, feedback }) => {
    const isChosen = answer.includes(text);
    return {
      label: text,
      given: isChosen ? "Chosen" : "",
      key: credit > 0 ? "Right" : "Wrong",
      isRight: isChosen === credit > 0,
      feedback,
    };
  });
  return {
    share: clamped(options.reduce((sum, { text, credit }) => sum + (answer.includes(text) ? credit : 0), 0)),
    parts,
  };
}

function matchOf(blank: Blank, typed: string): Accepted | undefined {
  if (!typed.trim()) return undefined;
  const value = isNumeric(blank) ? numberIn(typed, blank.unit) : undefined;
  const isMatch = ({ answer, tolerance = 0 }: Accepted): boolean =>
    typeof answer === "string"
      ? plainText(answer, blank.matchCase) === plainText(typed, blank.matchCase)
      : typeof value === "number" &&
        Math.abs(value - answer) <= tolerance + 1e-12 * Math.max(Math.abs(answer), tolerance);
  return acceptedBy(blank).find(isMatch);
}

function markBlanks(question: Question, answer: Answer): Marking {
  const { input } = viewOf(question);
  const results = blanksOf(question).map((blank, index) => {
    const given = answer[index] ?? "";
    const match = matchOf(blank, given);
    const best = acceptedBy(blank).filter(({ credit = 1 }) => credit === 1);
    const key = best.map((one) => (one.tolerance ? `${one.answer} ± ${one.tolerance}` : one.answer)).join(" or ");
    const label = (input.is === "typed" && input.slots[index]?.label) || "";
    const credit = match ? (match.credit ?? 1) : 0;
    return {
      credit,
      part: { label, given, key, isRight: credit === 1, feedback: match ? match.feedback : blank.otherwise },
    };
  });
  return { share: mean(results.map(({ credit }) => credit)), parts: results.map(({ part }) => part) };
}

/** Marks an answer. For a puzzle the caller says whether it is `solved`, since that takes a replay in a sandbox. */
export function mark(question: Question, answer: Answer, solved = false): Marking {
  switch (question.kind) {
    case "single": {
      const options = question.options.map((option) => ({ ...option, credit: creditOf(question, option) }));
      const { share, parts } = markChoices(options, answer);
      const keyOf = (credit = 0): string => (credit >= 0.99 ? "Right" : credit > 0 ? "Partly right" : "Wrong");
      return {
        share,
        parts: parts.map((part, index) => ({
          ...part,
          key: keyOf(options[index]?.credit),
          isRight: part.given ? share === 1 : share === 1 || part.isRight,
        })),
      };
    }
    case "multiple":
      return markChoices(
        question.options.map((option) => ({ ...option, credit: creditOf(question, option) })),
        answer,
      );
    case "true-false": {
      const { answer: isTrue, ifTrue, ifFalse } = question;
      return markChoices(
        [
          { text: "True", credit: Number(isTrue), feedback: ifTrue },
          { text: "False", credit: Number(!isTrue), feedback: ifFalse },
        ],
        answer,
      );
    }
    case "blanks":
    case "numeric":
    case "table":
      return markBlanks(question, answer);
    case "matching": {
      const parts = question.pairs.map(({ prompt, match }, index) => ({
        label: prompt,
        given: answer[index] ?? "",
        key: match,
        isRight: answer[index] === match,
      }));
      return { share: mean(parts.map(({ isRight }) => Number(isRight))), parts };
    }
    case "ordering": {
      const orders = (question.alternatives ?? []).map((order) =>
        order.map((line) => question.lines[line - 1] as string),
      );
      const key = orders.find((order) => order.every((line, index) => line === answer[index])) ?? question.lines;
      const parts = key.map((line, index) => ({
        label: `Place ${index + 1}`,
        given: answer[index] ?? "",
        key: line,
        isRight: answer[index] === line,
      }));
      return { share: Number(parts.every(({ isRight }) => isRight)), parts };
    }
    case "lines": {
      // Each wrong line cancels a right one.
      const lines = linesOf(question.listing);
      const options = lines.map((_, index) => ({
        text: String(index + 1),
        credit: (question.answer.includes(index + 1) ? 1 : -1) / question.answer.length,
      }));
      const { share, parts } = markChoices(options, answer);
      const shown = parts.filter(({ given, isRight }) => given || !isRight);
      return {
        share,
        parts: shown.map((part) => ({
          ...part,
          label: `Line ${part.label}: ${code(lines[Number(part.label) - 1] ?? "")}`,
        })),
      };
    }
    case "puzzle":
      return { share: Number(solved), parts: [] };
    case "rating":
    case "poll":
    case "text":
      return { share: Number(!isBlank(answer)), parts: [] };
    case "written":
    case "annotate":
    case "note":
      return { share: 0, parts: [] };
  }
}
