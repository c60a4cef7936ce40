// A question as the student sees it: everything needed to answer it, and nothing from which its key could be worked
// out.
import type { Question, Timeline } from "../authoring/question";
import { seeded } from "../authoring/random";
import { parseSchedule } from "../scenario/schedule";
import { type Answer, blanksOf, isNumeric, type Kind, linesOf } from "./parts";
import { numberIn, wordsIn } from "./typed";

interface Slot {
  label: string;
  numeric: boolean;
  unit?: string;
}

export type Input =
  | { is: "one" | "many"; options: string[] }
  | { is: "scale"; options: string[]; low: string; high: string }
  /** A number in a cell of the grid is an index into `slots`. */
  | { is: "typed"; slots: Slot[]; grid?: { columns: string[]; rows: (string | number)[][] } }
  | { is: "match"; prompts: string[]; options: string[] }
  | { is: "order"; options: string[] }
  /** The options are the listing's line numbers. */
  | { is: "lines"; options: string[] }
  | { is: "prose"; words?: number; markdown: boolean }
  | { is: "annotate"; words: number; lines: number[] }
  /** The answer is one schedule. `par` is the number of steps in the shortest schedule that reaches the goal. */
  | { is: "schedule"; scenario: string; goal: string; par: number }
  | { is: "none" };

export interface View {
  kind: Kind;
  text: string;
  listing?: string;
  figure?: Timeline;
  input: Input;
}

/** The most steps that a puzzle's answer may have, and the most that `stepsIn` counts up to. */
const [MAX_STEPS, MAX_COUNTED_STEPS] = [1000, 200_000];

/** Counts a schedule's steps. It returns infinity if the text is not a valid schedule, or is too long to count. */
export function stepsIn(schedule: string): number {
  try {
    return parseSchedule(schedule, MAX_COUNTED_STEPS).length;
  } catch {
    return Number.POSITIVE_INFINITY;
  }
}

const numbersTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);

function typedInput(question: Question): Input {
  const slots = blanksOf(question).map((blank, index, { length }) => ({
    label: length > 1 ? `Blank ${index + 1}` : "Answer",
    numeric: isNumeric(blank),
    unit: blank.unit,
  }));
  if (question.kind !== "table") return { is: "typed", slots };
  let next = 0;
  const rows = question.rows.map((row, number) =>
    row.map((cell, column) => {
      if (typeof cell === "string") return cell;
      (slots[next] as Slot).label =
        `${question.columns[column]}, ${typeof row[0] === "string" ? row[0] : `row ${number + 1}`}`;
      return next++;
    }),
  );
  return { is: "typed", slots, grid: { columns: question.columns, rows } };
}

function inputOf(question: Question, seed: number, shuffle: boolean): Input {
  // Sorting first leaves no trace of the author's order, even for someone who knows the seed.
  const shuffled = (items: string[]): string[] => seeded(seed).shuffle(items.toSorted());
  switch (question.kind) {
    case "single":
    case "multiple": {
      const options = question.options.map(({ text }) => text);
      return {
        is: question.kind === "single" ? "one" : "many",
        options: shuffle && !question.keepOrder ? shuffled(options) : options,
      };
    }
    case "true-false":
      return { is: "one", options: ["True", "False"] };
    case "poll":
      return { is: "one", options: question.choices };
    case "rating":
      return { is: "scale", options: numbersTo(question.scale).map(String), low: question.low, high: question.high };
    case "blanks":
    case "numeric":
    case "table":
      return typedInput(question);
    case "matching": {
      const options = new Set([...question.pairs.map(({ match }) => match), ...(question.distractors ?? [])]);
      return { is: "match", prompts: question.pairs.map(({ prompt }) => prompt), options: shuffled([...options]) };
    }
    case "ordering":
      return { is: "order", options: shuffled(question.lines) };
    case "lines":
      return { is: "lines", options: numbersTo(linesOf(question.listing).length).map(String) };
    case "written":
      return { is: "prose", words: question.words, markdown: true };
    case "text":
      return { is: "prose", markdown: false };
    case "annotate": {
      const worded = linesOf(question.listing).flatMap((line, index) => (/\p{L}/u.test(line) ? index + 1 : []));
      return { is: "annotate", words: question.words, lines: question.lines ?? worded };
    }
    case "puzzle":
      return { is: "schedule", scenario: question.scenario, goal: question.goal, par: stepsIn(question.par) };
    case "note":
      return { is: "none" };
  }
}

/**
 * `shuffle` says whether to shuffle the options of a choice. Matches, and lines to put in order, are always shuffled.
 */
export function viewOf(question: Question, seed = 0, shuffle = false): View {
  const { kind, figure } = question;
  const marked = (text: string): string =>
    kind === "blanks" ? text.replace(/\[\[(\d+)\]\]/g, question.blanks.length > 1 ? "[blank $1]" : "[blank]") : text;
  return {
    kind,
    text: marked(question.text),
    listing: question.listing && marked(question.listing),
    figure,
    input: inputOf(question, seed, shuffle),
  };
}

/** Whether the answer has a shape that the question's form could have produced, right or wrong. */
export function fits({ input }: View, answer: Answer): boolean {
  const isOffered = (part: string): boolean => "options" in input && input.options.includes(part);
  switch (input.is) {
    case "one":
    case "scale":
      return answer.length <= 1 && answer.every(isOffered);
    case "many":
    case "lines":
      return new Set(answer).size === answer.length && answer.every(isOffered);
    case "match":
      return answer.length <= input.prompts.length && answer.every((part) => part === "" || isOffered(part));
    case "order":
      return answer.length === 0 || JSON.stringify(answer.toSorted()) === JSON.stringify(input.options.toSorted());
    case "typed":
      return answer.length <= input.slots.length;
    case "annotate":
      return answer.length <= input.lines.length;
    case "prose":
      return answer.length <= 1;
    case "schedule":
      return answer.length <= 1 && answer.every((schedule) => stepsIn(schedule) <= MAX_STEPS);
    case "none":
      return answer.length === 0;
  }
}

/** For each part of the answer, says why it cannot be accepted as typed, or gives `undefined` if it can. */
export function complaintsAbout({ input }: View, answer: Answer): (string | undefined)[] {
  return answer.map((part, index) => {
    if (!part.trim()) return undefined;
    const slot = input.is === "typed" ? input.slots[index] : undefined;
    const number = slot?.numeric ? numberIn(part, slot.unit) : 0;
    if (typeof number === "string") return number;
    const limit = "words" in input ? input.words : undefined;
    return limit && wordsIn(part) > limit ? `This has ${wordsIn(part)} words, and the limit is ${limit}.` : undefined;
  });
}
