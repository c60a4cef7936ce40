import { stringify } from "csv-stringify/sync";

export type Field = string | number | null | undefined;

/** Text that begins like a formula gets an apostrophe, which makes a spreadsheet keep it as text. */
export function toCsv(rows: Field[][], bom = false): string {
  return stringify(rows, { bom, escape_formulas: true, record_delimiter: "windows", quoted_match: /[;\t\r\n]/ });
}

/** Removes the apostrophe that `toCsv` puts before text that begins like a formula. */
export const withoutFormulaGuard = (text: string): string => text.replace(/^'(?=[=+\-@＝＋－＠])/, "");
