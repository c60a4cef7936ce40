// Grades a quiz, in which one whole sitting counts. It is pure.
import { sumOf } from "../formats/points";
import { countsOver, gradeProblem, type ProblemGrade, type ProblemWork, type Rules } from "./problem-grade";

interface SittingGrade {
  /** When the sitting was handed in, which is the time of each of its answers. */
  at: number;
  earned: number;
  daysLate: number;
  problems: ProblemGrade[];
}

export interface QuizGrade {
  /** The grades of the sitting that counts. Their `answers` also have those of the sittings that still could. */
  problems: ProblemGrade[];
  /** Oldest first. */
  sittings?: SittingGrade[];
  counted?: SittingGrade;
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

/** A code problem in a quiz is in no sitting, so all its attempts are graded with each. */
function gradesAt(time: number | undefined, problems: ProblemWork[], rules: Rules): ProblemGrade[] {
  return withinDraws(
    problems.map((work) =>
      gradeProblem(work, work.isInQuiz ? work.attempts.filter(({ at }) => at === time) : work.attempts, rules),
    ),
  );
}

export function gradeQuiz(problems: ProblemWork[], rules: Rules): QuizGrade {
  const times = new Set(problems.flatMap(({ isInQuiz, attempts }) => (isInQuiz ? attempts.map(({ at }) => at) : [])));
  if (times.size === 0) return { problems: gradesAt(undefined, problems, rules) };
  const sittings = [...times]
    .sort((a, b) => a - b)
    .map((at): SittingGrade => {
      const grades = gradesAt(at, problems, rules);
      const daysLate = Math.max(...grades.map((grade) => grade.daysLate));
      return { at, earned: sumOf(grades, ({ earned }) => earned), daysLate, problems: grades };
    });
  const counted = sittings.reduce((best, next) => (countsOver(next, best, rules.terms) ? next : best));
  const mayCount = rules.terms.counts === "latest" ? [counted] : sittings;
  const withAllAnswers = (grade: ProblemGrade, index: number): ProblemGrade => {
    if (!grade.work.isManual) return grade;
    const given = mayCount.flatMap((sitting) => sitting.problems[index]?.answers ?? []);
    const digests = given.map(({ attempt }) => attempt.digest);
    return { ...grade, answers: given.filter(({ attempt }, place) => digests.indexOf(attempt.digest) === place) };
  };
  return { problems: counted.problems.map(withAllAnswers), sittings, counted };
}
