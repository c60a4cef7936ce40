import { authorize, found, type Member, type User } from "../access";
import { differences, record } from "../audit";
import type { Assignment, CourseProblem } from "../database/generated/client";
import { Format } from "../database/generated/enums";
import { rounded } from "../grades/figures";
import { choiceIn, type Fields, numberIn, optionalText, requiredText } from "../input";
import { Refusal } from "../refusal";
import { site, type Transaction } from "../site";
import { newestVersion } from "../versions";
import { addProblem, pin } from "./pinning";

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

export async function newAssignment(tx: Transaction, courseId: string, text: string, format: Format): Promise<string> {
  const title = await titleIn(tx, courseId, text);
  const { _max: last } = await tx.assignment.aggregate({ where: { courseId }, _max: { position: true } });
  return (await tx.assignment.create({ data: { courseId, title, format, position: (last.position ?? -1) + 1 } })).id;
}

/** The format is for good, since the same answers would give other grades in another. */
export async function addAssignment(user: User, courseId: string, title: string, format = "homework"): Promise<string> {
  await authorize(user, courseId, "manage");
  return site().db.$transaction((tx) => newAssignment(tx, courseId, title, choiceIn(format, "The format", Format)));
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
  for (const [kind, labels] of [
    ["date", DATES],
    ["grade", RULES],
  ] as const) {
    const changes = differences<Assignment>(labels, before, data, actor.zone);
    if (changes.length > 0) await record(tx, actor, kind, `${before.title}: ${changes.join("; ")}.`);
  }
}

/** The answers are the hidden checks, the explanations and the keys. */
export async function release(
  user: User,
  courseId: string,
  id: string,
  what: "problems" | "answers",
  isReleased: boolean,
): Promise<void> {
  const actor = await authorize(user, courseId, "review");
  const data = { [what === "problems" ? "released" : "answersReleased"]: Boolean(isReleased) };
  await site().db.$transaction((tx) => updateAssignment(tx, actor, id, data));
}

/** Its problems stay in the course, with all their work. */
export async function deleteAssignment(user: User, courseId: string, id: string): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  await site().db.$transaction(async (tx) => {
    const { title, released } = found(await tx.assignment.findUnique({ where: { id, courseId } }));
    if (released) throw new Refusal("Withdraw the assignment before you delete it.");
    const inUse = { assignmentId: id, OR: [{ creditAt: { not: null } }, { items: { some: { revision: { gt: 0 } } } }] };
    if ((await tx.response.count({ where: { assignmentId: id } })) || (await tx.sitting.count({ where: inUse }))) {
      throw new Refusal(`${title} holds answers that would be lost with it. Leave it withdrawn.`);
    }
    await tx.assignment.delete({ where: { id } });
    await record(tx, actor, "grade", `Deleted the assignment ${title}.`);
  });
}

/** Once students have drawn from the pools, changing them would change what their sittings are out of. */
async function refuseRepooling(tx: Transaction, courseId: string, assignmentId: string | null): Promise<void> {
  const user = { memberships: { some: { courseId, role: "student" as const } } };
  if (assignmentId && (await tx.sitting.count({ where: { assignmentId, user } }))) {
    throw new Refusal(
      "Students have begun this quiz, so its pools can no longer change. Fix the question and regrade it, or give overrides.",
      409,
    );
  }
}

/** Puts a problem of the course or of the bank last in an assignment. With none it leaves its own, and its work stays. */
export async function assign(user: User, courseId: string, slug: string, assignmentId: string | null): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  await site().db.$transaction(async (tx) => {
    const target =
      assignmentId === null ? null : found(await tx.assignment.findUnique({ where: { id: assignmentId, courseId } }));
    const { _max: last } = await tx.courseProblem.aggregate({ where: { courseId }, _max: { position: true } });
    const data = { assignmentId, pool: null, position: (last.position ?? 0) + 1 };
    await record(
      tx,
      actor,
      "grade",
      target ? `Put ${slug} in ${target.title}.` : `Took ${slug} out of its assignment.`,
    );
    const own = await tx.courseProblem.findUnique({
      where: { courseId_slug: { courseId, slug } },
      include: { version: { select: { info: true } } },
    });
    const { kind } = own ? JSON.parse(own.version.info) : (site().bank.get(slug)?.info ?? {});
    if (kind === "code" && target?.format === "survey") throw new Refusal("A survey holds only questions.");
    if (own?.pool) await refuseRepooling(tx, courseId, own.assignmentId);
    if (own) return void (await tx.courseProblem.updateMany({ where: { courseId, slug }, data }));
    const versionId = site().bank.get(slug)?.versionId;
    if (!versionId) throw new Refusal("Choose a problem.");
    await addProblem(tx, { courseId, versionId, ...data });
  });
}

const WORTH = { points: "points", extraCredit: "extra credit", pool: "pool", draw: "number drawn" };

/** The form has `points`, may tick `extraCredit`, and may name a `pool` and its `draw`. The rest of that pool follows. */
export async function setPoints(user: User, courseId: string, slug: string, form: Fields): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  const data = {
    points: numberIn(form.points, "The points", 0, 10_000, 2),
    extraCredit: Boolean(form.extraCredit),
    pool: optionalText(form.pool, "A pool's name"),
    draw: numberIn(form.draw || "1", "The number to draw", 1, 100),
  };
  await site().db.$transaction(async (tx) => {
    const own = found(await tx.courseProblem.findUnique({ where: { courseId_slug: { courseId, slug } } }));
    if (data.pool !== own.pool || (data.pool && data.draw !== own.draw))
      await refuseRepooling(tx, courseId, own.assignmentId);
    const OR = [{ id: own.id }, ...(data.pool ? [{ assignmentId: own.assignmentId, pool: data.pool }] : [])];
    for (const before of await tx.courseProblem.findMany({
      where: { courseId, OR },
      include: { rubric: true, version: { select: { info: true } } },
    })) {
      await tx.courseProblem.update({ where: { id: before.id }, data });
      // Where the rubric gives all the points, it must go on adding up to them.
      const scale =
        JSON.parse(before.version.info).rubric && before.points > 0 && data.points > 0
          ? data.points / before.points
          : 1;
      for (const { id, points } of scale === 1 ? [] : before.rubric) {
        await tx.rubricItem.update({
          where: { id },
          data: { points: rounded(points * scale), revision: { increment: 1 } },
        });
      }
      const changes = differences<CourseProblem>(WORTH, before, data, actor.zone);
      if (changes.length > 0) await record(tx, actor, "grade", `${before.slug}: ${changes.join("; ")}.`);
    }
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
    await pin(tx, actor, problem, versionId);
  });
}
