// Turns the bytes of a CSV, text or .xlsx file into rows of cells.
import { parse } from "csv-parse/sync";
import { withoutFormulaGuard } from "../formats/csv";
import { decode } from "../formats/decode";
import { Refusal } from "../refusal";
import { readWorkbook } from "./workbook";

export interface Row {
  /** The row's number as a spreadsheet or an editor shows it. */
  number: number;
  cells: string[];
}

export interface Table {
  /** The rows that are not empty. */
  rows: Row[];
  warnings: string[];
  /** The cells that a workbook holds as numbers. */
  numbers?: Set<string>;
}

type HeaderTest = (cells: string[]) => boolean;

const MAX_BYTES = 5 * 2 ** 20;

function cleanCell(cell: string): string {
  const text = cell
    .replace(/[\u200b\u200e\u200f\u202a-\u202e]/g, "")
    .replace(/\s+/g, " ")
    .trim()
    .normalize();
  // ="001234" is how some systems keep leading zeros from Excel.
  return withoutFormulaGuard(text.replace(/^="(.*)"$/, "$1"));
}

const filled = (rows: Row[]): Row[] => rows.filter(({ cells }) => cells.some(Boolean));

function split(text: string, delimiter: string, most?: number): Row[] | Refusal {
  let number = 1;
  const rows: Row[] = [];
  // A space between the delimiter and a quote is common in typed files.
  const tight = text
    .replace(new RegExp(`(^|[${delimiter}])[ \u00a0]+"`, "gm"), '$1"')
    .replace(new RegExp(`"[ \u00a0]+([${delimiter}]|$)`, "gm"), '"$1');
  try {
    parse(tight, {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      to: most,
      on_record: (cells: string[], { lines }) => {
        rows.push({ number, cells: cells.map(cleanCell) });
        number = lines + 1;
        return cells;
      },
    });
  } catch {
    return new Refusal(`Row ${number} opens a quotation mark that is never closed.`);
  }
  return filled(rows);
}

/**
 * Splits text by the delimiter that reveals a header, or else by the one that splits the most rows. A comma loses a
 * tie, because names contain commas.
 */
function delimited(text: string, isHeader: HeaderTest): Row[] {
  const score = (delimiter: string): number => {
    const sample = split(text, delimiter, 30);
    if (sample instanceof Refusal) return text.includes(delimiter) ? 0.5 : 0;
    const wide = sample.filter(({ cells }) => cells.length > 1);
    return (wide.some(({ cells }) => isHeader(cells)) ? 1000 : 0) + wide.length;
  };
  const [delimiter = ","] = ["\t", ";", "|", ","].sort((a, b) => score(b) - score(a));
  const rows = split(text, delimiter);
  if (rows instanceof Refusal) throw rows;
  return rows;
}

async function workbook(bytes: Buffer, isHeader: HeaderTest): Promise<Table> {
  const { sheets, numbers } = await readWorkbook(bytes);
  const used = sheets
    .map(({ name, rows }) => ({
      name,
      rows: filled(rows.map((cells, index) => ({ number: index + 1, cells: cells.map(cleanCell) }))),
    }))
    .filter(({ rows }) => rows.length > 0);
  const chosen = used.find(({ rows }) => rows.some(({ cells }) => isHeader(cells))) ?? used[0];
  const warnings = used.length > 1 ? [`The workbook has ${used.length} sheets. Only "${chosen?.name}" was read.`] : [];
  return { rows: chosen?.rows ?? [], warnings, numbers };
}

/** Detects the format from the contents and not the name, because Blackboard's ".xls" file is really text. */
export async function readTable(bytes: Buffer, isHeader: HeaderTest, encoding?: string): Promise<Table> {
  if (bytes.length > MAX_BYTES) throw new Refusal("A file may be at most 5 MB.", 413);
  const magic = bytes.subarray(0, 4).toString("hex");
  if (magic === "504b0304") return workbook(bytes, isHeader);
  if (magic === "d0cf11e0")
    throw new Refusal("This is an old or encrypted Excel workbook. Save it as .xlsx or CSV, with no password.");
  const { text, warning } = decode(bytes, encoding);
  return { rows: delimited(text.replace(/^"?sep=."?\n/i, "\n"), isHeader), warnings: warning ? [warning] : [] };
}
