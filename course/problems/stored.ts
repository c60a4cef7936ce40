// Reads problem versions from the database. A version never changes, so each is read once and then cached.

import type { Question } from "../../graders/authoring/question";
import { BrokenProblem, type ProblemFolder } from "../../graders/problem/files";
import type { ProblemInfo } from "../../graders/problem/info";
import { readQuestion } from "../../graders/questions/file";
import { variantOf } from "../../graders/services/variants";
import { cacheOfRows } from "../database/cache";
import { database } from "../database/connection";
import { Refusal } from "../refusal";
import { log } from "../runtime/log";
import { sandboxes } from "../runtime/sandboxes";

export interface StoredVersion {
  folder: ProblemFolder;
  info: ProblemInfo;
  /** The question, if it is fixed. It is undefined for code, a generator or a puzzle. */
  question?: Question;
  /** Caches the puzzle, which is the same for every seed and takes a whole grading to make. */
  puzzle?: Promise<Question>;
}

const known = cacheOfRows<StoredVersion>();

export async function storedVersion(id: string): Promise<StoredVersion> {
  const ready = known().get(id);
  if (ready) return ready;
  const row = await database().problemVersion.findUniqueOrThrow({ where: { id } });
  const [folder, info] = [{ id: row.slug, files: JSON.parse(row.files) }, JSON.parse(row.info) as ProblemInfo];
  const stored = { folder, info, question: info.kind === "code" ? undefined : readQuestion(folder).question };
  known().set(id, stored);
  return stored;
}

/** Gives the question that a version asks for a seed. */
export async function variantFor(stored: StoredVersion, seed: number): Promise<Question> {
  const { folder, info, question } = stored;
  try {
    if (info.kind === "puzzle") stored.puzzle ??= variantOf(sandboxes(), folder, seed);
    return question ?? (await (stored.puzzle ?? variantOf(sandboxes(), folder, seed)));
  } catch (error) {
    stored.puzzle = undefined;
    if (!(error instanceof BrokenProblem)) throw error;
    // The generator's error message may contain the key, so it goes to the log and not to the student.
    log.error({ problem: folder.id, seed, cause: error.message }, "A generator failed.");
    throw new Refusal(
      `"${info.title}" could not be generated, and no attempt was used. Try again, and tell your instructor if it keeps failing.`,
      503,
    );
  }
}
