// Reads the sheets of an .xlsx file, with every cell as text.
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readExcelFile from "read-excel-file/node";
import { Refusal } from "../refusal";

export interface Workbook {
  sheets: { name: string; rows: string[][] }[];
  /** The cells that are held as numbers. */
  numbers: Set<string>;
}

const MAX_INFLATED_BYTES = 50 * 2 ** 20;

function filesIn(bytes: Buffer): Record<string, Uint8Array> {
  let inflated = 0;
  const filter = ({ originalSize }: { originalSize: number }): boolean => {
    inflated += originalSize;
    if (inflated > MAX_INFLATED_BYTES)
      throw new Refusal("The workbook is too large. Save the sheet that you need as CSV.", 413);
    return true;
  };
  return unzipSync(bytes, { filter });
}

const ERROR_OR_ISO_DATE = /(<(?:\w+:)?c\s[^<>]*\bt=)"[de]"(?=[^<>]*[^/<>]>|>)/g;

/**
 * Relabels two types of cell as text. The library would read a formula's error as an empty cell, and a date that is
 * stored in ISO form as a time in the server's zone.
 */
function withTextCells(bytes: Buffer): Buffer {
  const files = filesIn(bytes);
  let isChanged = false;
  for (const [path, content] of Object.entries(files)) {
    const xml = /worksheets\/[^/]+\.xml$/.test(path) ? strFromU8(content) : "";
    const relabelled = xml.replace(ERROR_OR_ISO_DATE, '$1"str"');
    if (relabelled === xml) continue;
    files[path] = strToU8(relabelled);
    isChanged = true;
  }
  return isChanged ? Buffer.from(zipSync(files, { level: 0 })) : bytes;
}

/**
 * A date cell has no zone, and the library gives what it shows as if that were UTC. It is stored as a fraction of a
 * day, so it needs rounding. A day alone is stored as its midnight, which is therefore written without a time.
 */
function dateText(date: Date): string {
  const [day, time] = new Date(Math.round(date.getTime() / 1000) * 1000).toISOString().split(/[T.]/);
  return time === "00:00:00" ? `${day}` : `${day} ${time?.replace(/:00$/, "")}`;
}

export async function readWorkbook(bytes: Buffer): Promise<Workbook> {
  const numbers = new Set<string>();
  const parseNumber = (written: string): string => {
    // Digits stay text, because a long id would lose some as a number. Other numbers are normalised, since they may be
    // stored as 1.2E8 or 1.1000000000000001.
    const text = /^\d+$/.test(written) ? written : String(Number(written));
    numbers.add(text);
    return text;
  };
  const textOf = (cell: unknown): string => (cell instanceof Date ? dateText(cell) : String(cell ?? ""));
  try {
    const sheets = await readExcelFile(withTextCells(bytes), { parseNumber });
    return {
      sheets: sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(textOf)) })),
      numbers,
    };
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : new Refusal("The file is damaged, or is not an .xlsx workbook. Save it as .xlsx or CSV.");
  }
}
