import { oversizeReason } from "../../graders/compile/source";
import { authorize, notFound, type User } from "../access";
import { problemFor } from "../problems";
import { Refusal } from "../refusal";
import { site } from "../site";

const MAX_WAITING = 5;

/** Stores the submission and its job together, and gives its id. Sending a waiting one again gives the same id. */
export async function submit(
  user: User,
  courseId: string,
  slug: string,
  source: string,
  scored: boolean,
): Promise<string> {
  const { id: problemId, versionId } = await problemFor(user, courseId, slug);
  const oversize = oversizeReason(source);
  if (oversize) throw new Refusal(oversize, 413);
  const { db, events } = site();
  const { id } = await db.$transaction(async (tx) => {
    const waiting = { userId: user.id, job: { availableAt: { not: null } } };
    const twin = await tx.submission.findFirst({
      where: { ...waiting, problemId, scored, source },
      select: { id: true },
    });
    if (twin) return twin;
    if ((await tx.submission.count({ where: waiting })) >= MAX_WAITING) {
      throw new Refusal(`You have ${MAX_WAITING} submissions waiting. Send this one when one of them is graded.`, 429);
    }
    const job = { create: { availableAt: new Date() } };
    return tx.submission.create({
      data: { userId: user.id, problemId, versionId, scored, source, job },
      select: { id: true },
    });
  });
  events.emit("queued");
  return id;
}

/** Puts a submission that was set aside back in the queue. */
export async function retry(user: User, id: string): Promise<void> {
  const { db, events } = site();
  const problem = await db.courseProblem.findFirst({
    where: { submissions: { some: { id } } },
    select: { courseId: true },
  });
  if (!problem) throw notFound();
  await authorize(user, problem.courseId, "review");
  await db.job.updateMany({
    where: { submissionId: id, availableAt: null },
    data: { availableAt: new Date(), faults: 0 },
  });
  events.emit("queued");
}
