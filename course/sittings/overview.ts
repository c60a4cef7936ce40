import type { User } from "../access/authorize";
import { hasClosed, type Terms } from "../assignments/terms";
import { database } from "../database/connection";
import type { Sitting } from "../database/generated/client";
import { daysLate, shownTime } from "../formats/time";
import { finishIfExpired } from "./expiry";
import { openQuiz, whyCannotStart } from "./start";
import { roundAt } from "./timing";

export interface QuizOverview
  extends Pick<
    Terms,
    "title" | "format" | "minutes" | "attemptLimit" | "counts" | "credit" | "anonymous" | "resultsShown" | "keysShown"
  > {
  due?: string;
  closes?: string;
  isLate: boolean;
  isClosed: boolean;
  /** Why the student cannot start a sitting, if they cannot. */
  obstacle?: string;
  sittings: { id: string; started: string; isFinished: boolean; daysLate: number; isCredited: boolean }[];
  hasOpen: boolean;
}

/** Gives what the start page of a quiz or a survey shows. */
export async function quizOverview(
  user: User,
  courseId: string,
  assignmentId: string,
  now = new Date(),
): Promise<QuizOverview> {
  const { member, terms } = await openQuiz(user, courseId, assignmentId, now);
  const { zone } = member;
  const list = (): Promise<Sitting[]> =>
    database().sitting.findMany({ where: { userId: user.id, assignmentId }, orderBy: { startedAt: "desc" } });
  for (const sitting of await list()) await finishIfExpired(sitting, terms, member, now);
  const sittings = await list();
  const round = terms.format === "survey" ? roundAt(terms, zone, now) : { key: "", dueAt: terms.dueAt };
  const current = sittings.filter((sitting) => sitting.round === (round?.key ?? ""));
  const hasOpen = current.some(({ finishedAt }) => !finishedAt);
  const { title, format, minutes, attemptLimit, counts, credit, anonymous, resultsShown, keysShown, closesAt } = terms;
  return {
    ...{ title, format, minutes, attemptLimit, counts, credit, anonymous, resultsShown, keysShown, hasOpen },
    due: round?.dueAt ? shownTime(round.dueAt, zone) : undefined,
    closes: closesAt ? shownTime(closesAt, zone) : undefined,
    isLate: daysLate(now.getTime(), round?.dueAt ?? null, zone) > 0,
    isClosed: hasClosed(terms, now),
    obstacle: hasOpen ? undefined : whyCannotStart(terms, member, current.length, now),
    sittings: sittings.map(({ id, startedAt, finishedAt, creditAt }) => ({
      id,
      started: shownTime(startedAt, zone),
      isFinished: finishedAt !== null,
      daysLate: finishedAt && format === "quiz" ? daysLate(finishedAt.getTime(), terms.dueAt, zone) : 0,
      isCredited: creditAt !== null,
    })),
  };
}
