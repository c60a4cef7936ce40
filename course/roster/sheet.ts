// Finds the header of a table that has a row for each person, and settles what each column holds.
import { Refusal } from "../refusal";
import { headerKey } from "./columns";
import { type Row, readTable } from "./table";

export interface ReadOptions {
  encoding?: string;
  /** Maps a column, named by its header or its number from 1, to a field or to "ignore". */
  columns?: Record<string, string>;
}

/** How to recognise the rows and columns of one kind of file. */
export interface Layout<Field extends string> {
  fields: Field[];
  isHeader(cells: string[]): boolean;
  /** Whether a row is plainly about a person, and so is not the header. */
  isPerson(row: Row): boolean;
  /** Gives the field of each column, from its title or else from `samples`, which are rows about people. */
  fieldsOf(titles: string[], samples: Row[], warnings: string[]): (Field | undefined)[];
}

export interface Column<Field extends string = string> {
  title: string;
  sample: string;
  field: Field | undefined;
}

export interface SheetRow<Field extends string> extends Row {
  /** Gives an empty text if no column holds the field. */
  cell(field: Field): string;
  /** Whether the row has more cells than the header, so that its cells may be in the wrong columns. */
  isRagged: boolean;
}

export interface Sheet<Field extends string> {
  titles: string[];
  fields: (Field | undefined)[];
  /** The rows under the header. */
  rows: SheetRow<Field>[];
  warnings: string[];
  /** The cells that a workbook holds as numbers. */
  numbers?: Set<string>;
}

/**
 * How many rows past the first person to search for the header. A title above the header may hold an address, such as
 * the instructor's.
 */
const TITLE_ROWS = 8;
const MAX_ROWS = 20_000;
const ADDRESS = /(?:mailto:)?([^\s<>(),;]+@[^\s<>(),;]+)/gi;
export const addressesIn = (text: string): string[] =>
  [...text.matchAll(ADDRESS)].map(([, address]) => address as string);

/**
 * Splits "Ada Lovelace <ada@example.edu>" into two cells. Several such pairs on one line, as in a mail header, become
 * several rows.
 */
function splitAddressList({ number, cells }: Row): Row[] {
  const line = cells.filter(Boolean).join(", ");
  const addresses = addressesIn(line);
  if (addresses.length === 0 || (addresses.length === 1 && cells.includes(addresses[0] as string)))
    return [{ number, cells }];
  const names = line
    .split(ADDRESS)
    .filter((_, index) => index % 2 === 0)
    .map((name) => name.replace(/^[\s,;>)"]+|[\s,;<("-]+$/g, ""));
  if (addresses.length > 1 && !line.includes("<") && names.some(Boolean)) return [{ number, cells }];
  return addresses.map((address, index) => ({
    number,
    cells: [names[index] || (addresses.length === 1 && names[1]) || "", address],
  }));
}

/**
 * Finds the header. If no row has headers that we know, it is the row just above the first person, provided that row
 * has several cells.
 */
function findHeader(rows: Row[], { isHeader, isPerson }: Layout<string>): Row | undefined {
  const first = rows.findIndex(isPerson);
  const known = rows.slice(0, first < 0 ? undefined : first + TITLE_ROWS).find(({ cells }) => isHeader(cells));
  const isWide = (row: Row | undefined): boolean => (row?.cells.filter(Boolean).length ?? 0) > 1;
  return known ?? (first < 0 ? rows.find(isWide) : [rows[first - 1]].find(isWide));
}

function remap<Field extends string>(
  fields: (Field | undefined)[],
  titles: string[],
  columns: Record<string, string>,
  known: Field[],
): void {
  for (const [column, wanted] of Object.entries(columns)) {
    const index = /^\d+$/.test(column)
      ? Number(column) - 1
      : titles.findIndex((title) => headerKey(title) === headerKey(column));
    if (!(index in titles)) throw new Refusal(`There is no column "${column}". The file has: ${titles.join(", ")}.`);
    const field = known.find((one) => one === wanted);
    if (!field && wanted !== "ignore")
      throw new Refusal(`"${wanted}" is not a field. Use ${known.join(", ")} or ignore.`);
    if (field && fields.includes(field)) fields[fields.indexOf(field)] = undefined;
    fields[index] = field;
  }
}

export async function readSheet<Field extends string>(
  bytes: Buffer,
  layout: Layout<Field>,
  { encoding, columns = {} }: ReadOptions,
): Promise<Sheet<Field>> {
  const { rows, warnings, numbers } = await readTable(bytes, layout.isHeader, encoding);
  const header = findHeader(rows, layout);
  const body = header
    ? rows.filter(({ number, cells }) => number > header.number && cells.join() !== header.cells.join())
    : rows.flatMap(splitAddressList);
  if (body.length === 0) throw new Refusal("The file has nobody in it.");
  if (body.length > MAX_ROWS) throw new Refusal(`A file may have at most ${MAX_ROWS} rows.`, 413);
  const width = header?.cells.length ?? Math.max(...body.map(({ cells }) => cells.length));
  const titles = Array.from({ length: width }, (_, index) => header?.cells[index] || `Column ${index + 1}`);
  const fields = layout.fieldsOf(titles, header ? body : body.filter(layout.isPerson), warnings);
  remap(fields, titles, columns, layout.fields);
  if (header && !layout.isHeader(header.cells))
    warnings.push(`Row ${header.number} was taken as the header: ${titles.join(", ")}.`);
  const withFields = ({ number, cells }: Row): SheetRow<Field> => ({
    number,
    cells,
    cell: (field) => cells[fields.indexOf(field)] ?? "",
    isRagged: cells.slice(width).some(Boolean),
  });
  return { titles, fields, rows: body.map(withFields), warnings, numbers };
}

/** Describes each column for the preview, with the first of its cells in `rows` that is not empty. */
export function columnsOf<Field extends string>({ titles, fields }: Sheet<Field>, rows: Row[]): Column<Field>[] {
  return titles.map((title, index) => ({
    title,
    sample: rows.find(({ cells }) => cells[index])?.cells[index] ?? "",
    field: fields[index],
  }));
}
