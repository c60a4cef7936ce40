// Which problems an assignment holds, in which order, at which version and for how many points.
import { differences, recordChange } from "../access/audit";
import { authorize, found, type User } from "../access/authorize";
import type { Transaction } from "../database/connection";
import { database } from "../database/connection";
import type { CourseProblem } from "../database/generated/client";
import { type Fields, numberIn, optionalText } from "../formats/input";
import { rounded } from "../formats/points";
import { newestVersion, problemBank } from "../problems/bank";
import { Refusal } from "../refusal";
import { addProblem, pin } from "./pinning";

/** Once students have drawn from the pools, changing them would change what their sittings are out of. */
async function refusePoolChange(tx: Transaction, courseId: string, assignmentId: string | null): Promise<void> {
  const user = { memberships: { some: { courseId, role: "student" as const } } };
  if (assignmentId && (await tx.sitting.count({ where: { assignmentId, user } }))) {
    throw new Refusal(
      "Students have begun this quiz, so its pools can no longer change. Fix the question and regrade it, or give overrides.",
      409,
    );
  }
}

/**
 * Puts a problem of the course or of the bank last in an assignment. With a null `assignmentId`, the problem leaves its
 * assignment and keeps its submissions.
 */
export async function assign(user: User, courseId: string, slug: string, assignmentId: string | null): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  await database().$transaction(async (tx) => {
    const target =
      assignmentId === null ? null : found(await tx.assignment.findUnique({ where: { id: assignmentId, courseId } }));
    const { _max: last } = await tx.courseProblem.aggregate({ where: { courseId }, _max: { position: true } });
    const data = { assignmentId, pool: null, position: (last.position ?? 0) + 1 };
    await recordChange(
      tx,
      actor,
      "grade",
      target ? `Put ${slug} in ${target.title}.` : `Took ${slug} out of its assignment.`,
    );
    const own = await tx.courseProblem.findUnique({
      where: { courseId_slug: { courseId, slug } },
      include: { version: { select: { info: true } } },
    });
    const { kind } = own ? JSON.parse(own.version.info) : (problemBank().get(slug)?.info ?? {});
    if (kind === "code" && target?.format === "survey") throw new Refusal("A survey holds only questions.");
    if (own?.pool) await refusePoolChange(tx, courseId, own.assignmentId);
    if (own) return void (await tx.courseProblem.updateMany({ where: { courseId, slug }, data }));
    const versionId = problemBank().get(slug)?.versionId;
    if (!versionId) throw new Refusal("Choose a problem.");
    await addProblem(tx, { courseId, versionId, ...data });
  });
}

const POINTS_LABELS = { points: "points", extraCredit: "extra credit", pool: "pool", draw: "number drawn" };

/**
 * The form has `points`, may tick `extraCredit`, and may name a `pool` and its `draw`. The other questions in that pool
 * get the same values.
 */
export async function setPoints(user: User, courseId: string, slug: string, form: Fields): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  const data = {
    points: numberIn(form.points, "The points", 0, 10_000, 2),
    extraCredit: Boolean(form.extraCredit),
    pool: optionalText(form.pool, "A pool's name"),
    draw: numberIn(form.draw || "1", "The number to draw", 1, 100),
  };
  await database().$transaction(async (tx) => {
    const own = found(await tx.courseProblem.findUnique({ where: { courseId_slug: { courseId, slug } } }));
    if (data.pool !== own.pool || (data.pool && data.draw !== own.draw))
      await refusePoolChange(tx, courseId, own.assignmentId);
    const OR = [{ id: own.id }, ...(data.pool ? [{ assignmentId: own.assignmentId, pool: data.pool }] : [])];
    for (const before of await tx.courseProblem.findMany({
      where: { courseId, OR },
      include: { rubric: true, version: { select: { info: true } } },
    })) {
      await tx.courseProblem.update({ where: { id: before.id }, data });
      // An author's rubric gives all of a problem's points, so its items are scaled to add up to the new total.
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
      const changes = differences<CourseProblem>(POINTS_LABELS, before, data, actor.zone);
      if (changes.length > 0) await recordChange(tx, actor, "grade", `${before.slug}: ${changes.join("; ")}.`);
    }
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
