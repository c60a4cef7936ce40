// The questions of stored versions. A version never changes, so each is read once.
import type { Question } from "../../graders/authoring/question";
import { BrokenProblem, type ProblemFolder } from "../../graders/problem/files";
import type { ProblemInfo } from "../../graders/problem/info";
import { readQuestion } from "../../graders/questions/file";
import { Refusal } from "../refusal";
import { site, workshop } from "../site";

export interface Stored {
  folder: ProblemFolder;
  info: ProblemInfo;
  /** None for code or a generator. */
  question?: Question;
}

const known = new Map<string, Stored>();

export async function storedVersion(id: string): Promise<Stored> {
  const ready = known.get(id);
  if (ready) return ready;
  const row = await site().db.problemVersion.findUniqueOrThrow({ where: { id } });
  const [folder, info] = [{ id: row.slug, files: JSON.parse(row.files) }, JSON.parse(row.info) as ProblemInfo];
  const stored = { folder, info, question: info.kind === "code" ? undefined : readQuestion(folder).question };
  known.set(id, stored);
  return stored;
}

export async function variantFor({ folder, info, question }: Stored, seed: number): Promise<Question> {
  try {
    return question ?? (await workshop().variant(folder, seed));
  } catch (error) {
    if (!(error instanceof BrokenProblem)) throw error;
    // The generator's own message may hold its key.
    console.error(`The generator of ${folder.id} failed with the seed ${seed}.`, error.message);
    throw new Refusal(
      `"${info.title}" could not be generated, and no attempt was used. Try again, and tell your instructor if it keeps failing.`,
      503,
    );
  }
}
