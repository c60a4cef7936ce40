// Validates a question. `authoring/question.ts` says what the fields mean.
import { z } from "zod";
import type { Blank, Question } from "../authoring/question";
import type { FindingKind } from "../report/report";
import { FINDING_TITLES } from "../report/wording";
import { acceptedBy, blanksOf, creditOf, linesOf } from "./parts";

/** YAML reads a bare 3 or true as a number or a boolean, so those are accepted as text too. */
const anyText = z.union([z.string(), z.number(), z.boolean()]).transform(String);
export const text = anyText.pipe(z.string().trim().min(1, "It must not be empty.").max(20_000));
const listing = z
  .string()
  .overwrite((code) => code.trimEnd())
  .min(1)
  .max(20_000);
const count = z.int().positive();
const several = <Item extends z.ZodType>(item: Item, least = 1): z.ZodArray<Item> => z.array(item).min(least).max(100);

const accepted = z.strictObject({
  answer: z.union([z.number(), text]),
  tolerance: z.number().nonnegative().optional(),
  credit: z.number().min(0).max(1).optional(),
  feedback: text.optional(),
});
const blankFields = {
  accept: several(z.union([z.number(), text, accepted])),
  matchCase: z.boolean().optional(),
  unit: text.optional(),
  otherwise: text.optional(),
};
const blank = z.strictObject(blankFields);
const option = z.strictObject({
  text,
  correct: z.boolean().optional(),
  credit: z.number().min(-1).max(1).optional(),
  feedback: text.optional(),
});
const marked = {
  rubric: z.array(z.strictObject({ text: text.pipe(z.string().max(300)), points: z.number() })).default([]),
  model: text.optional(),
};

const bar = z.strictObject({
  from: z.number(),
  to: z.number(),
  label: anyText.optional(),
  style: z.enum(["solid", "hollow", "alert"]).optional(),
});
const timeline = z.strictObject({
  kind: z.literal("timeline"),
  title: text,
  rows: several(z.strictObject({ label: text, bars: z.array(bar).max(200) })),
});
export const findingKind = z.enum(Object.keys(FINDING_TITLES) as FindingKind[]);
const entry = z.object({
  thread: z.int(),
  line: z.int().optional(),
  text: z.string(),
  role: z.string(),
  mark: z.string().optional(),
});
const finding = z.object({
  kind: findingKind,
  message: z.string(),
  context: z.string().optional(),
  notes: z.array(z.string()).optional(),
  threads: z.array(z.string()).optional(),
  trace: z.array(entry).optional(),
});

const common = {
  text,
  listing: listing.optional(),
  figure: timeline.optional(),
  explanation: text.optional(),
  work: z
    .array(z.discriminatedUnion("kind", [timeline, z.strictObject({ kind: z.literal("trace"), finding })]))
    .optional(),
};

const shapes = z.discriminatedUnion("kind", [
  z.strictObject({
    ...common,
    kind: z.enum(["single", "multiple"]),
    options: several(option, 2),
    keepOrder: z.boolean().optional(),
  }),
  z.strictObject({
    ...common,
    kind: z.literal("true-false"),
    answer: z.boolean(),
    ifTrue: text.optional(),
    ifFalse: text.optional(),
  }),
  z.strictObject({ ...common, kind: z.literal("blanks"), blanks: several(blank) }),
  z.strictObject({ ...common, kind: z.literal("numeric"), ...blankFields }),
  z.strictObject({
    ...common,
    kind: z.literal("matching"),
    pairs: several(z.strictObject({ prompt: text, match: text })),
    distractors: z.array(text).optional(),
  }),
  z.strictObject({
    ...common,
    kind: z.literal("ordering"),
    lines: several(text, 2),
    alternatives: z.array(z.array(count)).optional(),
  }),
  z.strictObject({
    ...common,
    kind: z.literal("table"),
    columns: several(anyText),
    rows: several(z.array(z.union([anyText, blank]))),
  }),
  z.strictObject({ ...common, kind: z.literal("lines"), listing, answer: several(count) }),
  z.strictObject({ ...common, kind: z.literal("written"), words: count.optional(), ...marked }),
  z.strictObject({
    ...common,
    kind: z.literal("annotate"),
    listing,
    words: count,
    lines: several(count).optional(),
    ...marked,
  }),
  z.strictObject({ ...common, kind: z.literal("rating"), scale: z.int().min(2).max(10), low: text, high: text }),
  z.strictObject({ ...common, kind: z.literal("poll"), choices: several(text, 2) }),
  z.strictObject({ ...common, kind: z.enum(["text", "note"]) }),
]);

