// Grades a problem's submissions again with its pinned version. The new reports count only once they are applied.

import { counted } from "../../graders/report/wording";
import { fullName, recordChange } from "../access/audit";
import { authorize, found, type User } from "../access/authorize";
import { pinNewest } from "../assignments/contents";
import type { Transaction } from "../database/connection";
import { database } from "../database/connection";
import type { CourseProblem, Membership } from "../database/generated/client";
import { rounded } from "../formats/points";
import type { Grade } from "../grades/grade";
import { gradesOf } from "../grades/load";
import { outlineOf } from "../grades/outline";
import { notify } from "../notifications/notify";
import { reviewName } from "../people/aliases";
import { studentAccountsOf, studentsOf } from "../people/students";
import { newestVersion } from "../problems/bank";
import { folderIdOf, rowsOfFolder } from "../problems/slugs";
import { IDLE } from "../queue/leases";
import { Refusal } from "../refusal";
import { announce } from "../runtime/events";
import { recomputeOutdone } from "../submissions/outdone";
import { sharesOf } from "../submissions/reports";

export async function startRegrade(user: User, courseId: string, slug: string): Promise<void> {
  await authorize(user, courseId, "manage");
  const db = database();
  await db.$transaction(async (tx) => {
    const {
      id: problemId,
      versionId,
      regrade,
    } = found(
      await tx.courseProblem.findUnique({ where: { courseId_slug: { courseId, slug } }, include: { regrade: true } }),
    );
    if (regrade) throw new Refusal("A regrade of this problem is under way. Apply or discard it first.", 409);
    const { id: regradeId } = await tx.regrade.create({ data: { problemId, versionId } });
    const availableAt = new Date();
    // Submissions with no score yet have nothing to preview. They move to the new version at once, and any lease on
    // their jobs is cancelled.
    const waiting = { problemId, scored: true, share: null };
    await tx.submission.updateMany({ where: waiting, data: { versionId } });
    await tx.job.updateMany({
      where: { submission: waiting },
      data: { ...IDLE, availableAt, faults: 0, attempts: { increment: 1 } },
    });
    const graded = await tx.submission.findMany({
      where: { problemId, scored: true, share: { not: null } },
      select: { id: true },
    });
    await tx.job.createMany({ data: graded.map(({ id }) => ({ submissionId: id, regradeId, availableAt })) });
  });
  announce("queued");
}

/**
 * Pins the problem's newest version and, if students have submitted to it, starts a regrade with it in place of any with an
 * earlier version. Gives whether there is now a regrade to preview.
 */
export async function regradeWithNewest(user: User, courseId: string, slug: string): Promise<boolean> {
  await pinNewest(user, courseId, slug);
  const db = database();
  const { id, versionId, regrade } = found(
    await db.courseProblem.findUnique({ where: { courseId_slug: { courseId, slug } }, include: { regrade: true } }),
  );
  if (regrade?.versionId === versionId) return true;
  if (regrade) await discardRegrade(user, courseId, regrade.id);
  const where = { problemId: id, scored: true, user: studentAccountsOf(courseId) };
  if (!(await db.submission.findFirst({ where, select: { id: true } }))) return false;
  await startRegrade(user, courseId, slug);
  return true;
}

type Shift = { before: number | undefined; after: number | undefined };

interface Outcome {
  student: Membership;
  problem: Shift;
  /** The course total. It can change by more than the problem's grade, if grace days move to another assignment. */
  total: Shift;
  /** The automatic scores that change, in percent. */
  attempts: (Shift & { id: string })[];
}

const earnedOn = (problemId: string, { assignments }: Grade): number | undefined =>
  assignments.flatMap(({ problems }) => problems).find(({ work }) => work.id === problemId)?.earned;

/**
 * Each student's points for a problem and in all, without whatever is withheld from them, as text that can be compared.
 * The total alone changes if another sitting of a quiz comes to count.
 */
async function pointsSeenBy(
  db: Transaction,
  { id, courseId }: CourseProblem,
  students: Membership[],
  now: Date,
): Promise<string[]> {
  const seen: string[] = [];
  const outline = await outlineOf(courseId, undefined, db);
  for await (const [, grade] of gradesOf(outline, students, { db, asStudent: true, now }))
    seen.push(`${earnedOn(id, grade)} ${grade.earned}`);
  return seen;
}

