// The table of every student's grades.
import { authorize, type User } from "../access/authorize";
import { database } from "../database/connection";
import type { Membership } from "../database/generated/client";
import { percent } from "../formats/points";
import { matches, type Search, sectionsAmong, unclaimedDuplicatesAmong } from "../people/search";
import { studentsOf } from "../people/students";
import { possibleIn } from "./grade";
import { gradesOf } from "./load";
import { type Outline, outlineOf } from "./outline";
import { hasUnmarked, type ProblemGrade } from "./problem-grade";

export interface Column {
  id: string;
  title: string;
  possible: number;
  extraCredit: boolean;
}

interface Cell {
  /** Undefined if there is no grade yet. */
  earned: number | "excused" | undefined;
  daysLate: number;
  /** Whether a written answer is still waiting to be marked. */
  isUnmarked: boolean;
}

export interface Row {
  student: Membership;
  cells: Cell[];
  earned: number;
  possible: number;
  percent: number | undefined;
}

export interface Table {
  columns: Column[];
  rows: Row[];
}

/**
 * Builds the table that both the page and the exports use. It has a column for each assignment or, with `byProblem`,
 * for each problem.
 */
export async function tableOf(outline: Outline, students: Membership[], byProblem = false): Promise<Table> {
  const counting = {
    ...outline,
    assignments: outline.assignments.filter(({ policy }) => policy.format !== "survey" || policy.credit > 0),
  };
  const columns = counting.assignments.flatMap(({ policy: { id, title, format, extraCredit }, problems }): Column[] => {
    if (!byProblem || format === "survey")
      return [{ id, title, possible: possibleIn(problems), extraCredit: extraCredit || format === "survey" }];
    return problems.map((problem) => ({
      id: problem.id,
      title: `${title}: ${problem.info.title}`,
      possible: problem.points,
      extraCredit: extraCredit || problem.extraCredit,
    }));
  });
  const rows: Row[] = [];
  for await (const [student, { assignments, earned, possible }] of gradesOf(counting, students)) {
    const cells = assignments.flatMap(({ terms, problems, ...whole }): Cell[] => {
      const cellOf = (earned: number | undefined, parts: ProblemGrade[]): Cell => ({
        earned: terms.excused ? "excused" : earned,
        daysLate: Math.max(0, ...parts.map(({ daysLate }) => daysLate)),
        isUnmarked: !terms.excused && parts.some(hasUnmarked),
      });
      if (!byProblem || terms.format === "survey") return [cellOf(whole.earned, problems)];
      return problems.map((problem) => cellOf(problem.earned, [problem]));
    });
    rows.push({ student, cells, earned, possible, percent: percent(earned, possible) });
  }
  return { columns, rows };
}

export const GRADEBOOK_PAGE = 100;

export interface Gradebook extends Table {
  /** How many students match the search, on all pages together. */
  matching: number;
  sections: string[];
  unreleased: number;
  /**
   * How many students joined with the course code, and have not yet claimed the roster entry that has their address.
   */
  shadowed: number;
  /** How many students lack each of the keys on which other systems match. */
  lacking: Record<"email" | "studentId" | "login", number>;
}

/** Pages count from 0. */
export async function gradebookOf(user: User, courseId: string, search: Search, page: number): Promise<Gradebook> {
  await authorize(user, courseId, "review");
  const [outline, students] = await Promise.all([outlineOf(courseId), studentsOf(courseId)]);
  const chosen = students.filter((student) => matches(student, search));
  const without = (key: keyof Gradebook["lacking"]): number => chosen.filter((student) => !student[key]).length;
  return {
    ...(await tableOf(outline, chosen.slice(page * GRADEBOOK_PAGE, (page + 1) * GRADEBOOK_PAGE))),
    matching: chosen.length,
    sections: sectionsAmong(students),
    unreleased: await database().assignment.count({ where: { courseId, released: false } }),
    shadowed: unclaimedDuplicatesAmong(students).size,
    lacking: { email: without("email"), studentId: without("studentId"), login: without("login") },
  };
}
