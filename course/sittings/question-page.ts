import type { User } from "../access/authorize";
import { openProblem } from "../assignments/open-problem";
import { database } from "../database/connection";
import { attemptsUsed } from "../submissions/attempts";
import { conditionsOf } from "../submissions/conditions";
import type { SittingView } from "./read";
import { readSitting } from "./read";
import { startQuestion, whyCannotStart } from "./start";

export interface QuestionPage {
  sitting?: SittingView;
  /** Why there can be no further attempt. */
  obstacle?: string;
  conditions: Awaited<ReturnType<typeof conditionsOf>>;
  /** The ids of the problems before and after this one in the homework. */
  previous?: string;
  next?: string;
}

/**
 * Gives what the page of a homework question shows. The first sitting starts automatically, because only handing in
 * uses up an attempt.
 */
export async function questionPage(
  user: User,
  courseId: string,
  slug: string,
  now = new Date(),
): Promise<QuestionPage> {
  const { id: problemId, member, terms } = await openProblem(user, courseId, slug, now);
  const db = database();
  const used = await attemptsUsed(db, user.id, problemId);
  const obstacle = whyCannotStart(terms, member, used, now);
  const open = await db.sitting.findFirst({
    where: { userId: user.id, problemId, finishedAt: null },
    select: { id: true },
  });
  const id = obstacle ? open?.id : (open || used === 0) && (await startQuestion(user, courseId, slug, now));
  const siblings = await db.courseProblem.findMany({
    where: { assignmentId: terms?.id ?? "" },
    select: { slug: true },
    orderBy: { position: "asc" },
  });
  const place = siblings.findIndex((sibling) => sibling.slug === slug);
  return {
    sitting: id ? await readSitting(user, id, now) : undefined,
    obstacle,
    conditions: await conditionsOf(user, courseId, slug, now),
    previous: siblings[place - 1]?.slug,
    next: siblings[place + 1]?.slug,
  };
}
