// Reads students' work from the database in batches, and passes it to `gradeOf`.

import { isMarkedByStaff } from "../../graders/questions/parts";
import { hasOpened, STAFF_VISIBILITY, termsFor, visibilityAt } from "../assignments/terms";
import { seesHidden, showsMarks } from "../assignments/visibility";
import type { Transaction } from "../database/connection";
import { database } from "../database/connection";
import { type Membership, Prisma } from "../database/generated/client";
import { daysLate } from "../formats/time";
import { packedAttempts, unpack } from "./attempts";
import { type AssignmentGrade, dueTimeOf, type Grade, gradeOf } from "./grade";
import type { Outline } from "./outline";
import { outlineOf } from "./outline";
import type { Marks, ProblemWork } from "./problem-grade";

export type Student = Pick<Membership, "id" | "userId" | "section">;
type MarksByProblem = Map<string, Pick<ProblemWork, "marks"> & { answerMarks?: Map<string, Marks> }>;

interface Options {
  /** Leaves out whatever the student may not see yet. */
  asStudent?: boolean;
  /** Shares to use in place of the stored ones, by submission. */
  shares?: Map<string, number>;
  now?: Date;
  db?: Transaction;
}

async function marksOf(db: Transaction, memberIds: string[]): Promise<Map<string, MarksByProblem>> {
  const rows = await db.$queryRaw<
    { memberId: string; problemId: string; answer: string; override: number | null; adjustment: number }[]
  >`
    SELECT "memberId", "problemId", "answer", "override",
      (SELECT coalesce(sum("points"), 0.0) FROM "_ReviewToRubricItem" JOIN "RubricItem" ON "RubricItem"."id" = "B"
       WHERE "A" = "Review"."id") AS adjustment
    FROM "Review" WHERE "memberId" IN (${Prisma.join(memberIds)})`;
  const byMember = new Map(memberIds.map((id): [string, MarksByProblem] => [id, new Map()]));
  for (const { memberId, problemId, answer, override, adjustment } of rows) {
    const marks = { override, adjustment: Number(adjustment) };
    const own = byMember.get(memberId)?.get(problemId) ?? {};
    if (answer) own.answerMarks = (own.answerMarks ?? new Map()).set(answer, marks);
    else own.marks = marks;
    byMember.get(memberId)?.set(problemId, own);
  }
  return byMember;
}

/** How many surveys earned credit, by student and assignment. */
async function creditsOf(
  db: Transaction,
  { assignments }: Outline,
  userIds: string[],
  now: Date,
): Promise<Map<string, number>> {
  const surveys = assignments.flatMap(({ policy }) =>
    policy.format === "survey" && policy.credit > 0 ? policy.id : [],
  );
  if (surveys.length === 0) return new Map();
  const where = { userId: { in: userIds }, assignmentId: { in: surveys }, creditAt: { lte: now } };
  const rows = await db.sitting.groupBy({ by: ["userId", "assignmentId"], where, _count: true });
  return new Map(rows.map(({ userId, assignmentId, _count }) => [`${userId} ${assignmentId}`, _count]));
}

/** Students are graded in batches of this size, so that other requests can use the database in between. */
const BATCH = 100;

