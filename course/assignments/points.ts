// What each problem of an assignment is worth, and the pools from which a quiz draws.
import { differences, recordChange } from "../access/audit";
import { authorize, found, type Member, type User } from "../access/authorize";
import { database, type Transaction } from "../database/connection";
import type { CourseProblem } from "../database/generated/client";
import { type Fields, numberIn, optionalText } from "../formats/input";
import { rounded } from "../formats/points";
import { studentAccountsOf } from "../people/students";
import { Refusal } from "../refusal";

export type Worth = Pick<CourseProblem, "points" | "extraCredit" | "pool" | "draw">;

const LABELS = { points: "points", extraCredit: "extra credit", pool: "pool", draw: "number drawn" };

/** Once students have drawn from the pools, changing them would change what their sittings are out of. */
export async function refusePoolChange(tx: Transaction, courseId: string, assignmentId: string | null): Promise<void> {
  const user = studentAccountsOf(courseId);
  if (assignmentId && (await tx.sitting.count({ where: { assignmentId, user } }))) {
    throw new Refusal(
      "Students have begun this quiz, so its pools can no longer change. Fix the question and regrade it, or give overrides.",
      409,
    );
  }
}

/** `whose` is empty, or names the problem for an error message. */
function worthIn(form: Fields, whose = ""): Worth {
  return {
    points: numberIn(form.points, `The points${whose}`, 0, 10_000, 2),
    extraCredit: Boolean(form.extraCredit),
    pool: optionalText(form.pool, `The pool${whose}`),
    draw: numberIn(form.draw || "1", `The number to draw${whose}`, 1, 100),
  };
}

async function storeWorth(tx: Transaction, actor: Member, id: string, data: Worth): Promise<void> {
  const include = { rubric: true, version: { select: { info: true } } };
  const before = await tx.courseProblem.findUniqueOrThrow({ where: { id }, include });
  if (data.pool !== before.pool || (data.pool && data.draw !== before.draw))
    await refusePoolChange(tx, actor.courseId, before.assignmentId);
  await tx.courseProblem.update({ where: { id }, data });
  // An author's rubric gives all of a problem's points, so its items are scaled to add up to the new total.
  const scale =
    JSON.parse(before.version.info).rubric && before.points > 0 && data.points > 0 ? data.points / before.points : 1;
  for (const item of scale === 1 ? [] : before.rubric) {
    await tx.rubricItem.update({
      where: { id: item.id },
      data: { points: rounded(item.points * scale), revision: { increment: 1 } },
    });
  }
  const changes = differences<CourseProblem>(LABELS, before, data, actor.zone);
  if (changes.length > 0) await recordChange(tx, actor, "grade", `${before.slug}: ${changes.join("; ")}.`);
}

/**
 * The form has `points`, may tick `extraCredit`, and may name a `pool` and its `draw`. The other questions in that pool
 * get the same values.
 */
export async function setPoints(user: User, courseId: string, slug: string, form: Fields): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  await database().$transaction(async (tx) => {
    const own = found(await tx.courseProblem.findUnique({ where: { courseId_slug: { courseId, slug } } }));
    const worth = worthIn(form);
    const OR = [{ id: own.id }, ...(worth.pool ? [{ assignmentId: own.assignmentId, pool: worth.pool }] : [])];
    for (const { id } of await tx.courseProblem.findMany({ where: { courseId, OR } }))
      await storeWorth(tx, actor, id, worth);
  });
}

/** A row of the assignment's form sends this back as `seen:<slug>`, which tells the user's edits from a colleague's. */
export const stampOfWorth = ({ points, extraCredit, pool, draw }: Worth): string =>
  JSON.stringify([points, extraCredit, pool, pool ? draw : 1]);

interface Row {
  problem: CourseProblem;
  title: string;
  typed: Worth;
  hasDraw: boolean;
  seen: string | undefined;
}

/** The questions of a pool share their values. One that was edited wins over those that were left alone. */
function sharedBy(rows: Row[]): Worth {
  const agreed = <Key extends keyof Worth>(key: Key, candidates: Row[]): Worth[Key] | undefined => {
    const edited = candidates.filter(({ typed, problem }) => typed[key] !== problem[key]);
    const values = new Set((edited.length > 0 ? edited : candidates).map(({ typed }) => typed[key]));
    if (values.size > 1)
      throw new Refusal(`The questions in the pool "${rows[0]?.typed.pool}" must have the same ${LABELS[key]}.`);
    return [...values][0];
  };
  const withDraw = rows.filter(({ hasDraw }) => hasDraw);
  return {
    pool: rows[0]?.typed.pool ?? null,
    points: agreed("points", rows) ?? 0,
    extraCredit: agreed("extraCredit", rows) ?? false,
    draw: agreed("draw", withDraw) ?? 1,
  };
}

/** Stores the edited rows of an assignment's form. Each has the fields of `setPoints`, named as in `points:<slug>`. */
export async function storeEditedPoints(
  tx: Transaction,
  actor: Member,
  assignmentId: string,
  form: Fields,
): Promise<void> {
  const slugs = Object.keys(form).flatMap((name) => name.match(/^seen:(.+)$/)?.[1] ?? []);
  const problems = await tx.courseProblem.findMany({
    where: { courseId: actor.courseId, slug: { in: slugs } },
    include: { version: { select: { info: true } } },
    orderBy: { position: "asc" },
  });
  const all = problems.map((problem): Row => {
    const { title } = JSON.parse(problem.version.info);
    const fields = Object.fromEntries(Object.keys(LABELS).map((key) => [key, form[`${key}:${problem.slug}`]?.trim()]));
    // An author may give more decimals than the form takes, and those stay until they are edited.
    const isAsStored = fields.points === String(problem.points);
    const read = worthIn(isAsStored ? { ...fields, points: "0" } : fields, ` for "${title}"`);
    const typed = isAsStored ? { ...read, points: problem.points } : read;
    return { problem, title, typed, hasDraw: Boolean(fields.draw), seen: form[`seen:${problem.slug}`] };
  });
  const isEdited = ({ typed, seen }: Row): boolean => stampOfWorth(typed) !== seen;
  const isCurrent = ({ problem, seen }: Row): boolean =>
    problem.assignmentId === assignmentId && stampOfWorth(problem) === seen;
  // A pool's questions change together, so an edit to one of them is an edit to all.
  const pools = new Set(all.filter(isEdited).flatMap(({ typed }) => typed.pool ?? []));
  const rows = all.filter((row) => isEdited(row) || pools.has(row.typed.pool ?? ""));
  const unseen = await tx.courseProblem.count({
    where: { assignmentId, pool: { in: [...pools] }, slug: { notIn: rows.map(({ problem }) => problem.slug) } },
  });
  if (unseen > 0 || !rows.every(isCurrent))
    throw new Refusal("These problems were changed while you had them open. Reload to see how.", 409);
  const unpooled = all.find(({ typed, problem }) => !typed.pool && !problem.pool && typed.draw > 1);
  if (unpooled) throw new Refusal(`"${unpooled.title}" has a number to draw, but no pool.`);
  for (const { problem, typed } of rows) {
    const worth = typed.pool ? sharedBy(rows.filter((row) => row.typed.pool === typed.pool)) : { ...typed, draw: 1 };
    await storeWorth(tx, actor, problem.id, worth);
  }
}
