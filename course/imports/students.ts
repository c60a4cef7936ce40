// Decides which student each row is about. It is pure.
import { fullName } from "../access/audit";
import type { Membership } from "../database/generated/client";
import { folded } from "../people/search";
import { Refusal } from "../refusal";
import { differsIn, isNamed, KEY_NAMES, type Matcher, mismatchReason } from "../roster/match";
import { entryOf, KEYS, type Key, type RosterEntry } from "../roster/read";
import type { SheetRow } from "../roster/sheet";
import { ANY_KEY } from "./layout";
import { type Fault, type StudentRow, unlessRefused } from "./plan";

export interface Matched {
  rows: StudentRow[];
  faults: Fault[];
}

const twoPeople = (one: Membership, other: Membership): Refusal =>
  new Refusal(`It matches both ${fullName(one)} and ${fullName(other)}.`);

/** Says which key a cell is, in a column that may hold any of them. */
function keyOf(text: string, match: Matcher): Key {
  const [byId] = match({ studentId: text }).confirmed;
  const [byLogin] = match({ login: text.toLowerCase() }).confirmed;
  if (byId && byLogin && byId !== byLogin) throw twoPeople(byId, byLogin);
  if (text.includes("@")) return "email";
  return byId || (!byLogin && /^\W?\d/.test(text)) ? "studentId" : "login";
}

function entryIn(row: SheetRow<string>, match: Matcher): RosterEntry {
  const text = row.cell(ANY_KEY);
  const key = text ? keyOf(text, match) : undefined;
  const entry = entryOf({ ...row, cell: (field) => row.cell(field) || (field === key ? text : "") }, false);
  if (typeof entry === "string") throw new Refusal(`${entry}.`);
  return entry;
}

const words = (name: string): string[] => folded(name).match(/\p{L}+/gu) ?? [];

/**
 * Someone who joined with the course code only typed their address. A roster entry with that address therefore comes
 * first, and without one the match is pointed out.
 */
function personOf(entry: RosterEntry, match: Matcher): { person: Membership; notes: string[] } {
  const { candidates, confirmed } = match(entry);
  const typed = candidates.filter(({ listed, role }) => !listed && role === "student");
  const joined = typed.filter(({ dropped }) => !dropped);
  const [person, second] = [confirmed, joined, typed].find((some) => some.length > 0) ?? [];
  if (!person) {
    const keys = KEY_NAMES.flatMap((key) => (entry[key] ? `the ${KEYS[key]} ${entry[key]}` : []));
    throw new Refusal(`Nobody in the course has ${keys.join(" or ")}.`);
  }
  const other = second ?? joined.find(({ email }) => email !== person.email && email !== person.login);
  if (other) throw twoPeople(person, other);
  const differing = KEY_NAMES.find((key) => differsIn(key, person, entry));
  if (differing && mismatchReason(person, entry))
    throw new Refusal(
      `It has the ${KEYS[differing]} ${entry[differing]}, and ${person.name} has ${person[differing]}.`,
    );
  const notes: string[] = [];
  if (typed.includes(person)) notes.push("Not on the roster: they typed this address themselves.");
  else if (joined.length > 0)
    notes.push(
      "This is the roster entry. The account that joined with this address and the course code has not claimed it, and is left as it is.",
    );
  if (
    isNamed(entry) &&
    entry.name !== person.name &&
    !words(entry.name).some((word) => words(person.name).includes(word))
  )
    notes.push(`The file calls them ${entry.name}.`);
  return { person, notes };
}

export function matchRows(rows: SheetRow<string>[], match: Matcher, readsDropped = false): Matched {
  const faults: Fault[] = [];
  const withStudent = (row: SheetRow<string>): StudentRow => {
    const { person, notes } = personOf(entryIn(row, match), match);
    if (person.role !== "student") throw new Refusal(`${person.name} is on the staff.`);
    if (person.dropped && !readsDropped) throw new Refusal(`${person.name} has been dropped from the course.`);
    return { ...row, student: person, notes };
  };
  return { rows: rows.flatMap((row) => unlessRefused(faults, { row: row.number }, () => withStudent(row))), faults };
}
