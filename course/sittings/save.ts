import { z } from "zod";
import { fits, viewOf } from "../../graders/questions/view";
import { found, may, type User } from "../access/authorize";
import { database } from "../database/connection";
import { Refusal } from "../refusal";
import type { Draft } from "../submissions/drafts";
import { openSitting } from "./open";
import { endOf } from "./timing";

const MAX_CHARACTERS = 30_000;

function answerIn(source: string): string[] {
  if (source.length > MAX_CHARACTERS)
    throw new Refusal(`An answer may have at most ${MAX_CHARACTERS} characters.`, 413);
  try {
    return z.array(z.string()).parse(JSON.parse(source));
  } catch {
    throw new Refusal("An answer must be the JSON of a list of texts.");
  }
}

/**
 * Saves an answer, and gives what is now stored. If another tab has saved since `revision`, nothing is saved and that
 * tab's answer is given. An answer that could not be marked, such as a malformed number, is saved like any other.
 */
export async function saveAnswer(
  user: User,
  id: string,
  slug: string,
  { source, revision }: Draft,
  received = new Date(),
): Promise<Draft> {
  const { sitting, member, terms } = await openSitting(user, id);
  const end = endOf(sitting.startedAt, terms, may(member, "review"));
  if (end && received > end) throw new Refusal("The time is up.", 409);
  return database().$transaction(async (tx) => {
    const item = await tx.item.findFirst({ where: { sittingId: id, problem: { slug } } });
    if (!item && (await tx.sitting.count({ where: { id, finishedAt: { not: null } } })))
      throw new Refusal("This has been handed in.", 409);
    const { problemId, question, answer: stored, revision: current } = found(item);
    if (!fits(viewOf(JSON.parse(question)), answerIn(source)))
      throw new Refusal("That is not an answer to this question.");
    if (current !== revision) return { source: stored, revision: current };
    await tx.item.update({
      where: { sittingId_problemId: { sittingId: id, problemId } },
      data: { answer: source, revision: revision + 1, savedAt: received },
    });
    return { source, revision: revision + 1 };
  });
}