/** Yields each student with their grade, in the order given. */
export async function* gradesOf<One extends Student>(
  outline: Outline,
  students: One[],
  { asStudent, shares, now = new Date(), db = database() }: Options = {},
): AsyncGenerator<[One, Grade]> {
  for (let start = 0; start < students.length; start += BATCH) {
    const batch = students.slice(start, start + BATCH);
    const userIds = batch.flatMap(({ userId }) => userId ?? []);
    // With other shares than the stored ones, any attempt may count.
    const packed = await packedAttempts(db, outline, userIds, shares !== undefined);
    const credits = await creditsOf(db, outline, userIds, now);
    const marks = await marksOf(
      db,
      batch.map(({ id }) => id),
    );
    for (const student of batch) {
      const views = outline.assignments
        .map(({ policy, problems }) => {
          const terms = termsFor(policy, student);
          return { terms, problems, visibility: asStudent ? visibilityAt(terms, now) : STAFF_VISIBILITY };
        })
        .filter(({ terms }) => !asStudent || hasOpened(terms, now));
      const withHiddenResults = new Set(
        views.flatMap(({ problems, visibility }) =>
          problems.flatMap(({ id, info }) => (seesHidden(visibility, info) ? [] : id)),
        ),
      );
      const attempts = unpack(packed.get(student.userId), (id) => !withHiddenResults.has(id), shares);
      const work = views.map(({ terms, problems, visibility }) => ({
        terms,
        credits: credits.get(`${student.userId} ${terms.id}`),
        problems: problems.map(({ id, points, extraCredit, pool, info }) => {
          const isInQuiz = terms.format === "quiz" && info.kind !== "code";
          const all = attempts.get(id) ?? [];
          const given = showsMarks(visibility, info) ? marks.get(student.id)?.get(id) : undefined;
          return {
            id,
            points,
            extraCredit,
            pool,
            isInQuiz,
            isManual: isMarkedByStaff(info.kind),
            // An answer from before the question was put in this quiz belongs to none of the quiz's sittings.
            attempts: isInQuiz ? all.filter(({ quizId }) => quizId === terms.id) : all,
            marks: given?.marks,
            answerMarks: given?.answerMarks,
          };
        }),
      }));
      yield [student, gradeOf(work, outline, now)];
    }
    await new Promise(setImmediate);
  }
}

export async function gradeFor(outline: Outline, student: Student, options?: Options): Promise<Grade> {
  return (await gradesOf(outline, [student], options).next()).value[1];
}

/**
 * Yields each student with their grade in one assignment, released or not. Grace days make that grade depend on the
 * assignments that are due before it. Those are read only for students whom grace days would help in this assignment
 * and, with `problemId`, who are late in that problem.
 */
export async function* gradesIn<One extends Student>(
  { id, courseId }: { id: string; courseId: string },
  students: One[],
  { problemId, ...options }: Options & { problemId?: string } = {},
): AsyncGenerator<[One, AssignmentGrade]> {
  const withGraceDays = await outlineOf(courseId, { OR: [{ id }, { released: true, graceLimit: { gt: 0 } }] });
  const alone = { ...withGraceDays, assignments: withGraceDays.assignments.filter(({ policy }) => policy.id === id) };
  const mayUseGrace = ({ terms, problems, graceDays }: AssignmentGrade): boolean =>
    graceDays > 0 &&
    problems.some(
      ({ work }) =>
        work.id === (problemId ?? work.id) &&
        daysLate(work.attempts.at(-1)?.at ?? 0, terms.dueAt, withGraceDays.zone) > 0,
    );
  // The first batch is small, because a caller that looks for the next student to review needs only one.
  for (let start = 0, size = 5; start < students.length; start += size, size = BATCH) {
    const grades = new Map<One, AssignmentGrade>();
    const fill = async (outline: Outline, some: One[]): Promise<void> => {
      for await (const [student, { assignments }] of gradesOf(outline, some, options)) {
        for (const grade of assignments) if (grade.terms.id === id) grades.set(student, grade);
      }
    };
    await fill(alone, students.slice(start, start + size));
    const late = [...grades].filter(([, grade]) => mayUseGrace(grade));
    const assignments = withGraceDays.assignments.filter(({ policy }) =>
      late.some(([student, { terms }]) => dueTimeOf(termsFor(policy, student)) <= dueTimeOf(terms)),
    );
    await fill(
      { ...withGraceDays, assignments },
      late.map(([student]) => student),
    );
    yield* grades;
  }
}

/** Gives one student's grade in an assignment, or undefined if it is not theirs to see. */
export async function gradeIn(
  assignment: { id: string; courseId: string },
  student: Student,
  options: Options,
): Promise<AssignmentGrade | undefined> {
  return (await gradesIn(assignment, [student], options).next()).value?.[1];
}
