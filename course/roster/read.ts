// Turns a roster's rows into people. A row that cannot be read with certainty is left out and reported, and is never
// guessed at.
import { isEmail, normalEmail } from "../formats/input";
import { Refusal } from "../refusal";
import { FIELDS, type Field, fieldsOf, headerKey, isCanvas, isHeader } from "./columns";
import { type Row, readTable } from "./table";

export const KEYS = { studentId: "student id", login: "login", email: "e-mail address" } as const;
export type Key = keyof typeof KEYS;

export interface RosterEntry extends Record<Key | "surname" | "section", string | null> {
  row: number;
  name: string;
}

export interface Roster {
  columns: { title: string; sample: string; field: Field | undefined }[];
  people: RosterEntry[];
  warnings: string[];
  /** A sentence for each student's row that was left out. */
  faults: string[];
  /** Set if no row can be read until the user says what the columns hold. It is the message to show. */
  obstacle?: string;
  /** Whether the file is this site's plain gradebook export, whose rows are the course's people exactly as stored. */
  isOwnExport: boolean;
}

export interface ReadOptions {
  encoding?: string;
  /** Maps a column, named by its header or its number from 1, to a field or to "ignore". */
  columns?: Record<string, string>;
}

/**
 * How many rows past the first address to search for the header. A title above the header may hold an address, such as
 * the instructor's.
 */
const TITLE_ROWS = 8;
const MAX_PEOPLE = 20_000;
const ADDRESS = /(?:mailto:)?([^\s<>(),;]+@[^\s<>(),;]+)/gi;
const addressesIn = (text: string): string[] => [...text.matchAll(ADDRESS)].map(([, address]) => address as string);
const hasAddress = ({ cells }: Row): boolean => cells.some((cell) => cell.includes("@"));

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
 * Finds the header. If no row has headers that we know, it is the row just above the first address, provided that row
 * has several cells.
 */
function findHeader(rows: Row[]): Row | undefined {
  const first = rows.findIndex(hasAddress);
  const known = rows.slice(0, first < 0 ? undefined : first + TITLE_ROWS).find(({ cells }) => isHeader(cells));
  const isWide = (row: Row | undefined): boolean => (row?.cells.filter(Boolean).length ?? 0) > 1;
  return known ?? (first < 0 ? rows.find(isWide) : [rows[first - 1]].find(isWide));
}

/**
 * Guesses unknown columns from their contents. A column of addresses is the e-mail, and a single other column is the
 * name.
 */
function guess(fields: (Field | undefined)[], body: Row[]): void {
  const column = (index: number): string[] => body.flatMap(({ cells }) => cells[index] || []);
  const free = (): number[] => [...fields.keys()].filter((index) => !fields[index] && column(index).length > 0);
  const [addresses, secondMatch] = free().filter(
    (index) => column(index).filter((cell) => cell.includes("@")).length * 2 > column(index).length,
  );
  if (addresses !== undefined && secondMatch === undefined && !fields.includes("email")) fields[addresses] = "email";
  const [only, other] = free();
  const isNameless = !fields.some((field) => field && field !== "email");
  if (isNameless && only !== undefined && other === undefined && !/\d/.test(column(only)[0] ?? ""))
    fields[only] = "name";
}

function remap(fields: (Field | undefined)[], titles: string[], columns: Record<string, string>): void {
  for (const [column, wanted] of Object.entries(columns)) {
    const index = /^\d+$/.test(column)
      ? Number(column) - 1
      : titles.findIndex((title) => headerKey(title) === headerKey(column));
    if (!(index in titles)) throw new Refusal(`There is no column "${column}". The file has: ${titles.join(", ")}.`);
    const field = FIELDS.find((known) => known === wanted);
    if (!field && wanted !== "ignore")
      throw new Refusal(`"${wanted}" is not a field. Use ${FIELDS.join(", ")} or ignore.`);
    if (field && fields.includes(field)) fields[fields.indexOf(field)] = undefined;
    fields[index] = field;
  }
}

function nameOf(cell: (field: Field) => string): { name: string; surname: string | null } {
  const [whole, given, family] = [cell("name"), cell("firstName"), cell("lastName")];
  if (whole && given && !family) return { name: `${given} ${whole}`, surname: whole };
  if (whole && family && !given && !whole.includes(family)) return { name: `${whole} ${family}`, surname: family };
  if (given || !whole) return { name: `${given} ${family}`.trim(), surname: family || null };
  const [, last, first] = whole.match(/^([^,]+?) ?, ?(?!(?:[JS]r\.?|I+|IV)$)(.+)$/) ?? [];
  return last ? { name: `${first} ${last}`, surname: last } : { name: whole, surname: null };
}

