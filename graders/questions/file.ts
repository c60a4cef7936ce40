// Reads a question's `question.yaml`. That file is only data, so none of this needs a sandbox.
import { isNode, LineCounter, parseDocument } from "yaml";
import { z } from "zod";
import type { Question } from "../authoring/question";
import { BrokenProblem, GENERATOR, type ProblemFolder, QUESTION } from "../problem/files";
import type { ProblemInfo } from "../problem/info";
import { KINDS } from "./parts";
import { findingKind, questionSchema, text } from "./schema";

/** A claim that the question makes about a program. `verify` has the explorer confirm it. */
const claim = z.strictObject({
  problem: z.string().optional(),
  /** The program: a file of this folder, or else of `problem`. The default is the question's listing. */
  source: z.string().optional(),
  replace: z.array(z.tuple([z.string(), z.string()])).default([]),
  scenario: z.string(),
  size: z.int().nonnegative(),
  finds: z.union([z.literal("nothing"), findingKind]),
  /** Every result that the first thread's last call can return. */
  returns: z.array(text).optional(),
});

const heading = z.looseObject({
  title: text.pipe(z.string().max(100)),
  topic: z.string().default("Other questions"),
  difficulty: z.enum(["easy", "medium", "hard"]).default("medium"),
  order: z.number().default(1000),
  points: z.number().nonnegative().max(10_000).optional(),
  reveals: z.array(z.string()).default([]),
  claims: z.array(claim).default([]),
});

const puzzle = z.strictObject({
  kind: z.literal("puzzle"),
  text,
  explanation: text.optional(),
  /**
   * `problem` and `mutant` name a bundled problem and one of its files. The default is this folder's own problem.ts and
   * program.ts.
   */
  problem: z.string().optional(),
  mutant: z.string().optional(),
});

export interface QuestionFile extends Pick<ProblemInfo, "title" | "topic" | "difficulty" | "order" | "reveals"> {
  points: number;
  claims: z.output<typeof claim>[];
  /** This is absent if a generator makes the question, or if it is a puzzle. */
  question?: Question;
  puzzle?: z.output<typeof puzzle>;
}

export function issueText({ path, message }: z.core.$ZodIssue): string {
  const place = path.map((part) => (typeof part === "number" ? `item ${part + 1}` : String(part))).join(", ");
  return place ? `${place}: ${message}` : message;
}

/** Reads and validates a question. For a mistake it throws a `BrokenProblem` that names the line. */
export function readQuestion({ files }: ProblemFolder): QuestionFile {
  const lineCounter = new LineCounter();
  const document = parseDocument(files[QUESTION] ?? "", { lineCounter, prettyErrors: false });
  const broken = (offset: number, message: string): BrokenProblem =>
    new BrokenProblem(`${QUESTION}:${lineCounter.linePos(offset).line}: ${message}`);
  const [error] = [...document.errors, ...document.warnings];
  if (error) throw broken(error.pos[0], error.message);
  const checked = <Value>(schema: z.ZodType<Value>, value: unknown): Value => {
    const result = schema.safeParse(value);
    if (result.success) return result.data;
    const issue = result.error.issues[0] as z.core.$ZodIssue;
    const path = "keys" in issue ? [...issue.path, issue.keys[0]] : issue.path;
    const node = path.map((_, cut) => document.getIn(path.slice(0, path.length - cut), true)).find(isNode);
    throw broken(node?.range?.[0] ?? 0, issueText(issue));
  };
  let data: unknown;
  try {
    data = document.toJS();
  } catch (thrown) {
    throw broken(0, (thrown as Error).message);
  }
  const { title, topic, difficulty, order, reveals, points, claims, ...rest } = checked(heading, data);
  const head = { title, topic, difficulty, order, reveals, claims };
  if (files[GENERATOR] !== undefined) {
    checked(z.strictObject({}), rest);
    return { ...head, points: points ?? 1 };
  }
  if (rest.kind === "puzzle") return { ...head, points: points ?? 1, puzzle: checked(puzzle, rest) };
  const question = checked(questionSchema, rest);
  const rubric = "rubric" in question ? question.rubric.reduce((sum, item) => sum + Math.max(0, item.points), 0) : 0;
  if (rubric > 0 && points !== undefined && Math.abs(rubric - points) > 1e-9)
    throw broken(0, `The rubric adds up to ${rubric}, and the points are ${points}.`);
  return { ...head, question, points: question.kind === "note" ? 0 : (points ?? (rubric || 1)) };
}

export function describeQuestion(problem: ProblemFolder): ProblemInfo {
  const { question, puzzle: own, points, claims: _, ...head } = readQuestion(problem);
  const kind = (question ?? own)?.kind;
  return {
    ...head,
    id: problem.id,
    kind: kind ?? "generated",
    summary: kind ? `${KINDS[kind]}.` : "A new variant for each attempt.",
    rubric: question && "rubric" in question ? question.rubric : undefined,
    audit: [],
    checks: [{ id: "answer", title: "Answer", method: "key", maxPoints: points, hidden: true }],
  };
}
