// Which problems an assignment holds, in which order and at which version.
import { recordChange } from "../access/audit";
import { authorize, found, type Member, type User } from "../access/authorize";
import { database, type Transaction } from "../database/connection";
import type { Assignment, CourseProblem, Prisma } from "../database/generated/client";
import { studentAccountsOf } from "../people/students";
import { newestVersion, problemBank } from "../problems/bank";
import { folderIdOf, nextSlug, rowsOfFolder } from "../problems/slugs";
import { Refusal } from "../refusal";
import { addProblem, infoOf, pin } from "./pinning";
import { refusePoolChange } from "./points";

function withStudentWork(courseId: string): Prisma.CourseProblemWhereInput {
  const some = { user: studentAccountsOf(courseId) };
  return {
    OR: [
      { submissions: { some } },
      { drafts: { some } },
      { items: { some: { sitting: some } } },
      { reviews: { some: {} } },
    ],
  };
}

/** Puts a row last in an assignment or, with a null `target`, in none. Its drafts, submissions and marks go with it. */
async function place(tx: Transaction, actor: Member, own: CourseProblem, target: Assignment | null): Promise<void> {
  const { courseId, id, slug } = own;
  if (target) {
    const { kind, title } = await infoOf(tx, own.versionId);
    if (kind === "code" && target.format === "survey") throw new Refusal("A survey holds only questions.");
    const isThere = await tx.courseProblem.count({
      where: { ...rowsOfFolder(courseId, folderIdOf(slug)), assignmentId: target.id },
    });
    if (isThere) throw new Refusal(`"${title}" is in ${target.title} already.`);
  }
  if (own.pool) await refusePoolChange(tx, courseId, own.assignmentId);
  const { _max: last } = await tx.courseProblem.aggregate({ where: { courseId }, _max: { position: true } });
  await tx.courseProblem.update({
    where: { id },
    data: {
      assignmentId: target?.id ?? null,
      removedFromId: target ? null : (own.assignmentId ?? own.removedFromId),
      pool: null,
      position: (last.position ?? 0) + 1,
    },
  });
  const text = target ? `Put ${slug} in ${target.title}.` : `Took ${slug} out of its assignment.`;
  await recordChange(tx, actor, "grade", text);
}

/** Moves a problem with all its work to another assignment. With a null `assignmentId`, it is then in none. */
export async function moveProblem(
  user: User,
  courseId: string,
  slug: string,
  assignmentId: string | null,
): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  await database().$transaction(async (tx) => {
    const own = found(await tx.courseProblem.findUnique({ where: { courseId_slug: { courseId, slug } } }));
    const target =
      assignmentId === null ? null : found(await tx.assignment.findUnique({ where: { id: assignmentId, courseId } }));
    await place(tx, actor, own, target);
  });
}

/** Makes a further row for a problem of the course or the bank, at its newest version and in no assignment. */
async function addRow(
  tx: Transaction,
  courseId: string,
  folderId: string,
  rows: CourseProblem[],
): Promise<CourseProblem> {
  const [first] = rows;
  const versionId = first ? newestVersion(first) : problemBank().get(folderId)?.versionId;
  if (!versionId) throw new Refusal(`There is no problem called ${folderId}.`);
  return addProblem(tx, {
    courseId,
    versionId,
    slug: nextSlug(folderId, rows.length),
    publishedId: first?.publishedId,
  });
}

/**
 * Finds or makes the row with which a problem joins an assignment. The row that was taken out of that assignment comes
 * back with its work. Work from anywhere else never comes along unasked.
 */
async function rowToAdd(tx: Transaction, { id, courseId }: Assignment, folderId: string): Promise<CourseProblem> {
  const where = rowsOfFolder(courseId, folderId);
  const free = (condition: Prisma.CourseProblemWhereInput): Promise<CourseProblem | null> =>
    tx.courseProblem.findFirst({ where: { ...where, assignmentId: null, AND: condition }, orderBy: { slug: "asc" } });
  const reused = (await free({ removedFromId: id })) ?? (await free({ NOT: withStudentWork(courseId) }));
  return reused ?? addRow(tx, courseId, folderId, await tx.courseProblem.findMany({ where }));
}

/** Adds problems of the course or the bank to an assignment. They stay in any others that they are in. */
export async function addProblems(
  user: User,
  courseId: string,
  assignmentId: string,
  folderIds: string[],
): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  if (!assignmentId) throw new Refusal("Choose an assignment.");
  if (folderIds.length === 0) throw new Refusal("Tick at least one problem.");
  await database().$transaction(async (tx) => {
    const target = found(await tx.assignment.findUnique({ where: { id: assignmentId, courseId } }));
    for (const folderId of new Set(folderIds.map(folderIdOf)))
      await place(tx, actor, await rowToAdd(tx, target, folderId), target);
  });
}

/** Gives the slug at which staff can try a problem. A problem that is new to the course joins it, in no assignment. */
export async function slugToTry(user: User, courseId: string, folderId: string): Promise<string> {
  await authorize(user, courseId, "manage");
  return database().$transaction(async (tx) => {
    const own = await tx.courseProblem.findUnique({ where: { courseId_slug: { courseId, slug: folderId } } });
    return (own ?? (await addRow(tx, courseId, folderId, []))).slug;
  });
}

export async function moveEarlier(user: User, courseId: string, slug: string): Promise<void> {
  await authorize(user, courseId, "manage");
  await database().$transaction(async (tx) => {
    const own = found(await tx.courseProblem.findUnique({ where: { courseId_slug: { courseId, slug } } }));
    const where = { courseId, assignmentId: own.assignmentId, position: { lt: own.position } };
    const before = await tx.courseProblem.findFirst({ where, orderBy: { position: "desc" } });
    if (!before) return;
    await tx.courseProblem.update({ where: { id: own.id }, data: { position: before.position } });
    await tx.courseProblem.update({ where: { id: before.id }, data: { position: own.position } });
  });
}

/**
 * Pins a problem's newest version, which grades all later submissions. Earlier submissions keep their scores until a
 * regrade.
 */
export async function pinNewest(user: User, courseId: string, slug: string): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  await database().$transaction(async (tx) => {
    const problem = found(await tx.courseProblem.findUnique({ where: { courseId_slug: { courseId, slug } } }));
    const versionId = newestVersion(problem);
    if (versionId === problem.versionId) return;
    await pin(tx, actor, problem, versionId);
  });
}

/** The problems that are in no assignment and hold students' work, as pairs of a slug and a title. */
export async function removedProblems(user: User, courseId: string): Promise<[string, string][]> {
  await authorize(user, courseId, "manage");
  const rows = await database().courseProblem.findMany({
    where: { courseId, assignmentId: null, ...withStudentWork(courseId) },
    select: { slug: true, version: { select: { info: true } } },
    orderBy: { position: "desc" },
  });
  return rows.map(({ slug, version }) => [slug, JSON.parse(version.info).title]);
}