/** Reads one row. Gives a string with the reason if the row cannot be read. */
function entryOf(row: number, cell: (field: Field) => string, needsName: boolean): RosterEntry | string {
  const key = (field: Field): string | null => cell(field).replace(/^[#']/, "").trim() || null;
  const [address, other] = addressesIn(cell("email"));
  const [email, studentId] = [address ? normalEmail(address) : null, key("studentId")];
  const login = key("login")?.toLowerCase() ?? null;
  if (other || (cell("email") && !(email && isEmail(email) && /^(.*<\S+>|\S+)$/.test(cell("email"))))) {
    return `"${cell("email")}" is not one e-mail address`;
  }
  if (studentId && /^\d([.,]\d+)?E\+\d+$/i.test(studentId))
    return `a spreadsheet has rounded the student id to ${studentId}`;
  const { name, surname } = nameOf(cell);
  if (!email && !studentId && !login) return `${name ? `"${name}"` : "it"} has no e-mail address, student id or login`;
  if (needsName && !name && !email) return `"${studentId ?? login}" has no name`;
  if (login && /\s/.test(login)) return `the login "${login}" has a space in it`;
  if ([name, studentId, login, cell("section")].some((text) => text && text.length > 100))
    return "a field is over 100 characters";
  return {
    row,
    name: name || ((email ?? login ?? studentId) as string),
    surname,
    email,
    studentId,
    login,
    section: cell("section") || null,
  };
}

/** Merges rows that repeat each other. Rows that share a key but disagree are both left out. */
function distinct(entries: RosterEntry[], { warnings, faults }: Roster): RosterEntry[] {
  const seen = new Map<string, RosterEntry>();
  const unwanted = new Set<RosterEntry>();
  const keys = Object.keys(KEYS) as Key[];
  for (const one of entries) {
    const key = keys.find((own) => seen.has(`${own} ${one[own]}`));
    const earlier = key && seen.get(`${key} ${one[key]}`);
    if (!earlier) {
      for (const own of keys) if (one[own]) seen.set(`${own} ${one[own]}`, one);
      continue;
    }
    unwanted.add(one);
    if (keys.every((own) => one[own] === earlier[own]) && one.name.toLowerCase() === earlier.name.toLowerCase()) {
      warnings.push(`Row ${one.row} repeats ${one.name} of row ${earlier.row}.`);
      earlier.section =
        [...new Set([earlier.section?.split(", "), one.section].flat())].filter(Boolean).join(", ") || null;
    } else {
      unwanted.add(earlier);
      faults.push(
        `Rows ${earlier.row} and ${one.row} are left out: they differ, and share the ${KEYS[key]} ${one[key]}.`,
      );
    }
  }
  return entries.filter((one) => !unwanted.has(one));
}

export async function readRoster(bytes: Buffer, { encoding, columns = {} }: ReadOptions = {}): Promise<Roster> {
  const { rows, warnings, numbers } = await readTable(bytes, encoding);
  const header = findHeader(rows);
  const body = header
    ? rows.filter(({ number, cells }) => number > header.number && cells.join() !== header.cells.join())
    : rows.flatMap(splitAddressList);
  if (body.length === 0) throw new Refusal("The roster has nobody in it.");
  if (body.length > MAX_PEOPLE) throw new Refusal(`A roster may have at most ${MAX_PEOPLE} rows.`, 413);
  const width = header?.cells.length ?? Math.max(...body.map(({ cells }) => cells.length));
  const titles = Array.from({ length: width }, (_, index) => header?.cells[index] || `Column ${index + 1}`);
  const fields = fieldsOf(titles, warnings);
  guess(fields, header ? body : body.filter(hasAddress));
  remap(fields, titles, columns);

  if (header && !isHeader(header.cells))
    warnings.push(`Row ${header.number} was taken as the header: ${titles.join(", ")}.`);
  const roster: Roster = {
    columns: [],
    people: [],
    warnings,
    faults: [],
    isOwnExport: titles.slice(-3).join() === "Total,Possible,Percent",
  };
  const cellOf =
    ({ cells }: Row) =>
    (field: Field): string =>
      cells[fields.indexOf(field)] ?? "";
  // Canvas puts rows of its own under the header, and a test student at the end.
  const isNotAStudent = (row: Row): boolean =>
    fields.some(Boolean) &&
    (FIELDS.every((field) => !cellOf(row)(field)) ||
      (isCanvas(titles) &&
        ["pointspossible", "studenttest", "teststudent"].includes(headerKey(nameOf(cellOf(row)).name))));
  const students = body.filter((row) => !isNotAStudent(row));
  roster.columns = titles.map((title, index) => ({
    title,
    sample: students.find(({ cells }) => cells[index])?.cells[index] ?? "",
    field: fields[index],
  }));
  const unknown = roster.columns
    .filter(({ field, sample }) => !field && sample)
    .map(({ title, sample }) => `${title} ("${sample}")`);
  const lacks = (...wanted: Field[]): boolean => !wanted.some((field) => fields.includes(field));
  const missing = lacks("email", "studentId", "login")
    ? "an e-mail address, student id or login"
    : lacks("name", "lastName") && unknown.length > 0 && "a name or surname";
  if (missing)
    return {
      ...roster,
      obstacle: `No column is known to hold ${missing}. Say what these are: ${unknown.slice(0, 8).join(", ") || titles.join(", ")}.`,
    };

  const isNamed = !lacks("name", "lastName");
  const entries: RosterEntry[] = [];
  for (const row of students) {
    const role = cellOf(row)("role");
    const isRagged = row.cells.slice(width).some(Boolean);
    const entry = isRagged ? "it has more cells than the header" : entryOf(row.number, cellOf(row), isNamed);
    if (role && !/student|learner|^s$/i.test(role))
      warnings.push(`Row ${row.number} is not read, since its role is "${role}". Staff join by invitation.`);
    else if (typeof entry !== "string") entries.push(entry);
    else
      (roster.isOwnExport && entry.endsWith("or login") ? warnings : roster.faults).push(
        `Row ${row.number} is left out: ${entry}.`,
      );
  }
  // Canvas lists several sections as a sentence.
  for (const one of isCanvas(titles) ? entries : []) one.section = one.section?.replace(/,? and /, ", ") ?? null;
  const numeric = entries.find(({ studentId }) => studentId && numbers?.has(studentId));
  if (numeric)
    warnings.push(
      `Student ids such as ${numeric.studentId} in row ${numeric.row} are stored as numbers. If the sheet shows leading zeros, save it as CSV to keep them.`,
    );
  return { ...roster, people: distinct(entries, roster) };
}
