// The table of students' grades that the gradebook and the exports share.
import type { Membership } from "../database/generated/client";
import { type CourseGrade, courseGradeOf, type Scheme } from "./course-grade";
import { possibleIn } from "./grade";
import { gradesOf } from "./load";
import { outlineOf } from "./outline";
import { hasUnmarked, type ProblemGrade } from "./problem-grade";
import { schemeOf } from "./scheme";

export interface Column {
  id: string;
  title: string;
  possible: number;
  extraCredit: boolean;
  categoryId: string | null;
}

interface Cell {
  /** Undefined if there is no grade yet. */
  earned: number | "excused" | undefined;
  daysLate: number;
  /** Whether a written answer is still waiting to be marked. */
  isUnmarked: boolean;
  /** Whether it is one of the lowest in its category, and so left out. */
  isDropped: boolean;
}

export interface Row extends CourseGrade {
  student: Membership;
  cells: Cell[];
  earned: number;
  possible: number;
}

export interface Table {
  scheme: Scheme;
  columns: Column[];
  rows: Row[];
}

/** Such work has no grade yet, and an export must not pass it on as a 0. */
function isAllUnmarked(parts: ProblemGrade[]): boolean {
  return (
    parts.some(({ isUnmarked }) => isUnmarked) &&
    parts.every(({ isUnmarked, earned }) => isUnmarked || earned === undefined)
  );
}

/**
 * The table has a column for each released assignment or, with `byProblem`, for each of their problems.
 */
export async function tableOf(courseId: string, students: Membership[], byProblem = false): Promise<Table> {
  const [outline, scheme] = await Promise.all([outlineOf(courseId), schemeOf(courseId)]);
  const counting = {
    ...outline,
    assignments: outline.assignments.filter(({ policy }) => policy.format !== "survey" || policy.credit > 0),
  };
  const columns = counting.assignments.flatMap(
    ({ policy: { id, title, format, extraCredit, categoryId }, problems }): Column[] => {
      if (!byProblem || format === "survey")
        return [
          { id, title, categoryId, possible: possibleIn(problems), extraCredit: extraCredit || format === "survey" },
        ];
      return problems.map((problem) => ({
        id: problem.id,
        categoryId,
        title: `${title}: ${problem.info.title}`,
        possible: problem.points,
        extraCredit: extraCredit || problem.extraCredit,
      }));
    },
  );
  const rows: Row[] = [];
  for await (const [student, grade] of gradesOf(counting, students)) {
    const { assignments, earned, possible } = grade;
    const overall = courseGradeOf(grade, scheme);
    const cells = assignments.flatMap(({ terms, problems, ...whole }): Cell[] => {
      const cellOf = (earned: number | undefined, parts: ProblemGrade[]): Cell => ({
        earned: terms.excused ? "excused" : isAllUnmarked(parts) ? undefined : earned,
        daysLate: Math.max(0, ...parts.map(({ daysLate }) => daysLate)),
        isDropped: overall.categories.some(({ dropped }) => dropped.includes(terms.id)),
        isUnmarked: !terms.excused && parts.some(hasUnmarked),
      });
      if (!byProblem || terms.format === "survey") return [cellOf(whole.earned, problems)];
      return problems.map((problem) => cellOf(problem.earned, [problem]));
    });
    rows.push({ student, cells, earned, possible, ...overall });
  }
  return { scheme, columns, rows };
}
