// Recognises the header and the columns of a file that has a row for each student.
import { isEmail } from "../formats/input";
import { fieldsOf, headerKey, LABELS } from "../roster/columns";
import { KEY_NAMES, type Matcher } from "../roster/match";
import { addressesIn, type Layout } from "../roster/sheet";
import type { Row } from "../roster/table";
import type { OwnColumns } from "./plan";

/** The field of a column whose cells may be student ids, logins or addresses. */
export const ANY_KEY = "anyKey";

const { section: _, role: __, ...names } = LABELS;
export const STUDENT_LABELS: Record<string, string> = { ...names, [ANY_KEY]: "Id, login or e-mail" };

export const isKey = (field: string | undefined): boolean => [...KEY_NAMES, ANY_KEY].some((key) => key === field);

export function layoutOf(own: OwnColumns, match: Matcher): Layout<string> {
  const isSomeone = (cell: string): boolean =>
    addressesIn(cell).length > 0 || match({ studentId: cell, login: cell.toLowerCase() }).candidates.length > 0;
  const byTitle = (titles: string[], warnings: string[]): (string | undefined)[] => {
    const student = fieldsOf(titles, warnings).map((field) => (field && field in STUDENT_LABELS ? field : undefined));
    const rest = own.fieldsOf(
      titles.map((title, index) => (isKey(student[index]) ? "" : title)),
      warnings,
    );
    // A problem may be called "First", which would otherwise head the first names.
    return student.map((field, index) => rest[index] ?? field);
  };
  /** Finds the only column that mostly holds keys. A column headed "Student" may hold them in place of names. */
  const keyColumn = (titles: string[], fields: (string | undefined)[], samples: Row[]): number | undefined => {
    const [only, other] = [...titles.keys()].filter((index) => {
      const cells = samples.flatMap((row) => row.cells[index] || []);
      const isFree = !fields[index] || headerKey(titles[index] as string) === "student";
      return isFree && cells.length > 0 && cells.filter(isSomeone).length * 2 >= cells.length;
    });
    return other === undefined ? only : undefined;
  };
  return {
    fields: Object.keys({ ...STUDENT_LABELS, ...own.labels }),
    isPerson: ({ cells }) => cells.some(isSomeone),
    isHeader(cells) {
      const known = byTitle(cells, []).filter(Boolean);
      const isLoneHeading = cells.length === 1 && headerKey(cells[0] as string) === "student";
      return (known.length > 1 || known.some(isKey) || isLoneHeading) && !cells.some(isEmail);
    },
    fieldsOf(titles, samples, warnings) {
      const fields = byTitle(titles, warnings);
      const index = fields.some(isKey) ? undefined : keyColumn(titles, fields, samples);
      return index === undefined ? fields : fields.with(index, ANY_KEY);
    },
  };
}
