import { authorize, type User } from "../access";
import type { Membership } from "../database/generated/client";
import { matches, type Search, sectionsAmong } from "../people/search";
import { site } from "../site";
import { percent, rounded } from "./figures";
import { gradesOf, type Outline, outlineOf, studentsOf } from "./load";

export interface Column {
  id: string;
  title: string;
  possible: number;
  extraCredit: boolean;
}

interface Cell {
  /** None if there is no grade yet. */
  earned: number | "excused" | undefined;
  daysLate: number;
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

/** What the screen shows and the exports write. Columns are assignments, or else their problems. */
export async function tableOf(outline: Outline, students: Membership[], byProblem = false): Promise<Table> {
  const columns = outline.assignments.flatMap(({ policy: { id, title, extraCredit }, problems }): Column[] => {
    if (byProblem) {
      return problems.map((problem) => ({
        id: problem.id,
        title: `${title}: ${problem.info.title}`,
        possible: problem.points,
        extraCredit: extraCredit || problem.extraCredit,
      }));
    }
    const possible = rounded(problems.reduce((sum, problem) => sum + (problem.extraCredit ? 0 : problem.points), 0));
    return [{ id, title, possible, extraCredit }];
  });
  const rows: Row[] = [];
  for await (const [student, { assignments, earned, possible }] of gradesOf(outline, students)) {
    const cells = assignments.flatMap(({ terms, problems, ...whole }): Cell[] => {
      const parts = byProblem
        ? problems
        : [{ ...whole, daysLate: Math.max(0, ...problems.map(({ daysLate }) => daysLate)) }];
      return parts.map((part) => ({ earned: terms.excused ? "excused" : part.earned, daysLate: part.daysLate }));
    });
    rows.push({ student, cells, earned, possible, percent: percent(earned, possible) });
  }
  return { columns, rows };
}

export const GRADEBOOK_PAGE = 100;

export interface Gradebook extends Table {
  /** On all pages. */
  matching: number;
  sections: string[];
  unreleased: number;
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
    unreleased: await site().db.assignment.count({ where: { courseId, released: false } }),
    lacking: { email: without("email"), studentId: without("studentId"), login: without("login") },
  };
}
