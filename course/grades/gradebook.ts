// A page of the gradebook: filtered, sorted, and with what staff should know before they export it.
import { authorize, type User } from "../access/authorize";
import { database } from "../database/connection";
import type { Membership } from "../database/generated/client";
import { bySection, matches, type Search, sectionsAmong, unclaimedDuplicatesAmong } from "../people/search";
import { studentsOf } from "../people/students";
import { type Row, type Table, tableOf } from "./table";

interface Sorting {
  /** "section", "total", "percent", or the id of an assignment or a category. Without it, the order is by name. */
  sort?: string;
  /** "desc" reverses the order. */
  order?: string;
}

/** Puts students, who come in the order of names, in an order that needs no grades. */
function sortedStudents(students: Membership[], { sort, order }: Sorting): Membership[] {
  if (sort === "section") return students.toSorted((a, b) => (order === "desc" ? bySection(b, a) : bySection(a, b)));
  return order === "desc" ? students.toReversed() : students;
}

/** Students with no figure in the column come last in both directions, and ties stay in the order of names. */
function sortedRows({ columns, rows }: Table, { sort, order }: Sorting): Row[] {
  const sign = order === "desc" ? -1 : 1;
  const column = columns.findIndex(({ id }) => id === sort);
  const figureOf = (row: Row): number | undefined => {
    if (sort === "total") return row.earned;
    if (sort === "percent") return row.percent;
    const earned = row.cells[column]?.earned;
    return earned === "excused" ? undefined : (earned ?? row.categories.find(({ id }) => id === sort)?.percent);
  };
  const rank = (row: Row): number => sign * (figureOf(row) ?? sign * Number.MAX_SAFE_INTEGER);
  return rows.toSorted((a, b) => rank(a) - rank(b));
}

export const GRADEBOOK_PAGE = 100;

export interface Gradebook extends Table {
  /** How many students match the search, on all pages together. */
  matching: number;
  sections: string[];
  unreleased: number;
  /** The titles of released assignments whose points count for nothing in the percentage. */
  uncounted: string[];
  /**
   * How many students joined with the course code, and have not yet claimed the roster entry that has their address.
   */
  shadowed: number;
  /** How many students lack each of the keys on which other systems match. */
  lacking: Record<"email" | "studentId" | "login", number>;
}

/** Extra credit is a share of its category's points, so it is lost in a category that has no others. */
function uncountedIn({ scheme, columns }: Table): string[] {
  if (scheme.categories.length === 0) return [];
  const running = new Set(columns.flatMap((one) => (!one.extraCredit && one.possible > 0 && one.categoryId) || []));
  return columns.filter(({ categoryId }) => !running.has(categoryId ?? "")).map(({ title }) => title);
}

/** Pages count from 0. */
export async function gradebookOf(
  user: User,
  courseId: string,
  search: Search & Sorting,
  page: number,
): Promise<Gradebook> {
  await authorize(user, courseId, "review");
  const students = await studentsOf(courseId);
  const chosen = students.filter((student) => matches(student, search));
  const without = (key: keyof Gradebook["lacking"]): number => chosen.filter((student) => !student[key]).length;
  const onPage = <One>(all: One[]): One[] => all.slice(page * GRADEBOOK_PAGE, (page + 1) * GRADEBOOK_PAGE);
  // Unless the order goes by grades, only the students on this page need grading.
  const isByGrades = Boolean(search.sort) && search.sort !== "section";
  const table = await tableOf(courseId, isByGrades ? chosen : onPage(sortedStudents(chosen, search)));
  return {
    ...table,
    rows: isByGrades ? onPage(sortedRows(table, search)) : table.rows,
    uncounted: uncountedIn(table),
    matching: chosen.length,
    sections: sectionsAmong(students),
    unreleased: await database().assignment.count({ where: { courseId, released: false } }),
    shadowed: unclaimedDuplicatesAmong(students).size,
    lacking: { email: without("email"), studentId: without("studentId"), login: without("login") },
  };
}
