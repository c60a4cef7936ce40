import { authorize, notFound, type User } from "../access";
import type { Prisma } from "../database/generated/client";
import { Refusal } from "../refusal";
import { site } from "../site";

type Transaction = Prisma.TransactionClient;

async function add(tx: Transaction, courseId: string, title: string, released: boolean): Promise<string> {
  if (title.trim().length === 0 || title.length > 100)
    throw new Refusal("An assignment's title has 1 to 100 characters.");
  const position = await tx.assignment.count({ where: { courseId } });
  return (
    await tx.assignment.create({ data: { courseId, title: title.trim(), position, released }, select: { id: true } })
  ).id;
}

/** One for each topic of the bank, in the suggested order. */
export async function addReadyAssignments(tx: Transaction, courseId: string, released: boolean): Promise<void> {
  const byTopic = new Map<string, string>();
  for (const [position, { versionId, info }] of [...site().bank.values()].entries()) {
    const assignmentId = byTopic.get(info.topic) ?? (await add(tx, courseId, info.topic, released));
    byTopic.set(info.topic, assignmentId);
    await tx.courseProblem.create({ data: { courseId, slug: info.id, versionId, assignmentId, position } });
  }
}

export async function addAssignment(user: User, courseId: string, title: string): Promise<void> {
  await authorize(user, courseId, "manage");
  await site().db.$transaction((tx) => add(tx, courseId, title, false));
}

export async function release(
  user: User,
  courseId: string,
  id: string,
  what: "problems" | "answers",
  isReleased: boolean,
): Promise<void> {
  await authorize(user, courseId, "review");
  const data = what === "problems" ? { released: isReleased } : { answersReleased: isReleased };
  await site().db.assignment.updateMany({ where: { id, courseId }, data });
}

/** Puts a problem of the course or of the bank last in an assignment. With none it leaves its own, and its work stays. */
export async function assign(user: User, courseId: string, slug: string, assignmentId: string | null): Promise<void> {
  await authorize(user, courseId, "manage");
  await site().db.$transaction(async (tx) => {
    if (assignmentId !== null && !(await tx.assignment.count({ where: { id: assignmentId, courseId } })))
      throw notFound();
    const { _max: last } = await tx.courseProblem.aggregate({ where: { courseId }, _max: { position: true } });
    const data = { assignmentId, position: (last.position ?? 0) + 1 };
    if ((await tx.courseProblem.updateMany({ where: { courseId, slug }, data })).count > 0) return;
    const versionId = site().bank.get(slug)?.versionId;
    if (!versionId) throw new Refusal("Choose a problem.");
    await tx.courseProblem.create({ data: { courseId, slug, versionId, ...data } });
  });
}

export async function moveEarlier(user: User, courseId: string, slug: string): Promise<void> {
  await authorize(user, courseId, "manage");
  await site().db.$transaction(async (tx) => {
    const select = { id: true, assignmentId: true, position: true };
    const own = await tx.courseProblem.findFirst({ where: { courseId, slug }, select });
    if (!own) throw notFound();
    const where = { courseId, assignmentId: own.assignmentId, position: { lt: own.position } };
    const before = await tx.courseProblem.findFirst({ where, select, orderBy: { position: "desc" } });
    if (!before) return;
    await tx.courseProblem.update({ where: { id: own.id }, data: { position: before.position }, select });
    await tx.courseProblem.update({ where: { id: before.id }, data: { position: own.position }, select });
  });
}

/** Later submissions are graded by the newest version. Earlier ones keep theirs. */
export async function pinNewest(user: User, courseId: string, slug: string): Promise<void> {
  await authorize(user, courseId, "manage");
  await site().db.$transaction(async (tx) => {
    const problem = await tx.courseProblem.findFirst({ where: { courseId, slug }, select: { publishedId: true } });
    const versionId = problem?.publishedId ?? site().bank.get(slug)?.versionId;
    await tx.courseProblem.updateMany({ where: { courseId, slug }, data: { versionId } });
  });
}
