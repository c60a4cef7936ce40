import { rounded } from "../formats/points";

/** A Markdown table whose first column is headed "Points". The second group is its rows. */
const TABLE = /^(\| *Points *\|[^\n]*\n\|[ :|-]+\r?\n)((?:\| *[\d.]+ *\|[^\n]*(?:\n|$))+)/m;
const FIRST_CELL = /(?<=^\| *)[\d.]+/gm;

/**
 * A statement lists its rules with the points of the problem's own checks, and an assignment may make the problem worth
 * more or less. This multiplies that list by `scale`, so that the page has one scale. A table is taken for that list
 * only if it adds up to one of `totals`.
 */
export function withScaledPoints(statement: string, scale: number, totals: number[]): string {
  if (scale === 1) return statement;
  return statement.replace(TABLE, (table, head: string, rows: string) => {
    const sum = (rows.match(FIRST_CELL) ?? []).reduce((total, points) => total + Number(points), 0);
    if (!totals.some((total) => rounded(total) === rounded(sum))) return table;
    return head + rows.replace(FIRST_CELL, (points) => String(rounded(Number(points) * scale)));
  });
}
