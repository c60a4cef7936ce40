import { authorize, found, type Member, type User } from "../access";
import { differences, record } from "../audit";
import type { Assignment, CourseProblem } from "../database/generated/client";
import { type Fields, numberIn, requiredText } from "../input";
import { Refusal } from "../refusal";
import { site, type Transaction } from "../site";
import { fullMarks, newestVersion } from "../versions";

/** Titles head the columns of an export, so no two are alike. */
export async function titleIn(
  tx: Transaction,
  courseId: string,
  text: string | undefined,
  ownId = "",
): Promise<string> {
  const title = requiredText(text, "An assignment's title").replace(/\s+/g, " ");
  if (await tx.assignment.count({ where: { courseId, title, id: { not: ownId } } })) {
    throw new Refusal(`There is already an assignment called ${title}.`);
  }
  return title;
}

async function add(tx: Transaction, courseId: string, text: string, released: boolean): Promise<string> {
  const title = await titleIn(tx, courseId, text);
  const { _max: last } = await tx.assignment.aggregate({ where: { courseId }, _max: { position: true } });
  return (await tx.assignment.create({ data: { courseId, title, position: (last.position ?? -1) + 1, released } })).id;
}

/** One for each topic of the bank, in the suggested order. */
export async function addReadyAssignments(tx: Transaction, courseId: string, released: boolean): Promise<void> {
  const byTopic = new Map<string, string>();
  for (const [position, { versionId, info }] of [...site().bank.values()].entries()) {
    const assignmentId = byTopic.get(info.topic) ?? (await add(tx, courseId, info.topic, released));
    byTopic.set(info.topic, assignmentId);
    const data = { courseId, slug: info.id, versionId, assignmentId, position, points: fullMarks(info) };
    await tx.courseProblem.create({ data });
  }
}

export async function addAssignment(user: User, courseId: string, title: string): Promise<string> {
  await authorize(user, courseId, "manage");
  return site().db.$transaction((tx) => add(tx, courseId, title, false));
}

const DATES = {
  released: "released",
  opensAt: "opening time",
  dueAt: "due time",
  closesAt: "closing time",
  checksShown: "hidden checks shown",
  explanationsShown: "explanations shown",
  marksShown: "marks shown",
};
const RULES = {
  title: "title",
  counts: "submission that counts",
  attemptLimit: "attempt limit",
  latePenalty: "late penalty",
  graceLimit: "grace days",
  extraCredit: "extra credit",
  anonymous: "names hidden",
};

/** Every change to an assignment goes through here, so that it is logged. */
export async function updateAssignment(
  tx: Transaction,
  actor: Member,
  id: string,
  data: Partial<Assignment>,
): Promise<void> {
  const before = found(await tx.assignment.findUnique({ where: { id, courseId: actor.courseId } }));
  await tx.assignment.update({ where: { id }, data });
  for (const [kind, labels] of [
    ["date", DATES],
    ["grade", RULES],
  ] as const) {
    const changes = differences<Assignment>(labels, before, data, actor.zone);
    if (changes.length > 0) await record(tx, actor, kind, `${before.title}: ${changes.join("; ")}.`);
  }
}

/** The answers are the hidden checks and the explanations. */
export async function release(
  user: User,
  courseId: string,
  id: string,
  what: "problems" | "answers",
  isReleased: boolean,
): Promise<void> {
  const actor = await authorize(user, courseId, "review");
  const moment = isReleased ? "now" : "never";
  const data =
    what === "problems"
      ? { released: Boolean(isReleased) }
      : ({ checksShown: moment, explanationsShown: moment } as const);
  await site().db.$transaction((tx) => updateAssignment(tx, actor, id, data));
}

/** Its problems stay in the course, with all their work. */
export async function deleteAssignment(user: User, courseId: string, id: string): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  await site().db.$transaction(async (tx) => {
    const { title, released } = found(await tx.assignment.findUnique({ where: { id, courseId } }));
    if (released) throw new Refusal("Withdraw the assignment before you delete it.");
    await tx.assignment.delete({ where: { id } });
    await record(tx, actor, "grade", `Deleted the assignment ${title}.`);
  });
}

