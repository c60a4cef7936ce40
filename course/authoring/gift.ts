// Imports a file in Moodle's GIFT format as a quiz, and exports a quiz as such a file.

import { checkedFolder, QUESTION } from "../../graders/problem/files";
import { describeQuestion, readQuestion } from "../../graders/questions/file";
import type { Gift } from "../../graders/questions/gift/read";
import { readGift } from "../../graders/questions/gift/read";
import { writeGift } from "../../graders/questions/gift/write";
import { toYaml } from "../../graders/questions/templates";
import { authorize, found, type User } from "../access/authorize";
import { newAssignment } from "../assignments/change";
import { addProblem } from "../assignments/pinning";
import { database } from "../database/connection";
import { decode } from "../formats/decode";
import { storeVersion, versionIdOf } from "../problems/versions";
import { Refusal } from "../refusal";

const MAX_BYTES = 2 * 2 ** 20;
const MAX_QUESTIONS = 500;

export function readGiftFile(bytes: Buffer, encoding?: string): Gift {
  if (bytes.length > MAX_BYTES) throw new Refusal("A GIFT file may be at most 2 MB.", 413);
  const { text, warning } = decode(bytes, encoding);
  if (!text.trim()) throw new Refusal("The file is empty.");
  if (/^\s*<\?xml/.test(text)) throw new Refusal("This is XML. Export the questions from Moodle in the GIFT format.");
  const gift = readGift(text);
  return { ...gift, warnings: [...(warning ? [warning] : []), ...gift.warnings] };
}

/**
 * Puts the questions that the course does not have yet in a new, unreleased quiz, and gives their number. It checks no
 * rights, because the command line calls it too.
 */
export async function addGift(courseId: string, { questions }: Gift, title: string): Promise<number> {
  if (questions.length > MAX_QUESTIONS)
    throw new Refusal(`A file may have at most ${MAX_QUESTIONS} questions. Split it.`, 413);
  const versions = new Map<string, string>();
  for (const { question, title: own, topic } of questions) {
    const files = { [QUESTION]: toYaml({ title: own, topic, ...question }) };
    // The id ends in a hash of the question, so a second import recognises the question and skips it.
    const words = own
      .normalize("NFD")
      .toLowerCase()
      .replace(/\p{M}/gu, "")
      .match(/[a-z][a-z\d]*/g) ?? ["question"];
    const stem = `${words.join("-").slice(0, 32).replace(/-$/, "")}-${versionIdOf({ id: "", files }).slice(0, 8)}`;
    const earlier = [...versions.keys()].filter((other) => other.startsWith(stem)).length;
    const slug = earlier > 0 ? `${stem}-${earlier + 1}` : stem;
    const folder = checkedFolder(slug, Object.entries(files));
    versions.set(slug, await storeVersion(folder, describeQuestion(folder)));
  }
  return database().$transaction(async (tx) => {
    const existing = await tx.courseProblem.findMany({ where: { courseId }, select: { slug: true, position: true } });
    for (const { slug } of existing) versions.delete(slug);
    if (versions.size === 0) return 0;
    const assignmentId = await newAssignment(tx, courseId, title, "quiz");
    let position = Math.max(0, ...existing.map((problem) => problem.position));
    for (const versionId of versions.values())
      await addProblem(tx, { courseId, assignmentId, versionId, publishedId: versionId, position: ++position });
    return versions.size;
  });
}

export async function importGift(
  user: User,
  courseId: string,
  bytes: Buffer,
  title: string,
  encoding?: string,
): Promise<{ read: number; added: number; warnings: string[] }> {
  await authorize(user, courseId, "manage");
  const gift = readGiftFile(bytes, encoding);
  return { read: gift.questions.length, added: await addGift(courseId, gift, title), warnings: gift.warnings };
}

export async function exportGift(
  user: User,
  courseId: string,
  id: string,
): Promise<{ text: string; warnings: string[] }> {
  await authorize(user, courseId, "manage");
  const { title, problems } = found(
    await database().assignment.findUnique({
      where: { id, courseId },
      include: { problems: { include: { version: true }, orderBy: { position: "asc" } } },
    }),
  );
  const entries = problems.map(({ version }) => {
    const info = JSON.parse(version.info);
    return {
      title: info.title,
      kind: info.kind,
      question:
        info.kind === "code"
          ? undefined
          : readQuestion({ id: version.slug, files: JSON.parse(version.files) }).question,
    };
  });
  return writeGift(title, entries);
}
