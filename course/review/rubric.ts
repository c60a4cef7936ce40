// Edits a problem's rubric. Marks refer to an item and never copy it, so changing an item changes the grade of everyone
// who has it.

import { counted } from "../../graders/report/wording";
import { recordChange } from "../access/audit";
import { authorize, found, type User } from "../access/authorize";
import { database } from "../database/connection";
import type { RubricItem } from "../database/generated/client";
import { type Fields, numberIn, requiredText } from "../formats/input";
import { signed } from "../formats/points";
import { notify } from "../notifications/notify";
import { Refusal } from "../refusal";

type Item = Pick<RubricItem, "text" | "points">;

const itemIn = (form: Fields): Item => ({
  text: requiredText(form.text, "A rubric item's text", 300),
  points: numberIn(form.points, "A rubric item's points", -10_000, 10_000, 2),
});
const shown = ({ text, points }: Item): string => `"${text}" (${signed(points)})`;

export async function addRubricItem(user: User, courseId: string, slug: string, form: Fields): Promise<void> {
  await authorize(user, courseId, "review");
  await database().$transaction(async (tx) => {
    const { id: problemId } = found(
      await tx.courseProblem.findUnique({ where: { courseId_slug: { courseId, slug } } }),
    );
    const { _max: last } = await tx.rubricItem.aggregate({ where: { problemId }, _max: { position: true } });
    await tx.rubricItem.create({ data: { problemId, ...itemIn(form), position: (last.position ?? 0) + 1 } });
  });
}

/** Changes an item or, with no form, deletes it. `revision` is the revision that the reviewer saw. */
export async function changeRubricItem(
  user: User,
  courseId: string,
  id: string,
  revision: number,
  form?: Fields,
): Promise<void> {
  const actor = await authorize(user, courseId, "review");
  const after = form && itemIn(form);
  await database().$transaction(async (tx) => {
    const before = found(
      await tx.rubricItem.findUnique({
        where: { id, problem: { courseId } },
        include: { problem: { select: { slug: true } }, _count: { select: { reviews: true } } },
      }),
    );
    if (before.revision !== revision)
      throw new Refusal(`Someone has just changed this item to ${shown(before)}. Reload before you change it.`, 409);
    if (after && shown(after) === shown(before)) return;
    if ((after?.points ?? 0) !== before.points) {
      const students = await tx.membership.findMany({ where: { reviews: { some: { items: { some: { id } } } } } });
      await notify(tx, "grade", before.problemId, students);
    }
    await (after
      ? tx.rubricItem.update({ where: { id }, data: { ...after, revision: revision + 1 } })
      : tx.rubricItem.delete({ where: { id } }));
    const change = after
      ? `changed the rubric item ${shown(before)} to ${shown(after)}`
      : `deleted the rubric item ${shown(before)}`;
    await recordChange(
      tx,
      actor,
      "grade",
      `${before.problem.slug}: ${change}, for ${counted(before._count.reviews, "student")}.`,
    );
  });
}
