// Grades one student's attempts at one problem. It is pure.
import type { Terms } from "../assignments/terms";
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
}

export interface ProblemWork {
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
  /** The marks that apply to every attempt. */
  marks?: Marks;
  /** The marks that apply to one answer, which is written or in a quiz, by `answerKey`. */
  answerMarks?: ReadonlyMap<string, Marks>;
}

interface AttemptGrade {
  attempt: Attempt;
  earned: number;
  daysLate: number;
  /** The late penalty in percent, after grace days. */
  penalty: number;
  isOverridden: boolean;
  /** Whether it is a written answer that staff have yet to mark. */
  isUnmarked: boolean;
}

export interface ProblemGrade extends Omit<AttemptGrade, "attempt" | "earned"> {
  work: ProblemWork;
  /** Undefined if there is neither a graded attempt nor an override. */
  earned?: number;
  counted?: Attempt;
  /** The distinct written answers that count, or could once they are marked. None is blank. */
  answers: readonly AttemptGrade[];
}

/** What decides lateness, and the attempt that counts. */
export interface Rules {
  terms: Terms;
  /** The grace days that are spent on the assignment. */
  graceDays: number;
  zone: string;
}

/** Identifies an answer among a student's answers to one question. The same text has the same key. */
export const answerKey = (digest: string | null | undefined): string => digest || "blank";

export const hasUnmarked = ({ answers }: ProblemGrade): boolean => answers.some(({ isUnmarked }) => isUnmarked);

function gradeAttempt(work: ProblemWork, attempt: Attempt, { terms, graceDays, zone }: Rules): AttemptGrade {
  const { points, marks } = work;
  const own = work.answerMarks?.get(answerKey(attempt.digest));
  const late = daysLate(attempt.at, terms.dueAt, zone);
  const penalty = Math.min(100, rounded(terms.latePenalty * Math.max(0, late - graceDays)));
  const beforePenalty = points * (attempt.share ?? 0) + (marks?.adjustment ?? 0) + (own?.adjustment ?? 0);
  const override = own?.override ?? null;
  return {
    attempt,
    earned: override ?? rounded(Math.max(0, beforePenalty) * (1 - penalty / 100), points),
    daysLate: late,
    penalty: override === null ? penalty : 0,
    isOverridden: override !== null,
    isUnmarked: Boolean(work.isManual && attempt.digest && !own),
  };
}

/**
 * Picks the written answers that may count. An answer that was given several times is dated by the first. So that staff
 * need not mark every draft, an unmarked answer is replaced by a later one that is no more days late.
 */
function standingAnswers(grades: AttemptGrade[], { counts }: Terms): AttemptGrade[] {
  const byLastGiven = new Map<string, AttemptGrade>();
  for (const grade of grades) {
    const { digest } = grade.attempt;
    if (!digest) continue;
    const first = byLastGiven.get(digest) ?? grade;
    byLastGiven.delete(digest);
    byLastGiven.set(digest, first);
  }
  const answers = [...byLastGiven.values()];
  if (counts === "latest") return answers.slice(-1);
  return answers.filter(
    (one, index) => !one.isUnmarked || answers.slice(index + 1).every((later) => later.daysLate > one.daysLate),
  );
}

/** When two attempts earn the same, the newer counts unless it is more days late. */
export function countsOver(
  newer: { earned: number; daysLate: number },
  older: { earned: number; daysLate: number },
  { counts }: Terms,
): boolean {
  if (counts === "latest" || newer.earned > older.earned) return true;
  return newer.earned === older.earned && newer.daysLate <= older.daysLate;
}

export function gradeProblem(work: ProblemWork, attempts: readonly Attempt[], rules: Rules): ProblemGrade {
  const grades = attempts
    .filter(({ share }) => share !== undefined)
    .map((attempt) => gradeAttempt(work, attempt, rules));
  const answers = work.isManual ? standingAnswers(grades, rules.terms) : [];
  let best: AttemptGrade | undefined;
  for (const grade of answers.length > 0 ? answers : grades)
    if (!best || countsOver(grade, best, rules.terms)) best = grade;
  const grade = {
    work,
    earned: best?.earned,
    counted: best?.attempt,
    daysLate: best?.daysLate ?? 0,
    penalty: best?.penalty ?? 0,
    isOverridden: best?.isOverridden ?? false,
    isUnmarked: best?.isUnmarked ?? false,
    answers,
  };
  if (typeof work.marks?.override !== "number") return grade;
  const overridden = { earned: work.marks.override, penalty: 0, isOverridden: true, isUnmarked: false };
  return { ...grade, ...overridden, answers: answers.map((answer) => ({ ...answer, ...overridden })) };
}
