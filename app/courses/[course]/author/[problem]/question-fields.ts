// Describes, as data, the fields of the authoring form for each kind of question.
import type { Kind } from "@/graders/questions/parts";

export type FieldSpec = { key: string; label: string } & (
  | { is: "line" | "prose" | "code" | "number" | "tick" | "answer" | "lines" | "numbers" | "grid" }
  | { is: "rows"; of: FieldSpec[]; noun: string }
);

const field = (key: string, label: string, is: Exclude<FieldSpec["is"], "rows"> = "line"): FieldSpec => ({
  key,
  label,
  is,
});
const rows = (key: string, noun: string, ...of: FieldSpec[]): FieldSpec => ({
  key,
  label: `${noun}s`,
  is: "rows",
  noun,
  of,
});

const feedback = field("feedback", "Feedback");
const options = [
  rows(
    "options",
    "Option",
    field("text", "Text"),
    field("correct", "Correct", "tick"),
    field("credit", "Or credit, −1 to 1", "number"),
    feedback,
  ),
  field("keepOrder", "Never shuffle the options", "tick"),
];
const accept = rows(
  "accept",
  "Accepted answer",
  field("answer", "Answer", "answer"),
  field("tolerance", "Tolerance", "number"),
  field("credit", "Credit, 0 to 1", "number"),
  feedback,
);
const otherwise = field("otherwise", "Feedback on any other answer");
const marked = [
  rows("rubric", "Rubric item", field("text", "Text"), field("points", "Points", "number")),
  field("model", "Model answer", "prose"),
];

const OWN: Record<Kind, FieldSpec[]> = {
  single: options,
  multiple: options,
  "true-false": [
    field("answer", "It is true", "tick"),
    field("ifTrue", "Feedback on True"),
    field("ifFalse", "Feedback on False"),
  ],
  blanks: [rows("blanks", "Blank", accept, field("matchCase", "Letter case matters", "tick"), otherwise)],
  numeric: [accept, field("unit", "Unit"), otherwise],
  matching: [
    rows("pairs", "Pair", field("prompt", "Prompt"), field("match", "Match")),
    field("distractors", "Wrong matches, one on each line", "lines"),
  ],
  ordering: [field("lines", "The lines, in the right order", "lines")],
  table: [
    field("columns", "Column titles, one on each line", "lines"),
    field("rows", "Rows, with | between cells, and a blank as [[3]] or [[lock; mutex]]", "grid"),
  ],
  lines: [field("answer", "The numbers of the right lines", "numbers")],
  written: [field("words", "Word limit", "number"), ...marked],
  annotate: [
    field("words", "Word limit for each line", "number"),
    field("lines", "Lines to comment, if not all", "numbers"),
    ...marked,
  ],
  puzzle: [
    field("problem", "Bundled problem, unless the folder has a problem.ts"),
    field("mutant", "Its mutant, as in mutants/name.ts"),
  ],
  rating: [field("scale", "Steps", "number"), field("low", "What 1 means"), field("high", "What the top means")],
  poll: [field("choices", "Choices, one on each line", "lines")],
  text: [],
  note: [],
};

export function fieldsOf(kind: unknown): FieldSpec[] | undefined {
  if (typeof kind !== "string" || !Object.hasOwn(OWN, kind)) return undefined;
  return [
    field("title", "Title"),
    field("points", "Points", "number"),
    field(
      "text",
      kind === "blanks" ? "Question, in Markdown, with [[1]] for the first blank" : "Question, in Markdown",
      "prose",
    ),
    ...(kind === "puzzle" ? [] : [field("listing", "Code listing", "code")]),
    ...OWN[kind as Kind],
    field("explanation", "Explanation", "prose"),
  ];
}

type Cell = string | number | { accept: unknown[] };

/** Reads text as a number only if it is written as a plain number, so that 007 stays text. */
const answerIn = (text: string): string | number =>
  text.trim() !== "" && /^-?(0|[1-9]\d*)?(\.\d+)?$/.test(text.trim()) && text.trim() !== "-" ? Number(text) : text;
const cellIn = (text: string): Cell => {
  const [, blank] = text.trim().match(/^\[\[(.*)\]\]$/) ?? [];
  return blank === undefined ? text.trim() : { accept: blank.split(";").map((one) => answerIn(one.trim())) };
};
const filledLines = (text: string): string[] => text.split("\n").filter((line) => line.trim());

/**
 * Converts between each control's text and its value in the YAML. A malformed number stays text, so that Verify can
 * report it.
 */
export const CODECS: Record<
  Exclude<FieldSpec["is"], "rows" | "tick">,
  { read(text: string): unknown; show(value: never): string }
> = {
  line: { read: String, show: String },
  prose: { read: String, show: String },
  code: { read: String, show: String },
  answer: { read: answerIn, show: String },
  number: { read: (text) => answerIn(text.replace(",", ".").replace("−", "-")), show: String },
  lines: { read: filledLines, show: (lines: string[]) => lines.join("\n") },
  numbers: {
    read: (text) =>
      text
        .split(/[\s,]+/)
        .filter(Boolean)
        .map(answerIn),
    show: (numbers: number[]) => numbers.join(", "),
  },
  grid: {
    read: (text) => filledLines(text).map((row) => row.split("|").map(cellIn)),
    show: (grid: Cell[][]) =>
      grid
        .map((row) =>
          row.map((cell) => (typeof cell === "object" ? `[[${cell.accept.join("; ")}]]` : cell)).join(" | "),
        )
        .join("\n"),
  },
};
