// The parts that several kinds of question share.
import type { Accepted, Blank, Option, Question } from "../authoring/question";

export type Kind = Question["kind"];

/**
 * What a student gave. A chosen option is stored as its text and not its position, so an answer reveals nothing about
 * the key and does not depend on how the options were shuffled.
 */
export type Answer = string[];

export const KINDS: Record<Kind, string> = {
  single: "Single choice",
  multiple: "Multiple choice",
  "true-false": "True or false",
  blanks: "Fill in the blanks",
  numeric: "Numeric",
  matching: "Matching",
  ordering: "Ordering of lines",
  table: "Table of blanks",
  lines: "Picking lines",
  written: "Written answer",
  annotate: "Commenting a listing",
  puzzle: "Scheduler puzzle",
  rating: "Rating scale",
  poll: "Poll",
  text: "Free text",
  note: "Note",
};

export const isMarkedByStaff = (kind: string): boolean => kind === "written" || kind === "annotate";
/** Whether questions of this kind have no right answer. */
export const isOpinion = (kind: string): boolean => ["rating", "poll", "text", "note"].includes(kind);
export const isBlank = (answer: Answer): boolean => !answer.some((part) => part.trim());

export const linesOf = (listing: string | undefined): string[] => listing?.split("\n") ?? [];

export function acceptedBy({ accept }: Blank): Accepted[] {
  return accept.map((one) => (typeof one === "object" ? one : { answer: one }));
}

export const isNumeric = (blank: Blank): boolean => typeof acceptedBy(blank)[0]?.answer === "number";

/** Lists the question's blanks, in the same order as the parts of an answer. */
export function blanksOf(question: Question): Blank[] {
  if (question.kind === "numeric") return [question];
  if (question.kind === "blanks") return question.blanks;
  return question.kind === "table" ? question.rows.flat().filter((cell) => typeof cell === "object") : [];
}

/**
 * The share of the points that choosing an option gives. In a multiple-choice question with no explicit credits, the
 * right options share +1 and the wrong ones share -1, so ticking all of them earns nothing.
 */
export function creditOf(
  { kind, options }: Extract<Question, { options: unknown }>,
  { correct = false, credit }: Option,
): number {
  if (credit !== undefined) return credit;
  if (kind === "single" || options.some((other) => other.credit !== undefined)) return Number(correct);
  return (correct ? 1 : -1) / options.filter((other) => (other.correct ?? false) === correct).length;
}
