// Turns submissions, manual marks and the policy into a grade. It is pure. When it is given only what a student may
// see, its result reveals nothing more: even the choice of their best attempt then depends on nothing hidden.
import { hasOpened, isOverdue, type Terms } from "../assignments/terms";
import { rounded } from "../formats/points";
import { daysLate } from "../formats/time";

export interface Attempt {
  id: string;
  /** When the server received the submission, in milliseconds since the epoch. */
  at: number;
  /** The share of the problem's points that it earned, from 0 to 1. It is undefined until the attempt is graded. */
  share: number | undefined;
  /**
   * For an answer to a question: the quiz in which it was given, and a hash of the answer, which is empty if the answer
   * is blank.
   */
  quizId?: string;
  digest?: string;
}

export interface Marks {
  /** The sum of the rubric items. */
  adjustment: number;
  override: number | null;
  /** The submission on which the marks were given. */
  submissionId?: string | null;
}

interface ProblemWork {
  id: string;
  points: number;
  extraCredit: boolean;
  /** `chance` is the probability that a sitting draws this question from its pool. */
  pool?: { name: string; chance: number };
  /** Whether the problem is a question that is answered in a quiz's sittings. */
  isInQuiz?: boolean;
  /** Whether staff mark the answers by hand. */
  isManual?: boolean;
  /** Oldest first. Attempts that cannot count may be left out. */
  attempts: readonly Attempt[];
  marks?: Marks;
}

export interface AssignmentWork {
  terms: Terms;
  problems: ProblemWork[];
  /** How many times a survey was answered on time. */
  credits?: number;
}

export interface ProblemGrade {
  work: ProblemWork;
  /** Undefined if there is neither a graded attempt nor an override. */
  earned?: number;
  counted?: Attempt;
  /** Whether the answer is waiting for staff to mark it. */
  isUnmarked?: boolean;
  daysLate: number;
  /** The late penalty in percent, after grace days. */
  penalty: number;
}

export interface AssignmentGrade {
  terms: Terms;
  /** Undefined if the student is excused, or has no work yet and the assignment is not overdue. */
  earned?: number;
  /** The points available, not counting problems that are extra credit. */
  possible: number;
  graceDays: number;
  problems: ProblemGrade[];
}

export interface Grade {
  earned: number;
  /** The points available in assignments that have opened, not counting excused work and extra credit. */
  possible: number;
  graceLeft: number;
  assignments: AssignmentGrade[];
}

const sum = <Item>(items: Item[], pointsOf: (item: Item) => number | undefined): number =>
  rounded(items.reduce((total, item) => total + (pointsOf(item) ?? 0), 0));

export function possibleIn(problems: Pick<ProblemWork, "points" | "extraCredit" | "pool">[]): number {
  return sum(problems, ({ points, extraCredit, pool }) => (extraCredit ? 0 : points * (pool?.chance ?? 1)));
}

/**
 * Picks the one attempt that staff mark: the latest answer that is not blank. If that answer was given several times,
 * the first time counts.
 */
function latestWritten(attempts: readonly Attempt[]): readonly Attempt[] {
  const digest = attempts.findLast((attempt) => attempt.digest)?.digest;
  return digest ? attempts.filter((attempt) => attempt.digest === digest).slice(0, 1) : attempts.slice(-1);
}

/**
 * Keeps only as many grades from each pool as a sitting draws, best first. There can be more when staff override a
 * question that the sitting did not draw.
 */
function withinDraws(grades: ProblemGrade[]): ProblemGrade[] {
  return grades.map((grade) => {
    const { pool } = grade.work;
    if (!pool || grade.earned === undefined) return grade;
    const peers = grades.filter(({ work }) => work.pool?.name === pool.name);
    const rank = peers.toSorted((a, b) => (b.earned ?? -1) - (a.earned ?? -1)).indexOf(grade);
    return rank < Math.round(pool.chance * peers.length) ? grade : { ...grade, earned: undefined };
  });
}

