// Creates, updates, releases, reorders and deletes assignments.
import { differences, recordChange } from "../access/audit";
import { authorize, found, type Member, type User } from "../access/authorize";
import type { Transaction } from "../database/connection";
import { database } from "../database/connection";
import type { Assignment } from "../database/generated/client";
import { Format } from "../database/generated/enums";
import { choiceIn, requiredText } from "../formats/input";
import { Refusal } from "../refusal";

/** Validates a title. Titles head the columns of an export, so they must be unique in a course. */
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

/** A new assignment joins the heaviest category that has one of its format, or else the heaviest of all. */
async function likelyCategory(tx: Transaction, courseId: string, format: Format): Promise<string | undefined> {
  const categories = await tx.category.findMany({
    where: { courseId },
    select: { id: true, assignments: { where: { format }, select: { id: true } } },
    orderBy: [{ weight: "desc" }, { position: "asc" }],
  });
  return (categories.find(({ assignments }) => assignments.length > 0) ?? categories[0])?.id;
}

export async function newAssignment(tx: Transaction, courseId: string, text: string, format: Format): Promise<string> {
  const title = await titleIn(tx, courseId, text);
  const { _max: last } = await tx.assignment.aggregate({ where: { courseId }, _max: { position: true } });
  const categoryId = await likelyCategory(tx, courseId, format);
  const data = { courseId, title, format, categoryId, position: (last.position ?? -1) + 1 };
  return (await tx.assignment.create({ data })).id;
}

/**
 * Creates an assignment. Its format can never change, because the same answers would earn other grades in another
 * format.
 */
export async function addAssignment(user: User, courseId: string, title: string, format = "homework"): Promise<string> {
  await authorize(user, courseId, "manage");
  return database().$transaction(async (tx) => {
    const id = await newAssignment(tx, courseId, title, choiceIn(format, "The format", Format));
    // With no limit, a student could guess until every answer is right.
    if (format === "quiz") await tx.assignment.update({ where: { id }, data: { attemptLimit: 1 } });
    return id;
  });
}

const DATES = {
  released: "released",
  opensAt: "opening time",
  dueAt: "due time",
  closesAt: "closing time",
  checksShown: "hidden checks shown",
  explanationsShown: "explanations shown",
  marksShown: "marks shown",
  resultsShown: "scores of questions shown",
  keysShown: "keys shown",
  answersReleased: "answers released",
  minutes: "time limit",
  repeats: "weekdays",
};
const RULES = {
  title: "title",
  counts: "submission that counts",
  attemptLimit: "attempt limit",
  latePenalty: "late penalty",
  graceLimit: "grace days",
  extraCredit: "extra credit",
  anonymous: "names hidden",
  shuffle: "shuffled",
  credit: "credit",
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
  // A share of the marking may be a section, which would tell its marker who is behind the aliases.
  if (
    data.anonymous &&
    !before.anonymous &&
    (await tx.allocation.deleteMany({ where: { assignmentId: id } })).count > 0
  )
    await recordChange(
      tx,
      actor,
      "grade",
      `${before.title}: names are now hidden, so its marking is no longer divided.`,
    );
  for (const [kind, labels] of [
    ["date", DATES],
    ["grade", RULES],
  ] as const) {
    const changes = differences<Assignment>(labels, before, data, actor.zone);
    if (changes.length > 0) await recordChange(tx, actor, kind, `${before.title}: ${changes.join("; ")}.`);
  }
}

/**
 * Releases or withdraws an assignment's problems or its answers. The answers are the hidden checks, the explanations
 * and the keys.
 */
export async function release(
  user: User,
  courseId: string,
  id: string,
  what: "problems" | "answers",
  isReleased: boolean,
): Promise<void> {
  const actor = await authorize(user, courseId, "review");
  const data = { [what === "problems" ? "released" : "answersReleased"]: Boolean(isReleased) };
  await database().$transaction((tx) => updateAssignment(tx, actor, id, data));
}

/** Deletes an assignment. Its problems stay in the course, with all their submissions. */
export async function deleteAssignment(user: User, courseId: string, id: string): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  await database().$transaction(async (tx) => {
    const { title, released } = found(await tx.assignment.findUnique({ where: { id, courseId } }));
    if (released) throw new Refusal("Withdraw the assignment before you delete it.");
    const inUse = { assignmentId: id, OR: [{ creditAt: { not: null } }, { items: { some: { revision: { gt: 0 } } } }] };
    if ((await tx.response.count({ where: { assignmentId: id } })) || (await tx.sitting.count({ where: inUse }))) {
      throw new Refusal(`${title} holds answers that would be lost with it. Leave it withdrawn.`);
    }
    await tx.assignment.delete({ where: { id } });
    await recordChange(tx, actor, "grade", `Deleted the assignment ${title}.`);
  });
}

export async function moveAssignmentEarlier(user: User, courseId: string, id: string): Promise<void> {
  await authorize(user, courseId, "manage");
  await database().$transaction(async (tx) => {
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
