// Reads Moodle's GIFT format. The `gift-pegjs` library is given only the answers between one question's braces. It
// rejects much of the surrounding text that Moodle accepts, and one rejected question must not lose the others.
import { type GIFTQuestion, type NumericalFormat, parse, type TextFormat } from "gift-pegjs";
import type { Accepted, Question } from "../../authoring/question";
import { issueText } from "../file";
import { questionSchema } from "../schema";
import { toMarkdown, unescaped } from "./text";

export interface Gift {
  questions: { title: string; topic?: string; question: Question }[];
  warnings: string[];
  /** How many questions could not be imported at all. */
  skipped: number;
}

class Unreadable extends Error {}
/** A callback for each thing in a question that the import cannot keep. */
type ReportLoss = (loss: string) => void;

/** A pattern that captures the text up to the first of the `signs` that has no backslash before it. */
const upTo = (signs: string): string => `((?:\\\\[\\s\\S]|[^\\\\${signs}])*)`;
const TITLE = /^::((?:\\[\s\S]|[^\\])*?)::\s*/;
/** Captures the text before the braces, the answers inside them, the closing brace and the text after it. */
const BODY = new RegExp(`^${upTo("{")}(?:\\{${upTo("}")}(\\})?([\\s\\S]*)|\\\\?$)`);

function toleranceOf({
  number = 0,
  range = 0,
  numberLow,
  numberHigh,
}: NumericalFormat): Pick<Accepted, "answer" | "tolerance"> {
  const tidy = (value: number): number => Number(value.toPrecision(14));
  const [answer, tolerance] =
    numberLow === undefined || numberHigh === undefined
      ? [number, range]
      : [(numberLow + numberHigh) / 2, (numberHigh - numberLow) / 2];
  return { answer: tidy(answer), tolerance: tidy(Math.abs(tolerance)) || undefined };
}

