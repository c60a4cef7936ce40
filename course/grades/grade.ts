// Turns submissions, manual marks and the policy into a grade. It is pure. When it is given only what a student may
// see, its result reveals nothing more: even the choice of their best attempt then depends on nothing hidden.
import { hasOpened, isOverdue, type Terms } from "../assignments/terms";
import { rounded, sumOf } from "../formats/points";
import { daysLate } from "../formats/time";
import { gradeProblem, type ProblemWork, type Rules } from "./problem-grade";
import { gradeQuiz, type QuizGrade } from "./quiz-grade";

export interface AssignmentWork {
  terms: Terms;
  problems: ProblemWork[];
  /** How many times a survey was answered on time. */
  credits?: number;
}

export interface AssignmentGrade extends QuizGrade {
  terms: Terms;
  /** Undefined if the student is excused, or has no work yet and the assignment is not overdue. */
  earned?: number;
  /** The points available, not counting problems that are extra credit. */
  possible: number;
  /** What the assignment adds to the points that the course is out of: `possible`, or else 0. */
  owed: number;
  graceDays: number;
}

export interface Grade {
  earned: number;
  /** The points available in assignments that have opened, not counting excused work and extra credit. */
  possible: number;
  graceLeft: number;
  assignments: AssignmentGrade[];
}

export function possibleIn(problems: Pick<ProblemWork, "points" | "extraCredit" | "pool">[]): number {
  return sumOf(problems, ({ points, extraCredit, pool }) => (extraCredit ? 0 : points * (pool?.chance ?? 1)));
}

function gradeProblems(problems: ProblemWork[], rules: Rules): QuizGrade {
  if (rules.terms.format === "quiz") return gradeQuiz(problems, rules);
  return { problems: problems.map((work) => gradeProblem(work, work.attempts, rules)) };
}

/** Spends the fewest grace days that give the highest score. */
function gradeAssignment(
  { terms, problems, credits }: AssignmentWork,
  graceLeft: number,
  zone: string,
  now: Date,
): Omit<AssignmentGrade, "owed"> {
  const possible = possibleIn(problems);
  const spending = (graceDays: number): Omit<AssignmentGrade, "owed"> & { earned: number } => {
    const grades = gradeProblems(problems, { terms, graceDays, zone });
    return { terms, earned: sumOf(grades.problems, ({ earned }) => earned), possible, graceDays, ...grades };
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
    const { terms, earned, possible } = grade;
    const isOwed = !terms.excused && !terms.extraCredit && (earned !== undefined || hasOpened(terms, now));
    assignments[index] = { ...grade, owed: isOwed ? possible : 0 };
    graceLeft -= grade.graceDays;
  }
  return {
    earned: sumOf(assignments, ({ earned }) => earned),
    possible: sumOf(assignments, ({ owed }) => owed),
    graceLeft,
    assignments,
  };
}
