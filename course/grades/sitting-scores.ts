// What each of a student's own sittings of a quiz earned.
import { authorize, found, may, type User } from "../access/authorize";
import { termsFor, visibilityAt } from "../assignments/terms";
import { database } from "../database/connection";
import { gradeIn } from "./load";
import type { ProblemGrade } from "./problem-grade";

export interface SittingScore {
  earned: number;
  possible: number;
  /** Whether this is the sitting that gives the quiz its grade. */
  counts: boolean;
  /** Whether the total lacks an answer that is still to be marked or graded. */
  isIncomplete: boolean;
  /** The points of each answer, by submission. `earned` is undefined for a written answer that is not marked yet. */
  answers: Record<string, { earned?: number; points: number }>;
}

function pointsByAnswer(problems: ProblemGrade[]): SittingScore["answers"] {
  return Object.fromEntries(
    problems.flatMap(({ work: { points }, counted, earned, isUnmarked }) =>
      counted ? [[counted.id, { earned: isUnmarked ? undefined : earned, points }]] : [],
    ),
  );
}

/** Gives the scores by sitting. There are none until the quiz shows the scores of its questions. */
export async function sittingScores(
  user: User,
  courseId: string,
  assignmentId: string,
  now = new Date(),
): Promise<Record<string, SittingScore>> {
  const member = await authorize(user, courseId, "work");
  const where = { id: assignmentId, courseId };
  const terms = termsFor(
    found(await database().assignment.findUnique({ where, include: { extensions: true } })),
    member,
  );
  const asStudent = !may(member, "review");
  if (terms.format !== "quiz" || (asStudent && !visibilityAt(terms, now).results)) return {};
  const grade = await gradeIn(terms, { ...member, userId: user.id }, { asStudent, now });
  if (!grade?.sittings) return {};
  const { sittings, counted, possible } = grade;
  const rows = await database().sitting.findMany({
    where: { userId: user.id, assignmentId },
    select: { id: true, finishedAt: true },
  });
  const scores: Record<string, SittingScore> = {};
  for (const { id, finishedAt } of rows) {
    const sitting = sittings.find(({ at }) => at === finishedAt?.getTime());
    if (!sitting) continue;
    const { at, earned, problems } = sitting;
    const isIncomplete = problems.some(
      ({ isUnmarked, work }) => isUnmarked || work.attempts.some((one) => one.at === at && one.share === undefined),
    );
    scores[id] = { earned, possible, counts: sitting === counted, isIncomplete, answers: pointsByAnswer(problems) };
  }
  return scores;
}