/** Puts a problem of the course or of the bank last in an assignment. With none it leaves its own, and its work stays. */
export async function assign(user: User, courseId: string, slug: string, assignmentId: string | null): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  await site().db.$transaction(async (tx) => {
    const target =
      assignmentId === null ? null : found(await tx.assignment.findUnique({ where: { id: assignmentId, courseId } }));
    const { _max: last } = await tx.courseProblem.aggregate({ where: { courseId }, _max: { position: true } });
    const data = { assignmentId, position: (last.position ?? 0) + 1 };
    await record(
      tx,
      actor,
      "grade",
      target ? `Put ${slug} in ${target.title}.` : `Took ${slug} out of its assignment.`,
    );
    if ((await tx.courseProblem.updateMany({ where: { courseId, slug }, data })).count > 0) return;
    const stocked = site().bank.get(slug);
    if (!stocked) throw new Refusal("Choose a problem.");
    await tx.courseProblem.create({
      data: { courseId, slug, versionId: stocked.versionId, points: fullMarks(stocked.info), ...data },
    });
  });
}

/** The form has `points`, and may tick `extraCredit`. */
export async function setPoints(user: User, courseId: string, slug: string, form: Fields): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  const data = { points: numberIn(form.points, "The points", 0, 10_000, 2), extraCredit: Boolean(form.extraCredit) };
  await site().db.$transaction(async (tx) => {
    const before = found(await tx.courseProblem.findUnique({ where: { courseId_slug: { courseId, slug } } }));
    await tx.courseProblem.update({ where: { id: before.id }, data });
    const changes = differences<CourseProblem>(
      { points: "points", extraCredit: "extra credit" },
      before,
      data,
      actor.zone,
    );
    if (changes.length > 0) await record(tx, actor, "grade", `${slug}: ${changes.join("; ")}.`);
  });
}

export async function moveEarlier(user: User, courseId: string, slug: string): Promise<void> {
  await authorize(user, courseId, "manage");
  await site().db.$transaction(async (tx) => {
    const own = found(await tx.courseProblem.findUnique({ where: { courseId_slug: { courseId, slug } } }));
    const where = { courseId, assignmentId: own.assignmentId, position: { lt: own.position } };
    const before = await tx.courseProblem.findFirst({ where, orderBy: { position: "desc" } });
    if (!before) return;
    await tx.courseProblem.update({ where: { id: own.id }, data: { position: before.position } });
    await tx.courseProblem.update({ where: { id: before.id }, data: { position: own.position } });
  });
}

export async function moveAssignmentEarlier(user: User, courseId: string, id: string): Promise<void> {
  await authorize(user, courseId, "manage");
  await site().db.$transaction(async (tx) => {
    const { position } = found(await tx.assignment.findUnique({ where: { id, courseId } }));
    const before = await tx.assignment.findFirst({
      where: { courseId, position: { lt: position } },
      orderBy: { position: "desc" },
    });
    if (!before) return;
    await tx.assignment.update({ where: { id }, data: { position: before.position } });
    await tx.assignment.update({ where: { id: before.id }, data: { position } });
  });
}

/** Later submissions are graded by the newest version. Earlier ones keep their scores until a regrade. */
export async function pinNewest(user: User, courseId: string, slug: string): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  await site().db.$transaction(async (tx) => {
    const problem = found(await tx.courseProblem.findUnique({ where: { courseId_slug: { courseId, slug } } }));
    const versionId = newestVersion(problem);
    if (versionId === problem.versionId) return;
    await tx.courseProblem.update({ where: { id: problem.id }, data: { versionId } });
    await record(tx, actor, "grade", `${slug}: took version ${versionId.slice(0, 8)}.`);
  });
}
