// A standing is one student's deadlines and grades. It is the student's home page, and staff can open it from the
// gradebook.

import { authorize, found, may, type User } from "../access/authorize";
import { hasClosed, hasOpened, isOverdue, STAFF_VISIBILITY, termsFor, visibilityAt } from "../assignments/terms";
import { hiddenShare, seesHidden } from "../assignments/visibility";
import { database } from "../database/connection";
import { rounded } from "../formats/points";
import { shownTime } from "../formats/time";
import { roundAt } from "../sittings/timing";
import { attemptsUsedAt } from "../submissions/attempts";
import { type CourseGrade, courseGradeOf } from "./course-grade";
import type { AssignmentGrade } from "./grade";
import { gradeFor, type Student } from "./load";
import { type Outline, type OutlineProblem, outlineOf } from "./outline";
import { hasUnmarked, type ProblemGrade } from "./problem-grade";
import { schemeOf } from "./scheme";

export interface ProblemStanding
  extends Pick<ProblemGrade, "earned" | "daysLate" | "penalty" | "isUnmarked" | "isOverridden"> {
  slug: string;
  title: string;
  summary: string;
  difficulty: string;
  points: number;
  extraCredit: boolean;
  /** The points of checks whose results are not released. */
  withheld: number;
  /** Whether the problem is a question of a quiz, and so has no page of its own. */
  isInQuiz: boolean;
  isWaiting: boolean;
  /** Whether nothing is left to do, as far as the reader may know. */
  isDone: boolean;
  isOutOfAttempts: boolean;
  /** Whether any written answer that could count is waiting to be marked, and not only the one that counts now. */
  hasUnmarked: boolean;
  /** The submission that counts. */
  submissionId?: string;
}

export interface AssignmentStanding extends Pick<AssignmentGrade, "earned" | "possible" | "graceDays"> {
  id: string;
  title: string;
  state: "not open" | "open" | "overdue" | "closed";
  /** Undefined for a survey in the view that staff get, which must not tell who has just answered. */
  progress?: "not started" | "started" | "done";
  due?: string;
  closes?: string;
  /** For sorting, in milliseconds since the epoch: the due time, or the closing time once the work is overdue. */
  deadlineAt?: number;
  rules: Pick<
    AssignmentGrade["terms"],
    | "format"
    | "minutes"
    | "credit"
    | "counts"
    | "attemptLimit"
    | "latePenalty"
    | "graceLimit"
    | "extraCredit"
    | "extended"
    | "excused"
  >;
  hasUnmarked: boolean;
  /** Whether it is left out of the percentage: as one of its category's lowest, or because it is in no category. */
  isDropped: boolean;
  isUncounted: boolean;
  problems: ProblemStanding[];
}

export interface Standing extends CourseGrade {
  zone: string;
  earned: number;
  possible: number;
  graceDays: number;
  graceLeft: number;
  assignments: AssignmentStanding[];
  /** The assignments that are released but have not opened yet. */
  upcoming: { title: string; opens: string }[];
  /** The first puzzle that the student can open. It is suggested until they have submitted anything. */
  introduction?: { slug: string; title: string };
}

/** An answer that staff mark, or whose score is withheld, is done once it is given. Other work must earn all it can. */
function isDone({ work, counted, earned, isOverridden }: ProblemGrade, hidden: number): boolean {
  if (isOverridden || (earned !== undefined && earned >= work.points && work.points > 0)) return true;
  if (!counted) return false;
  return work.isManual ? Boolean(counted.digest) : (counted.share ?? 0) >= 1 - hidden - 1e-9;
}

type Progress = NonNullable<AssignmentStanding["progress"]>;

function problemProgress({ isDone: done, earned, isWaiting }: ProblemStanding): Progress {
  if (done) return "done";
  return earned !== undefined || isWaiting ? "started" : "not started";
}

function sittingProgress(sittings: { finishedAt: Date | null }[]): Progress {
  if (sittings.length === 0) return "not started";
  return sittings.every(({ finishedAt }) => finishedAt) ? "done" : "started";
}

/**
 * `problems` are those with a page of their own, which a quiz can have too. `sat` is the progress in its sittings, if
 * it has any questions. Extra credit need not be done, unless there is nothing else.
 */
function progressOf(problems: ProblemStanding[], sat: Progress[]): Progress {
  const all = [...sat, ...problems.map(problemProgress)];
  if (all.every((progress) => progress === "not started")) return "not started";
  const required = [...sat, ...problems.filter(({ extraCredit }) => !extraCredit).map(problemProgress)];
  return (required.length > 0 ? required : all).every((progress) => progress === "done") ? "done" : "started";
}

