import { oversizeReason } from "../../graders/compile/source";
import { counted } from "../../graders/report/wording";
import { authorize, found, may, type User } from "../access/authorize";
import { openProblem } from "../assignments/open-problem";
import { hasClosed } from "../assignments/terms";
import { database, type Transaction } from "../database/connection";
import { shownTime } from "../formats/time";
import { notifyWhenResultsShow } from "../notifications/notify";
import { storedVersion } from "../problems/stored";
import { Refusal } from "../refusal";
import { announce } from "../runtime/events";
import { attemptsUsed, NOT_SET_ASIDE } from "./attempts";

const [MAX_WAITING, MAX_PER_MINUTE] = [5, 30];
const DUPLICATE_MS = 10_000;

/** Counts the user's submissions that wait in the queue, and those for this problem in the minute up to `now`. */
async function activityOf(
  tx: Transaction,
  userId: string,
  problemId: string,
  now: Date,
): Promise<Record<"waiting" | "recent", number>> {
  // Naming `scored` makes SQLite use the index by user. Without that, it reads what the whole class has just sent.
  const [counts] = await tx.$queryRaw<{ waiting: bigint; recent: bigint }[]>`
    SELECT
      (SELECT count(*) FROM "Submission" s CROSS JOIN "Job" j
       WHERE s."userId" = ${userId} AND j."submissionId" = s."id" AND j."regradeId" IS NULL AND j."availableAt" IS NOT NULL) AS waiting,
      (SELECT count(*) FROM "Submission"
       WHERE "userId" = ${userId} AND "problemId" = ${problemId} AND "scored" IN (${true}, ${false})
         AND "createdAt" > ${new Date(now.getTime() - 60_000)} AND "createdAt" <= ${now}) AS recent`;
  return { waiting: Number(counts?.waiting), recent: Number(counts?.recent) };
}

/**
 * Stores a submission together with its job, and gives its id. Sending the same source again while it waits, or within
 * seconds, gives the same id. Deadlines are judged by `received` alone.
 */
export async function submit(
  user: User,
  courseId: string,
  slug: string,
  source: string,
  scored: boolean,
  received = new Date(),
): Promise<string> {
  const { id: problemId, versionId, isCode, member, terms } = await openProblem(user, courseId, slug, received);
  if (!isCode) throw new Refusal("This is a question, which takes an answer and no code.");
  const oversize = oversizeReason(source);
  if (oversize) throw new Refusal(oversize, 413);
  const bindingTerms = scored && !may(member, "review") ? terms : undefined;
  const { info } = await storedVersion(versionId);
  const db = database();
  const { id } = await db.$transaction(async (tx) => {
    const own = { userId: user.id, problemId, scored };
    const last = await tx.submission.findFirst({
      where: { ...own, ...NOT_SET_ASIDE },
      select: { id: true, source: true, versionId: true, createdAt: true, share: true },
      orderBy: { createdAt: "desc" },
    });
    const isFresh = last && (last.share === null || received.getTime() - last.createdAt.getTime() < DUPLICATE_MS);
    if (isFresh && last.source === source && last.versionId === versionId) return last;
    if (bindingTerms && hasClosed(bindingTerms, received)) {
      throw new Refusal(
        `${bindingTerms.title} closed on ${shownTime(bindingTerms.closesAt as Date, member.zone)}. Your draft is kept.`,
        403,
      );
    }
    if (bindingTerms?.attemptLimit && (await attemptsUsed(tx, user.id, problemId)) >= bindingTerms.attemptLimit) {
      throw new Refusal(
        `You have used your ${counted(bindingTerms.attemptLimit, "attempt")}. Your draft is kept.`,
        403,
      );
    }
    const { waiting, recent } = await activityOf(tx, user.id, problemId, received);
    if (waiting >= MAX_WAITING) {
      throw new Refusal(`You have ${MAX_WAITING} submissions waiting. Send this one when one of them is graded.`, 429);
    }
    if (recent >= MAX_PER_MINUTE) {
      throw new Refusal(
        `You have sent this problem ${MAX_PER_MINUTE} times in a minute. Wait a little, and try again.`,
        429,
      );
    }
    if (bindingTerms) await notifyWhenResultsShow(tx, member.id, bindingTerms, { id: problemId, info }, received);
    const job = { create: { availableAt: new Date() } };
    return tx.submission.create({
      data: { ...own, versionId, source, createdAt: received, job },
      select: { id: true },
    });
  });
  announce("queued");
  return id;
}

/** Puts a submission that was set aside back in the queue. */
export async function retry(user: User, id: string): Promise<void> {
  const db = database();
  const { problem } = found(
    await db.submission.findUnique({ where: { id }, select: { problem: { select: { courseId: true } } } }),
  );
  await authorize(user, problem.courseId, "review");
  await db.job.updateMany({
    where: { submissionId: id, availableAt: null },
    data: { availableAt: new Date(), faults: 0 },
  });
  announce("queued");
}
