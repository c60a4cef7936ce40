// Corrects which options of a choice are right, in one step from the question to the preview of a regrade.
import { parseDocument } from "yaml";
import type { Question } from "../../graders/authoring/question";
import { BrokenProblem, type ProblemFolder, QUESTION } from "../../graders/problem/files";
import { describeQuestion } from "../../graders/questions/file";
import { failureText, verify } from "../../graders/verification/verify";
import { authorize, found, type User } from "../access/authorize";
import { publishVersion } from "../authoring/publish";
import { database } from "../database/connection";
import { newestVersion } from "../problems/bank";
import { folderIdOf } from "../problems/slugs";
import { storedVersion } from "../problems/stored";
import { storeVersion } from "../problems/versions";
import { Refusal } from "../refusal";
import { sandboxes } from "../runtime/sandboxes";
import { regradeWithNewest } from "./regrade";

export interface Key {
  /** The version whose key this is. */
  versionId: string;
  /** The question's text and those of its options are Markdown. */
  text: string;
  /** Whether only one option can be right. */
  isExclusive: boolean;
  options: { text: string; isRight: boolean }[];
}

/** Gives undefined if ticks cannot express the key, as when options have partial credit. */
function optionsOf(question: Question | undefined): Key["options"] | undefined {
  if (question?.kind === "true-false")
    return [
      { text: "True", isRight: question.answer },
      { text: "False", isRight: !question.answer },
    ];
  if (!question || !("options" in question) || question.options.some(({ credit }) => credit !== undefined))
    return undefined;
  return question.options.map(({ text, correct = false }) => ({ text, isRight: correct }));
}

/** Gives the key of a choice. It is undefined for other problems, and while a newer version waits to be used. */
export async function keyOf(user: User, courseId: string, slug: string): Promise<Key | undefined> {
  await authorize(user, courseId, "manage");
  const problem = found(await database().courseProblem.findUnique({ where: { courseId_slug: { courseId, slug } } }));
  const { versionId } = problem;
  const { question } = await storedVersion(versionId);
  const options = optionsOf(question);
  if (!question || !options || newestVersion(problem) !== versionId) return undefined;
  return { versionId, text: question.text, isExclusive: question.kind === "true-false", options };
}

/** Edits the YAML in place, which keeps its comments and the rest of its fields. */
function withKey(folder: ProblemFolder, { isExclusive, options }: Key, right: number[]): ProblemFolder {
  const document = parseDocument(folder.files[QUESTION] ?? "");
  if (isExclusive) document.set("answer", right.includes(0));
  else
    for (const index of options.keys()) {
      if (right.includes(index)) document.setIn(["options", index, "correct"], true);
      else document.deleteIn(["options", index, "correct"]);
    }
  return { ...folder, files: { ...folder.files, [QUESTION]: document.toString({ lineWidth: 120 }) } };
}

async function verified(folder: ProblemFolder): Promise<string> {
  for await (const trial of verify(sandboxes(), folder)) if (!trial.ok) throw new Refusal(failureText(trial));
  try {
    return await storeVersion(folder, describeQuestion(folder));
  } catch (error) {
    throw error instanceof BrokenProblem ? new Refusal(error.message) : error;
  }
}

const sameFiles = (one: ProblemFolder["files"], other: ProblemFolder["files"]): boolean =>
  Object.keys({ ...one, ...other }).every((path) => one[path] === other[path]);

/**
 * Publishes and pins a version in which the options at the positions in `right` are the right ones, and starts a
 * regrade. `versionId` is that of the key which the instructor saw.
 */
export async function correctKey(
  user: User,
  courseId: string,
  slug: string,
  versionId: string,
  right: number[],
): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  const key = await keyOf(user, courseId, slug);
  if (key?.versionId !== versionId)
    throw new Refusal("This question has changed while you had it open. Reload the page.", 409);
  const ticked = key.options.filter((_, index) => right.includes(index));
  if (ticked.length === 0 || (key.isExclusive && ticked.length > 1))
    throw new Refusal(key.isExclusive ? "Choose the right answer." : "Tick at least one right option.");
  if (key.options.every((option) => option.isRight === ticked.includes(option)))
    throw new Refusal("That is the key already. Change it first.");
  const db = database();
  const { folder: before } = await storedVersion(versionId);
  const where = { courseId, slug: folderIdOf(slug) };
  const workspace = await db.workspace.findUnique({ where: { courseId_slug: where } });
  // Publishing those edits later would bring the wrong key back.
  if (workspace && !sameFiles(JSON.parse(workspace.files), before.files))
    throw new Refusal(
      'This question has edits that are not published. Press "Edit the question", and fix the key there.',
      409,
    );
  const after = withKey(before, key, right);
  const verifiedId = await verified(after);
  await publishVersion(actor, where.slug, verifiedId);
  if (workspace) {
    await db.workspace.updateMany({
      where: { ...where, revision: workspace.revision },
      data: { files: JSON.stringify(after.files), verifiedId, revision: { increment: 1 } },
    });
  }
  await regradeWithNewest(user, courseId, slug);
}