async function standingOf(
  outline: Outline,
  student: Student & { courseId: string },
  asStudent: boolean,
  now: Date,
): Promise<Standing> {
  const { zone, graceDays } = outline;
  const { userId, courseId } = student;
  const limited = outline.assignments.flatMap(({ policy, problems }) =>
    policy.format === "homework" && policy.attemptLimit ? problems.map(({ id }) => id) : [],
  );
  const [courseWork, scheme, used, sittings] = await Promise.all([
    gradeFor(outline, student, { asStudent, now }),
    schemeOf(courseId),
    userId ? attemptsUsedAt(database(), userId, limited) : undefined,
    userId && outline.assignments.some(({ policy }) => policy.format !== "homework")
      ? database().sitting.findMany({
          where: { userId, courseId, assignmentId: { not: null } },
          select: { assignmentId: true, round: true, finishedAt: true },
        })
      : [],
  ]);
  const { assignments, ...totals } = courseWork;
  const overall = courseGradeOf(courseWork, asStudent && !scheme.lettersShown ? { ...scheme, letters: [] } : scheme);
  const known = new Map(
    outline.assignments.flatMap(({ problems }) => problems.map((problem) => [problem.id, problem])),
  );
  const shown = (time: Date | null): string | undefined => (time ? shownTime(time, zone) : undefined);
  const describe = ({ terms, problems, earned, possible, graceDays: spent }: AssignmentGrade): AssignmentStanding => {
    const {
      id,
      title,
      format,
      minutes,
      credit,
      counts,
      attemptLimit,
      latePenalty,
      graceLimit,
      extraCredit,
      extended,
      excused,
    } = terms;
    const visibility = asStudent ? visibilityAt(terms, now) : STAFF_VISIBILITY;
    const round = format === "survey" ? roundAt(terms, zone, now) : { key: "", dueAt: terms.dueAt };
    const dueAt = round?.dueAt ?? null;
    // A student learns which questions a quiz has by sitting it.
    const listed = problems.filter(
      (grade) => !grade.work.isInQuiz || grade.earned !== undefined || (!asStudent && !grade.work.pool),
    );
    const described = listed.map((whole): ProblemStanding => {
      const { work, counted, answers: _, ...grade } = whole;
      const { slug, info, points } = known.get(work.id) as OutlineProblem;
      const isOutOfAttempts = attemptLimit !== null && (used?.get(work.id) ?? 0) >= attemptLimit;
      const hidden = seesHidden(visibility, info) ? 0 : hiddenShare(info);
      return {
        ...grade,
        slug,
        title: info.title,
        summary: info.summary,
        difficulty: info.difficulty,
        points,
        extraCredit: work.extraCredit,
        withheld: rounded(points * hidden),
        isDone: isOutOfAttempts || isDone(whole, hidden),
        isOutOfAttempts,
        isInQuiz: Boolean(work.isInQuiz),
        isWaiting: work.attempts.some(({ share }) => share === undefined),
        hasUnmarked: hasUnmarked(whole),
        submissionId: counted?.id,
      };
    });
    const hasSittings = format === "survey" || problems.some(({ work }) => work.isInQuiz);
    const running = hasClosed(terms, now) ? "closed" : isOverdue({ ...terms, dueAt }, now) ? "overdue" : "open";
    return {
      earned,
      possible,
      graceDays: spent,
      hasUnmarked: problems.some(hasUnmarked),
      isDropped: overall.categories.some(({ dropped }) => dropped.includes(id)),
      isUncounted: scheme.categories.length > 0 && !terms.categoryId,
      id,
      title,
      state: hasOpened(terms, now) ? running : "not open",
      due: shown(dueAt),
      closes: shown(terms.closesAt),
      deadlineAt: (running === "overdue" ? (terms.closesAt ?? dueAt) : (dueAt ?? terms.closesAt))?.getTime(),
      rules: { format, minutes, credit, counts, attemptLimit, latePenalty, graceLimit, extraCredit, extended, excused },
      problems: described,
      progress: progressOf(
        described.filter(({ isInQuiz }) => !isInQuiz),
        hasSittings
          ? [sittingProgress(sittings.filter((one) => one.assignmentId === id && one.round === round?.key))]
          : [],
      ),
    };
  };
  const upcoming = outline.assignments
    .map(({ policy }) => termsFor(policy, student))
    .filter((terms) => asStudent && !hasOpened(terms, now))
    .map(({ title, opensAt }) => ({ title, opens: shown(opensAt) as string }));
  const works = assignments.flatMap(({ problems }) => problems.map(({ work }) => work));
  const puzzle = works
    .flatMap(({ id, isInQuiz }) => (isInQuiz ? [] : (known.get(id) ?? [])))
    .find(({ info }) => info.kind === "puzzle");
  const introduction =
    asStudent && puzzle && works.every(({ attempts }) => attempts.length === 0)
      ? { slug: puzzle.slug, title: puzzle.info.title }
      : undefined;
  return { zone, graceDays, ...totals, ...overall, assignments: assignments.map(describe), upcoming, introduction };
}

/** Staff also get the assignments that are not released. */
export async function ownStanding(user: User, courseId: string, now = new Date()): Promise<Standing> {
  const member = await authorize(user, courseId, "work");
  const isStaff = may(member, "review");
  return standingOf(await outlineOf(courseId, isStaff ? {} : undefined), { ...member, userId: user.id }, !isStaff, now);
}

/** Gives a student's standing to staff. With `asStudent`, it is exactly what the student sees. */
export async function memberStanding(
  user: User,
  courseId: string,
  id: string,
  asStudent: boolean,
  now = new Date(),
): Promise<{ name: string; dropped: boolean; standing: Standing }> {
  await authorize(user, courseId, "review");
  const student = found(await database().membership.findUnique({ where: { id, courseId } }));
  const outline = await outlineOf(courseId);
  const standing = await standingOf(outline, student, asStudent, now);
  // In an anonymous assignment, a link from a named student to their submission would reveal who is behind the alias.
  const anonymous = new Set(outline.assignments.flatMap(({ policy }) => (policy.anonymous ? policy.id : [])));
  for (const { problems } of standing.assignments.filter((assignment) => anonymous.has(assignment.id))) {
    for (const problem of problems) problem.submissionId = undefined;
  }
  for (const assignment of standing.assignments)
    if (assignment.rules.format === "survey") assignment.progress = undefined;
  return { name: student.name, dropped: student.dropped, standing };
}
