// Turns a roster's rows into people. A row that cannot be read with certainty is left out and reported, and is never
// guessed at.
import { isEmail, normalEmail } from "../formats/input";
import { FIELDS, type Field, fieldsOf, headerKey, isCanvas, isHeader } from "./columns";
import { addressesIn, type Column, columnsOf, type Layout, type ReadOptions, readSheet, type SheetRow } from "./sheet";
import type { Row } from "./table";

export const KEYS = { studentId: "student id", login: "login", email: "e-mail address" } as const;
export type Key = keyof typeof KEYS;

export interface RosterEntry extends Record<Key | "surname" | "section", string | null> {
  row: number;
  name: string;
}

export interface Roster {
  columns: Column<Field>[];
  people: RosterEntry[];
  warnings: string[];
  /** A sentence for each student's row that was left out. */
  faults: string[];
  /** Set if no row can be read until the user says what the columns hold. It is the message to show. */
  obstacle?: string;
  /** Whether the file is this site's plain gradebook export, whose rows are the course's people exactly as stored. */
  isOwnExport: boolean;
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

const ROSTER: Layout<Field> = {
  fields: FIELDS,
  isHeader,
  isPerson: ({ cells }) => cells.some((cell) => cell.includes("@")),
  fieldsOf(titles, samples, warnings) {
    const fields = fieldsOf(titles, warnings);
    guess(fields, samples);
    return fields;
  },
};

function nameOf(cell: (field: Field) => string): { name: string; surname: string | null } {
  const [whole, given, family] = [cell("name"), cell("firstName"), cell("lastName")];
  if (whole && given && !family) return { name: `${given} ${whole}`, surname: whole };
  if (whole && family && !given && !whole.includes(family)) return { name: `${whole} ${family}`, surname: family };
  if (given || !whole) return { name: `${given} ${family}`.trim(), surname: family || null };
  const [, last, first] = whole.match(/^([^,]+?) ?, ?(?!(?:[JS]r\.?|I+|IV)$)(.+)$/) ?? [];
  return last ? { name: `${first} ${last}`, surname: last } : { name: whole, surname: null };
}

/** Reads one row. Gives a string with the reason if the row cannot be read. */
export function entryOf({ number: row, cell, isRagged }: SheetRow<Field>, needsName: boolean): RosterEntry | string {
  if (isRagged) return "it has more cells than the header";
  const error = FIELDS.map(cell).find((text) => /^#(N\/A|NAME\?|(REF|VALUE|NUM|NULL|DIV\/0)!)$/.test(text));
  if (error) return `a spreadsheet's formula gave ${error}`;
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

/** Canvas puts rows of its own under the header, and a test student at the end. */
export function isCanvasOwnRow({ cell }: SheetRow<Field>): boolean {
  return (
    FIELDS.every((field) => !cell(field)) ||
    ["pointspossible", "studenttest", "teststudent"].includes(headerKey(nameOf(cell).name))
  );
}

export async function readRoster(bytes: Buffer, options: ReadOptions = {}): Promise<Roster> {
  const sheet = await readSheet(bytes, ROSTER, options);
  const { titles, fields, warnings, numbers } = sheet;
  const isFromCanvas = isCanvas(titles);
  const isStudent = (row: SheetRow<Field>): boolean =>
    isFromCanvas ? !isCanvasOwnRow(row) : FIELDS.some((field) => row.cell(field));
  const students = fields.some(Boolean) ? sheet.rows.filter(isStudent) : sheet.rows;
  const roster: Roster = {
    columns: columnsOf(sheet, students),
    people: [],
    warnings,
    faults: [],
    isOwnExport: titles.slice(-3).join() === "Total,Possible,Percent",
  };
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
    const role = row.cell("role");
    const entry = entryOf(row, isNamed);
    if (role && !/student|learner|^s$/i.test(role))
      warnings.push(`Row ${row.number} is not read, since its role is "${role}". Staff join by invitation.`);
    else if (typeof entry !== "string") entries.push(entry);
    else
      (roster.isOwnExport && entry.endsWith("or login") ? warnings : roster.faults).push(
        `Row ${row.number} is left out: ${entry}.`,
      );
  }
  // Canvas lists several sections as a sentence.
  for (const one of isFromCanvas ? entries : []) one.section = one.section?.replace(/,? and /, ", ") ?? null;
  const numeric = entries.find(({ studentId }) => studentId && numbers?.has(studentId));
  if (numeric)
    warnings.push(
      `Student ids such as ${numeric.studentId} in row ${numeric.row} are stored as numbers. If the sheet shows leading zeros, save it as CSV to keep them.`,
    );
  return { ...roster, people: distinct(entries, roster) };
}
