import { may, type User } from "../access/authorize";
import { openProblem } from "../assignments/open-problem";
import { hasClosed, type Terms } from "../assignments/terms";
import { database } from "../database/connection";
import { daysLate, shownTime } from "../formats/time";
import { attemptsUsed } from "./attempts";

/** What a student should know before they press Submit. */
export interface Conditions {
  points: number;
  counts: Terms["counts"];
  due?: string;
  isClosed: boolean;
  /** How many days late a submission made now would be. */
  daysLate: number;
  attemptsLeft?: number;
}

/** Gives undefined for staff, who have no deadlines or limits. */
export async function conditionsOf(
  user: User,
  courseId: string,
  slug: string,
  now = new Date(),
): Promise<Conditions | undefined> {
  const { id, points, member, terms } = await openProblem(user, courseId, slug, now);
  if (!terms || may(member, "review")) return undefined;
  const { counts, dueAt, closesAt, attemptLimit } = terms;
  const end = dueAt ?? closesAt;
  return {
    points,
    counts,
    due: end ? shownTime(end, member.zone) : undefined,
    isClosed: hasClosed(terms, now),
    daysLate: daysLate(now.getTime(), dueAt, member.zone),
    attemptsLeft: attemptLimit ? Math.max(0, attemptLimit - (await attemptsUsed(database(), user.id, id))) : undefined,
  };
}