/** Grades everyone with and without the new reports, by the function that the gradebook uses. */
async function outcomesOf(
  db: Transaction,
  courseId: string,
  problemId: string,
  shares: Map<string, number>,
): Promise<Outcome[]> {
  const outline = await outlineOf(
    courseId,
    { OR: [{ released: true }, { problems: { some: { id: problemId } } }] },
    db,
  );
  const stored = await db.submission.findMany({
    where: { problemId, scored: true },
    select: { id: true, userId: true, share: true },
  });
  const moved = stored.filter(({ id, share }) => shares.has(id) && shares.get(id) !== share);
  const affected = new Set<string | null>(moved.map(({ userId }) => userId));
  const students = (await studentsOf(courseId, db)).filter(({ userId }) => affected.has(userId));
  const earlier = gradesOf(outline, students, { db });
  const outcomes: Outcome[] = [];
  for await (const [student, after] of gradesOf(outline, students, { db, shares })) {
    const [, before] = (await earlier.next()).value;
    outcomes.push({
      student,
      problem: { before: earnedOn(problemId, before), after: earnedOn(problemId, after) },
      total: { before: before.earned, after: after.earned },
      attempts: moved
        .filter(({ userId }) => userId === student.userId)
        .map(({ id, share }) => ({
          id,
          before: rounded(100 * (share ?? 0), 100),
          after: rounded(100 * (shares.get(id) ?? 0), 100),
        })),
    });
  }
  return outcomes;
}

async function newShares(db: Transaction, regradeId: string): Promise<Map<string, { share: number; shown: number }>> {
  const reports = await db.report.findMany({ where: { regradeId }, select: { submissionId: true, json: true } });
  return new Map(reports.map(({ submissionId, json }) => [submissionId, sharesOf(JSON.parse(json))]));
}

const wholeShares = (shares: Map<string, { share: number }>): Map<string, number> =>
  new Map([...shares].map(([id, { share }]) => [id, share]));

export interface RegradeState {
  title: string;
  isCode: boolean;
  isOutdated: boolean;
  /** How many scores come from another version than the one that students now get. */
  stale: number;
  /** The other assignments that hold this problem, and do not have its newest version. */
  outdatedElsewhere: { slug: string; assignment: string }[];
  regrade?: {
    id: string;
    graded: number;
    waiting: number;
    /** The submissions on which the grader failed. They keep their earlier score. */
    faults: string[];
    /** The grades that would change. It is empty while jobs are waiting. */
    changes: (Omit<Outcome, "student"> & { name: string })[];
  };
}

async function staleScores(db: Transaction, { id, versionId }: CourseProblem): Promise<number> {
  const [row] = await db.$queryRaw<{ stale: bigint }[]>`
    SELECT count(*) AS stale FROM "Submission" s WHERE s."problemId" = ${id} AND s."scored" = ${true} AND ${versionId} <> (
      SELECT r."versionId" FROM "Report" r WHERE r."submissionId" = s."id" AND r."regradeId" IS NULL ORDER BY r."id" DESC LIMIT 1)`;
  return Number(row?.stale);
}

export async function regradeState(user: User, courseId: string, slug: string): Promise<RegradeState> {
  await authorize(user, courseId, "manage");
  const db = database();
  const problem = found(
    await db.courseProblem.findUnique({
      where: { courseId_slug: { courseId, slug } },
      include: { assignment: true, version: { select: { info: true } }, regrade: { include: { jobs: true } } },
    }),
  );
  const { title, kind } = JSON.parse(problem.version.info);
  const siblings = await db.courseProblem.findMany({
    where: { ...rowsOfFolder(courseId, folderIdOf(slug)), id: { not: problem.id } },
    include: { assignment: { select: { title: true } } },
    orderBy: { slug: "asc" },
  });
  const state = {
    outdatedElsewhere: siblings.flatMap(({ assignment, ...row }) =>
      assignment && newestVersion(row) !== row.versionId ? { slug: row.slug, assignment: assignment.title } : [],
    ),
    title,
    isCode: kind === "code",
    stale: await staleScores(db, problem),
    isOutdated: newestVersion(problem) !== problem.versionId,
  };
  if (!problem.regrade) return state;
  const { id, jobs } = problem.regrade;
  const faults = jobs.flatMap(({ submissionId, availableAt }) => (availableAt ? [] : submissionId));
  const waiting = jobs.length - faults.length;
  const outcomes = waiting > 0 ? [] : await outcomesOf(db, courseId, problem.id, wholeShares(await newShares(db, id)));
  const changes = outcomes.map(({ student, ...outcome }) => ({
    ...outcome,
    name: reviewName(problem.assignment, student),
  }));
  return {
    ...state,
    regrade: { id, graded: await db.report.count({ where: { regradeId: id } }), waiting, faults, changes },
  };
}