function parseAnswers(answers: string, format: string): Exclude<GIFTQuestion, { type: "Category" | "Description" }> {
  // Moodle accepts an unescaped colon in text and the library does not, so colons are escaped here. The exception is
  // the colon between a number and its tolerance in a numeric answer, which starts with a #.
  const colons = /^\s*#(?!##)/.test(answers) ? /\\[\s\S]|(?<![\d.] *):|:(?! *[\d.])/g : /\\[\s\S]|:/g;
  const lenient = answers
    .replace(colons, (match) => (match === ":" ? "\\:" : match))
    .replace(/^\s*(t|true|f|false)(?=\s*(#|$))/i, (word) => word.toUpperCase());
  try {
    return parse(`[${format}]?{${lenient}}`)[0] as ReturnType<typeof parseAnswers>;
  } catch (error) {
    const { found } = error as { found?: string };
    throw new Unreadable(
      `its answers cannot be read${found ? ` at "${found}"` : ""}. Put a backslash before any ~ = # { } that is only text`,
    );
  }
}

function questionOf(before: string, answers: string, after: string, format: string, report: ReportLoss): Question {
  // A numeric question may end with `~#feedback` for any other answer. That is taken out before the library parses.
  const [, catchAll = "", otherwise] =
    (/^\s*#(?!##)/.test(answers) && answers.match(/(?<!\\)(~\s*(?:#((?:\\[\s\S]|[^\\#])*))?)(?=####|$)/)) || [];
  const parsed = parseAnswers(answers.replace(catchAll, ""), format);
  const prose = (text: TextFormat | null | undefined): string | undefined =>
    (text?.text && toMarkdown(text.text, text.format, report)) || undefined;
  // A full stop after the braces of a whole sentence leaves no gap to fill.
  const hasGap = after.trim() !== "" && !(after.trim() === "." && /[.?!:]\s*$/.test(before));
  // A rare character holds the gap's place while the text is converted to Markdown.
  const [gap, shown] = ["\u2423", parsed.type === "Short" ? "[[1]]" : "\\_\\_\\_\\_\\_"];
  const text = toMarkdown(unescaped(hasGap ? before + gap + after : before), format, report).replace(gap, shown);
  const common = { text, explanation: prose(parsed.globalFeedback) };
  const credit = (weight: number | null): number | undefined =>
    weight === null || weight === 100 ? undefined : Number((weight / 100).toPrecision(10));
  switch (parsed.type) {
    case "Essay":
      return { kind: "written", ...common, rubric: [{ text: "Answers the question", points: 1 }] };
    case "TF": {
      // GIFT gives the feedback for the wrong answer first, whether that answer is true or false.
      const [wrong, right] = [prose(parsed.trueFeedback), prose(parsed.falseFeedback)];
      return {
        kind: "true-false",
        ...common,
        answer: parsed.isTrue,
        ifTrue: parsed.isTrue ? right : wrong,
        ifFalse: parsed.isTrue ? wrong : right,
      };
    }
    case "MC": {
      const isSingle = parsed.choices.some(
        ({ isCorrect, weight }) =>
          isCorrect || (weight === 100 && parsed.choices.filter((other) => (other.weight ?? 0) > 0).length > 1),
      );
      if (parsed.choices.filter(({ isCorrect }) => isCorrect).length > 1)
        report(
          "several options are marked = and each earns full credit. If an = is only text, put a backslash before it",
        );
      if (!isSingle && !parsed.choices.some(({ weight }) => (weight ?? 0) < 0))
        report("no option has a negative weight, so ticking all of them earns full credit");
      const options = parsed.choices.map(({ text: own, isCorrect, weight, feedback }) => ({
        text: prose(own) ?? "",
        ...(isSingle
          ? { correct: (weight ?? 100 * Number(isCorrect)) === 100 || undefined, credit: credit(weight) }
          : { credit: (weight ?? 0) / 100 }),
        feedback: prose(feedback),
      }));
      return { kind: isSingle ? "single" : "multiple", ...common, options };
    }
    case "Short": {
      const anything = parsed.choices.find(({ text: own, weight }) => own.text.trim() === "*" && weight === 0);
      const choices = parsed.choices.filter((choice) => choice !== anything);
      if (choices.some(({ text: own }) => /(?<!\\)\*/.test(own.text)))
        report("a * in an answer is matched as itself, and not as a wildcard");
      const accept = choices.map(({ text: own, weight, feedback }) => ({
        answer: own.text.replaceAll("\\*", "*"),
        credit: credit(weight),
        feedback: prose(feedback),
      }));
      return { kind: "blanks", ...common, blanks: [{ accept, otherwise: prose(anything?.feedback) }] };
    }
    case "Numerical": {
      const choices = Array.isArray(parsed.choices)
        ? parsed.choices
        : [{ text: parsed.choices, weight: null, feedback: null, isCorrect: true }];
      const accept = choices.map(({ text: own, weight, feedback, isCorrect }) => ({
        ...toleranceOf(own),
        credit: credit(weight ?? (isCorrect ? 100 : 0)),
        feedback: prose(feedback),
      }));
      return {
        kind: "numeric",
        ...common,
        accept,
        otherwise: prose({ text: unescaped(otherwise ?? ""), format } as TextFormat),
      };
    }
    case "Matching": {
      const all = parsed.matchPairs.map(({ subquestion, subanswer }) => ({
        prompt: prose(subquestion) ?? "",
        match: subanswer,
      }));
      if (all.length < 2) throw new Unreadable("it matches only one pair. GIFT cannot hold -> in a short answer");
      const distractors = all.filter(({ prompt }) => !prompt).map(({ match }) => match);
      return {
        kind: "matching",
        ...common,
        pairs: all.filter(({ prompt }) => prompt),
        distractors: distractors.length > 0 ? distractors : undefined,
      };
    }
  }
}

function readBlock(block: string, report: ReportLoss): Question {
  const [, format = "moodle", rest = ""] = block.match(/^(?:\[(html|markdown|plain|moodle)\])?([\s\S]*)/) ?? [];
  const [, before = "", answers, closing, after = ""] = rest.match(BODY) ?? [];
  if (answers === undefined && /(?<!\\)\}/.test(before))
    throw new Unreadable("it has a } with no {. An empty line ends a question");
  if (answers !== undefined && !closing) throw new Unreadable("its { is never closed. An empty line ends a question");
  if (/(?<!\\)\{/.test(after))
    throw new Unreadable(
      "it has more than one {…}. Put an empty line between questions, and a backslash before a brace that is only text",
    );
  const question =
    answers === undefined
      ? { kind: "note", text: toMarkdown(unescaped(before), format, report) }
      : questionOf(before, answers, after, format, report);
  const { data, error } = questionSchema.safeParse(question);
  if (error) throw new Unreadable(error.issues.slice(0, 1).map(issueText).join().replace(/\.$/, ""));
  return data;
}

export function readGift(text: string): Gift {
  const gift: Gift = { questions: [], warnings: [], skipped: 0 };
  let topic: string | undefined;
  let line = 1;
  // An empty line ends a question.
  for (const chunk of text.split(/(?<=\n[^\S\n]*\n)/)) {
    const lines = chunk.split("\n").map((content, index) => ({ content, number: line + index }));
    line += lines.length - 1;
    topic = chunk.match(/^\s*\$CATEGORY:.*?([^/\n]+?)\s*$/m)?.[1]?.trim() ?? topic;
    const kept = lines.filter(({ content }) => content.trim() && !/^\s*(\/\/|\$CATEGORY:)/.test(content));
    if (!kept[0]) continue;
    const block = kept
      .map(({ content }) => content)
      .join("\n")
      .trim();
    const [heading = "", named] = block.match(TITLE) ?? [];
    const words = unescaped(
      named?.trim() || block.slice(heading.length).replace(/^\[\w+\]|(?<!\\)\{[\s\S]*|<\/?\w[^<>]*>/g, ""),
    )
      .replace(/\s+/g, " ")
      .trim();
    const title = (words.length > 100 ? `${words.slice(0, 99)}…` : words) || `Question on line ${kept[0].number}`;
    const losses = new Set<string>();
    if (/^\s*\/\/.*\[(id|tag):/m.test(chunk)) losses.add("its id and tags are left out");
    try {
      gift.questions.push({
        title,
        topic,
        question: readBlock(block.slice(heading.length), (loss) => losses.add(loss)),
      });
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      gift.skipped++;
      losses.clear();
      losses.add(`not imported, because ${error.message}`);
    }
    for (const loss of losses) gift.warnings.push(`Line ${kept[0].number}, "${title}": ${loss}.`);
  }
  return gift;
}