/** The name of a field, and what is wrong with it, or `false` if nothing is. */
type FieldError = [field: string, message: string | false];

const duplicateError = (items: readonly (string | number)[]): string | false => {
  const twice = items.find((item, index) => items.indexOf(item) < index);
  return twice !== undefined && `"${twice}" is there twice.`;
};

function blankError(one: Blank): string | false {
  const answers = acceptedBy(one);
  if (new Set(answers.map(({ answer }) => typeof answer)).size > 1)
    return "A blank takes numbers or text, not both. Put the numbers in quotes.";
  return !answers.some(({ credit = 1 }) => credit === 1) && "No answer earns full credit.";
}

/** Checks what the shapes above cannot, such as that some answer earns full credit. */
function fieldErrorsOf(question: Question): FieldError[] {
  const lineNumberError = (numbers: number[] = []): string | false =>
    duplicateError(numbers) ||
    (numbers.some((line) => line > linesOf(question.listing).length) && "The listing has no such line.");
  switch (question.kind) {
    case "single":
    case "multiple": {
      const credits = question.options.map((one) => creditOf(question, one));
      const best =
        question.kind === "single"
          ? Math.max(...credits)
          : credits.reduce((sum, credit) => sum + Math.max(0, credit), 0);
      return [
        [
          "options",
          duplicateError(question.options.map((one) => one.text)) ||
            (best < 0.99 && "No choice earns full credit. Mark what is correct."),
        ],
      ];
    }
    case "blanks": {
      const marks = [...`${question.text}${question.listing}`.matchAll(/\[\[(\d+)\]\]/g)].map(([, number]) =>
        Number(number),
      );
      const agree =
        marks.length === 0
          ? question.blanks.length === 1
          : Math.max(...marks) === question.blanks.length && new Set(marks).size === question.blanks.length;
      return [
        ["text", !agree && `It must mark the blanks as [[1]] to [[${question.blanks.length}]].`],
        ...question.blanks.map((one): FieldError => ["blanks", blankError(one)]),
      ];
    }
    case "numeric":
      return [
        [
          "accept",
          blankError(question) || (typeof acceptedBy(question)[0]?.answer !== "number" && "It must hold numbers."),
        ],
      ];
    case "matching":
      return [["pairs", duplicateError(question.pairs.map(({ prompt }) => prompt))]];
    case "ordering": {
      const { length } = question.lines;
      const isOrder = (order: number[]): boolean =>
        order.length === length && !duplicateError(order) && Math.max(...order) === length;
      return [
        [
          "alternatives",
          !(question.alternatives ?? []).every(isOrder) && `Each must hold the numbers 1 to ${length} once.`,
        ],
      ];
    }
    case "table":
      return [
        [
          "rows",
          question.rows.some((row) => row.length !== question.columns.length) &&
            "Each row must have a cell for each column.",
        ],
        ["rows", blanksOf(question).length === 0 && "The table has no blank."],
        ...blanksOf(question).map((one): FieldError => ["rows", blankError(one)]),
      ];
    case "lines":
      return [["answer", lineNumberError(question.answer)]];
    case "annotate":
      return [["lines", lineNumberError(question.lines)]];
    case "poll":
      return [["choices", duplicateError(question.choices)]];
    default:
      return [];
  }
}

export const questionSchema: z.ZodType<Question> = shapes.superRefine((question, context) => {
  for (const [field, message] of fieldErrorsOf(question))
    if (message) context.addIssue({ code: "custom", path: [field], message });
});
