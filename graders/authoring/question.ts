// A question, as `question.yaml` writes it and as a generator returns it. Texts are Markdown unless they say otherwise.

export interface Option {
  text: string;
  correct?: boolean;
  /** In place of `correct`: the share of the points, from -1 to 1, that choosing it gives. */
  credit?: number;
  feedback?: string;
}

export interface Accepted {
  /** A number makes its blank numeric. */
  answer: string | number;
  tolerance?: number;
  /** From 0 to 1, and by default 1. */
  credit?: number;
  feedback?: string;
}

export interface Blank {
  accept: (string | number | Accepted)[];
  matchCase?: boolean;
  /** Shown after a numeric blank, and ignored if it is typed. */
  unit?: string;
  /** The feedback for any other answer. */
  otherwise?: string;
}

interface MarkedByStaff {
  /** The items that a course's rubric starts with. They add up to the question's points. */
  rubric: { text: string; points: number }[];
  /** The model answer. */
  model?: string;
}

/** Bars on a common time axis: a Gantt chart, a timeline or a history. Labels are plain text. */
export interface Timeline {
  kind: "timeline";
  title: string;
  rows: { label: string; bars: { from: number; to: number; label?: string; style?: "solid" | "hollow" | "alert" }[] }[];
}

/** What the explorer found, as `explore` gave it. Its line numbers are those of the source that was explored. */
export interface Trace {
  kind: "trace";
  finding: { kind: string; message: string };
}

export type Figure = Timeline | Trace;

export type Question = {
  text: string;
  /** Code, shown with line numbers. */
  listing?: string;
  figure?: Timeline;
  /** Shown with the key, and so is the work. */
  explanation?: string;
  work?: Figure[];
} & (
  | { kind: "single" | "multiple"; options: Option[]; keepOrder?: boolean }
  | { kind: "true-false"; answer: boolean; ifTrue?: string; ifFalse?: string }
  /** `[[1]]`, `[[2]]` and so on in the text or the listing show where the blanks are. */
  | { kind: "blanks"; blanks: Blank[] }
  | ({ kind: "numeric" } & Blank)
  /** Matches and distractors are plain text. */
  | { kind: "matching"; pairs: { prompt: string; match: string }[]; distractors?: string[] }
  /** Plain text, in the right order. Each alternative is another right order, as line numbers from 1. */
  | { kind: "ordering"; lines: string[]; alternatives?: number[][] }
  /** A cell is plain text or a blank. The first cell of a row names it. */
  | { kind: "table"; columns: string[]; rows: (string | Blank)[][] }
  /** The numbers of the listing's lines that must be picked. */
  | { kind: "lines"; listing: string; answer: number[] }
  | ({ kind: "written"; words?: number } & MarkedByStaff)
  /** A comment of at most `words` on each of `lines`, which by default are all that hold a letter. */
  | ({ kind: "annotate"; listing: string; words: number; lines?: number[] } & MarkedByStaff)
  /** Made from a mutant, and never written out. `par` is the shortest schedule that reaches the `goal`. */
  | { kind: "puzzle"; listing: string; scenario: string; size: number; goal: string; par: string }
  /** These three have no key, and any answer earns their points. */
  | { kind: "rating"; scale: number; low: string; high: string }
  | { kind: "poll"; choices: string[] }
  | { kind: "text" }
  /** Text between questions. */
  | { kind: "note" }
);