/** The students for whom a submission's score changes, in all or in its visible checks. */
async function studentsRescored(
  db: Transaction,
  { id: problemId, courseId }: CourseProblem,
  shares: Map<string, { share: number; shown: number }>,
): Promise<Membership[]> {
  const stored = await db.submission.findMany({
    where: { problemId, scored: true },
    select: { id: true, userId: true, share: true, shown: true },
  });
  const moved = stored.filter((before) => {
    const after = shares.get(before.id) ?? before;
    return after.share !== before.share || after.shown !== before.shown;
  });
  const affected = new Set<string | null>(moved.map(({ userId }) => userId));
  return (await studentsOf(courseId, db)).filter(({ userId }) => affected.has(userId));
}

/** Those who can see a change are told at once. The others are told when what changed is released to them. */
async function notifyOfRegrade(
  tx: Transaction,
  problemId: string,
  outcomes: Outcome[],
  seeing: Membership[],
): Promise<void> {
  const told = new Set(seeing.map(({ id }) => id));
  const others = outcomes.flatMap(({ student, problem, total }) =>
    !told.has(student.id) && (problem.before !== problem.after || total.before !== total.after) ? student : [],
  );
  await notify(tx, "regrade", problemId, seeing);
  await notify(tx, "grade", problemId, others);
}

/** Makes the new reports count. Rubric items, overrides and comments are not touched. */
export async function applyRegrade(user: User, courseId: string, id: string): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  await database().$transaction(async (tx) => {
    const { problem, versionId } = found(
      await tx.regrade.findUnique({ where: { id, problem: { courseId } }, include: { problem: true } }),
    );
    if (await tx.job.count({ where: { regradeId: id, availableAt: { not: null } } }))
      throw new Refusal("The regrade is still running.", 409);
    if (versionId !== problem.versionId)
      throw new Refusal("The problem has taken another version since. Discard this regrade and start again.", 409);
    const shares = await newShares(tx, id);
    const outcomes = await outcomesOf(tx, courseId, problem.id, wholeShares(shares));
    const [students, now] = [await studentsRescored(tx, problem, shares), new Date()];
    const seenBefore = await pointsSeenBy(tx, problem, students, now);
    // There are few distinct scores, so updating by score takes a few statements however many submissions there are.
    const byScore = new Map<string, string[]>();
    for (const [submissionId, data] of shares)
      byScore.set(JSON.stringify(data), [...(byScore.get(JSON.stringify(data)) ?? []), submissionId]);
    for (const [data, ids] of byScore)
      await tx.submission.updateMany({ where: { id: { in: ids } }, data: JSON.parse(data) });
    await recomputeOutdone(tx, problem.id);
    await tx.report.updateMany({ where: { regradeId: id }, data: { regradeId: null } });
    await tx.regrade.delete({ where: { id } });
    const changed = outcomes.filter(({ problem: { before, after } }) => before !== after);
    const seenAfter = await pointsSeenBy(tx, problem, students, now);
    await notifyOfRegrade(
      tx,
      problem.id,
      outcomes,
      students.filter((_, index) => seenBefore[index] !== seenAfter[index]),
    );
    await recordChange(
      tx,
      actor,
      "grade",
      `${problem.slug}: applied a regrade of ${counted(shares.size, "submission")} with version ${versionId.slice(0, 8)}.`,
      ...changed.map(
        ({ student, problem: { before, after } }) =>
          `${problem.slug}, for ${fullName(student)}: regraded from ${before} to ${after}.`,
      ),
    );
  });
}

export async function discardRegrade(user: User, courseId: string, id: string): Promise<void> {
  await authorize(user, courseId, "manage");
  // The delete can conflict with a report that is being stored. It is in a transaction because only transactions are
  // retried.
  await database().$transaction((tx) => tx.regrade.deleteMany({ where: { id, problem: { courseId } } }));
}