function gradeProblem(
  work: ProblemWork,
  terms: Terms,
  graceDays: number,
  zone: string,
  attempts = work.attempts,
): ProblemGrade {
  const { points, marks } = work;
  let grade: ProblemGrade = { work, daysLate: 0, penalty: 0 };
  for (const attempt of work.isManual ? latestWritten(attempts) : attempts) {
    if (attempt.share === undefined) continue;
    const late = daysLate(attempt.at, terms.dueAt, zone);
    const penalty = Math.min(100, rounded(terms.latePenalty * Math.max(0, late - graceDays)));
    const earned = rounded(
      Math.max(0, points * attempt.share + (marks?.adjustment ?? 0)) * (1 - penalty / 100),
      points,
    );
    // When two attempts earn the same, the newer counts unless it is more days late.
    const isBest =
      grade.earned === undefined || earned > grade.earned || (earned === grade.earned && late <= grade.daysLate);
    if (isBest || terms.counts === "latest") grade = { work, earned, counted: attempt, daysLate: late, penalty };
  }
  const digest = work.isManual && grade.counted?.digest;
  if (digest)
    grade.isUnmarked =
      typeof marks?.override !== "number" &&
      work.attempts.find(({ id }) => id === marks?.submissionId)?.digest !== digest;
  return typeof marks?.override === "number" ? { ...grade, earned: marks.override, penalty: 0 } : grade;
}

/** In a quiz, one whole sitting counts. The answers of a sitting are recognised by having the same time of receipt. */
function gradeProblems(problems: ProblemWork[], terms: Terms, graceDays: number, zone: string): ProblemGrade[] {
  // A written answer need not be written again in a resit, unless a pool may ask another in its place.
  const isTiedToSitting = ({ isInQuiz, isManual, pool }: ProblemWork): boolean =>
    Boolean(isInQuiz && (!isManual || pool));
  const asOf = (time?: number): ProblemGrade[] =>
    problems.map((work) =>
      gradeProblem(
        work,
        terms,
        graceDays,
        zone,
        isTiedToSitting(work) ? work.attempts.filter(({ at }) => at === time) : undefined,
      ),
    );
  if (terms.format !== "quiz") return asOf();
  const times = new Set(problems.flatMap(({ isInQuiz, attempts }) => (isInQuiz ? attempts.map(({ at }) => at) : [])));
  const [first = withinDraws(asOf()), ...later] = [...times]
    .sort((a, b) => a - b)
    .map((time) => withinDraws(asOf(time)));
  const total = (grades: ProblemGrade[]): number => sum(grades, ({ earned }) => earned);
  const lateness = (grades: ProblemGrade[]): number => Math.max(...grades.map((grade) => grade.daysLate));
  const isBetter = (next: ProblemGrade[], best: ProblemGrade[]): boolean =>
    total(next) > total(best) || (total(next) === total(best) && lateness(next) <= lateness(best));
  return later.reduce((best, next) => (terms.counts === "latest" || isBetter(next, best) ? next : best), first);
}

/** Spends the fewest grace days that give the highest score. */
function gradeAssignment(
  { terms, problems, credits }: AssignmentWork,
  graceLeft: number,
  zone: string,
  now: Date,
): AssignmentGrade {
  const possible = possibleIn(problems);
  const spending = (graceDays: number): AssignmentGrade & { earned: number } => {
    const grades = gradeProblems(problems, terms, graceDays, zone);
    return { terms, earned: sum(grades, ({ earned }) => earned), possible, graceDays, problems: grades };
  };
  let best = spending(0);
  if (terms.excused) return { ...best, earned: undefined };
  if (terms.format === "survey")
    return { ...best, earned: credits && terms.credit ? rounded(credits * terms.credit) : undefined };
  const isAnyLate = problems.some(({ attempts }) => daysLate(attempts.at(-1)?.at ?? 0, terms.dueAt, zone) > 0);
  for (let days = 1; isAnyLate && days <= Math.min(graceLeft, terms.graceLimit); days++) {
    const next = spending(days);
    if (next.earned > best.earned) best = next;
  }
  if (best.problems.some(({ earned }) => earned !== undefined)) return best;
  const isWaiting = problems.some(({ attempts }) => attempts.length > 0);
  return { ...best, earned: isOverdue(terms, now) && !isWaiting ? 0 : undefined };
}

/** Grace days go to assignments in the order of these times. */
export const dueTimeOf = ({ dueAt }: Terms): number => dueAt?.getTime() ?? 0;

export function gradeOf(work: AssignmentWork[], course: { zone: string; graceDays: number }, now: Date): Grade {
  const assignments = new Array<AssignmentGrade>(work.length);
  let graceLeft = course.graceDays;
  for (const [index, one] of [...work.entries()].sort(([, a], [, b]) => dueTimeOf(a.terms) - dueTimeOf(b.terms))) {
    const grade = gradeAssignment(one, graceLeft, course.zone, now);
    assignments[index] = grade;
    graceLeft -= grade.graceDays;
  }
  const owed = ({ terms, earned, possible }: AssignmentGrade): number =>
    terms.excused || terms.extraCredit || (earned === undefined && !hasOpened(terms, now)) ? 0 : possible;
  return { earned: sum(assignments, ({ earned }) => earned), possible: sum(assignments, owed), graceLeft, assignments };
}
