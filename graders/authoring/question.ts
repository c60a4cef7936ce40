// A question, as `question.yaml` writes it and as a generator returns it. Texts are Markdown unless they say otherwise.

/** One option of a single-choice or multiple-choice question. */
export interface Option {
  text: string;
  correct?: boolean;
  /** The share of the points, from -1 to 1, that choosing this option gives. Use it in place of `correct`. */
  credit?: number;
  feedback?: string;
}

/** One answer that a blank accepts. */
export interface Accepted {
  /** If the answer is a number, the blank is numeric. */
  answer: string | number;
  /** How far a typed number may be from `answer`, in either direction. */
  tolerance?: number;
  /** The share of the blank's points that this answer earns, from 0 to 1. The default is 1. */
  credit?: number;
  feedback?: string;
}

/** A place where the student types a short answer. The first entry of `accept` that matches decides the credit. */
export interface Blank {
  accept: (string | number | Accepted)[];
  matchCase?: boolean;
  /** The unit is shown after a numeric blank, and is ignored if the student types it too. */
  unit?: string;
  /** The feedback for an answer that matches nothing in `accept`. */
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

/** A finding that `explore` returned, drawn as a trace. Its line numbers refer to the source that was explored. */
export interface Trace {
  kind: "trace";
  finding: { kind: string; message: string };
}

export type Figure = Timeline | Trace;

export type Question = {
  text: string;
  /** Code to show with the question, with line numbers. */
  listing?: string;
  figure?: Timeline;
  /** The explanation is shown when the answer key is. */
  explanation?: string;
  /** Figures that show how the answer is worked out. They are shown with the explanation. */
  work?: Figure[];
} & (
  | { kind: "single" | "multiple"; options: Option[]; keepOrder?: boolean }
  | { kind: "true-false"; answer: boolean; ifTrue?: string; ifFalse?: string }
  /** `[[1]]`, `[[2]]` and so on in the text or the listing show where the blanks are. */
  | { kind: "blanks"; blanks: Blank[] }
  | ({ kind: "numeric" } & Blank)
  /** Matches and distractors are plain text. */
  | { kind: "matching"; pairs: { prompt: string; match: string }[]; distractors?: string[] }
  /** `lines` are plain text, in the right order. Each alternative is another right order, as line numbers from 1. */
  | { kind: "ordering"; lines: string[]; alternatives?: number[][] }
  /** Each cell is plain text or a blank. The first cell of a row is that row's label. */
  | { kind: "table"; columns: string[]; rows: (string | Blank)[][] }
  /** `answer` holds the numbers of the listing's lines that the student must pick. */
  | { kind: "lines"; listing: string; answer: number[] }
  | ({ kind: "written"; words?: number } & MarkedByStaff)
  /** The student comments on each of `lines` in at most `words` words. The default is every line that has a letter. */
  | ({ kind: "annotate"; listing: string; words: number; lines?: number[] } & MarkedByStaff)
  /** The grader builds this from a mutant, so authors never write it. `par` is the shortest schedule to the `goal`. */
  | { kind: "puzzle"; listing: string; scenario: string; size: number; goal: string; par: string }
  /** A rating, a poll and a free text have no answer key. Any answer earns their points. */
  | { kind: "rating"; scale: number; low: string; high: string }
  | { kind: "poll"; choices: string[] }
  | { kind: "text" }
  /** A note is text between questions, and takes no answer. */
  | { kind: "note" }
);
