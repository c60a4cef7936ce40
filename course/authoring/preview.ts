// Lets an author try a workspace as a student would. Nothing is stored, and the author's code runs only in sandboxes.
import { randomInt } from "node:crypto";
import type { Question } from "../../graders/authoring/question";
import type { Replay } from "../../graders/debugger/replay";
import { BrokenProblem, filesUnder, isQuestion, type ProblemFolder } from "../../graders/problem/files";
import type { Answer } from "../../graders/questions/parts";
import { fits, viewOf } from "../../graders/questions/view";
import type { Report } from "../../graders/report/report";
import { describeProblem } from "../../graders/services/describe";
import { gradeSubmission } from "../../graders/services/grade";
import { playPuzzle, solves, withoutExpectation } from "../../graders/services/puzzle";
import { variantOf } from "../../graders/services/variants";
import type { User } from "../access/authorize";
import { type Answered, type PublicProblem, publicAnswer, publicProblem } from "../assignments/visibility";
import { versionIdOf } from "../problems/versions";
import { Refusal } from "../refusal";
import { withinLimits } from "../runtime/limits";
import { sandboxes } from "../runtime/sandboxes";
import { readWorkspace } from "./workspaces";

/** Says which question a preview shows: the id of the files that it was made from, and the variant's seed. */
export interface Variant {
  version: string;
  seed: number;
}

export type Preview =
  | { kind: "code"; problem: PublicProblem; programs: [path: string, source: string][] }
  | { kind: "question"; title: string; answered: Answered; variant: Variant; isGenerated: boolean }
  | { kind: "broken"; message: string };

const MAX_REMEMBERED = 20;
/** Making a puzzle takes a whole grading, which is too slow to repeat for each step. The oldest comes first. */
const asked = new Map<string, Promise<Question>>();

function questionOf(folder: ProblemFolder, { version, seed }: Variant): Promise<Question> {
  if (version !== versionIdOf(folder))
    throw new Refusal("The files have changed. Reload to preview the new ones.", 409);
  const key = `${version} ${seed}`;
  const question = asked.get(key) ?? variantOf(sandboxes(), folder, seed);
  asked.set(key, question);
  question.catch(() => asked.delete(key));
  if (asked.size > MAX_REMEMBERED) asked.delete(asked.keys().next().value as string);
  return question;
}

/** Runs `work` on the workspace's files. What is wrong with them is told to their author, as a refusal. */
async function trying<T>(
  user: User,
  courseId: string,
  slug: string,
  work: (folder: ProblemFolder) => Promise<T>,
): Promise<T> {
  const { folder } = await readWorkspace(user, courseId, slug);
  return withinLimits(user.id, () => work(folder)).catch((error: unknown) => {
    throw error instanceof BrokenProblem ? new Refusal(error.message) : error;
  });
}

/** Gives what a student would see, or why the definition does not load. A generator gives a new variant each time. */
export async function previewWorkspace(
  user: User,
  courseId: string,
  slug: string,
  answersReleased: boolean,
): Promise<Preview> {
  const { folder } = await readWorkspace(user, courseId, slug);
  try {
    const info = await describeProblem(sandboxes(), folder);
    if (!isQuestion(folder)) {
      const programs = [...filesUnder(folder, "solutions"), ...filesUnder(folder, "mutants")];
      return {
        kind: "code",
        problem: publicProblem(folder.files, info, answersReleased),
        programs: programs.map(([path, source]) => [path, withoutExpectation(source)]),
      };
    }
    const variant = { version: versionIdOf(folder), seed: info.kind === "puzzle" ? 0 : randomInt(2 ** 31) };
    const marked = { question: await questionOf(folder, variant), answer: [], seed: variant.seed, shuffled: false };
    const answered = publicAnswer(marked, folder.files, { results: false, keys: answersReleased });
    return { kind: "question", title: info.title, answered, variant, isGenerated: info.kind === "generated" };
  } catch (error) {
    return { kind: "broken", message: (error as Error).message };
  }
}

/** Grades code against the workspace. As for a student, hidden checks are left out unless it is `scored`. */
export function runInPreview(
  user: User,
  courseId: string,
  slug: string,
  { source, scored }: { source: string; scored: boolean },
): Promise<Report> {
  return trying(user, courseId, slug, async (problem) => {
    if (isQuestion(problem)) throw new Refusal("This is a question, which takes an answer and no code.");
    const report = await gradeSubmission(sandboxes(), { problem, source, visibleOnly: !scored });
    if (report.verdict === "error") throw new Refusal(`It could not be graded. ${report.fault}`);
    return report;
  });
}

function questionIn(folder: ProblemFolder, variant: Variant): Promise<Question> {
  if (!isQuestion(folder)) throw new Refusal("This problem takes code, and no answer.");
  return questionOf(folder, variant);
}

/** Marks an answer, and gives it with its score and its key. */
export function answerInPreview(
  user: User,
  courseId: string,
  slug: string,
  { answer, ...variant }: Variant & { answer: Answer },
): Promise<Answered> {
  return trying(user, courseId, slug, async (folder) => {
    const question = await questionIn(folder, variant);
    if (!fits(viewOf(question), answer)) throw new Refusal("That is not an answer to this question.");
    const solved =
      question.kind === "puzzle" ? await solves(sandboxes(), folder, question, answer[0] ?? "") : undefined;
    const marked = { question, answer, seed: variant.seed, shuffled: false, solved };
    return publicAnswer(marked, folder.files, { results: true, keys: true });
  });
}

export function replayInPreview(
  user: User,
  courseId: string,
  slug: string,
  { version, schedule, from }: { version: string; schedule: string; from?: number },
): Promise<Replay> {
  return trying(user, courseId, slug, async (folder) => {
    const question = await questionIn(folder, { version, seed: 0 });
    if (question.kind !== "puzzle") throw new Refusal("This question is not a puzzle.");
    return playPuzzle(sandboxes(), folder, question, schedule, from);
  });
}
