// Works out what importing a roster would change in a course. It is pure.
import { differences } from "../access/audit";
import type { Membership } from "../database/generated/client";
import { DETAILS } from "../people/members";
import { KEYS, type Key, type Roster, type RosterEntry } from "./read";

export interface Plan {
  added: RosterEntry[];
  changed: { member: Membership; data: Partial<Membership>; changes: string[] }[];
  unchanged: number;
  /** Students of the course whom the file lacks. */
  absent: Membership[];
  warnings: string[];
  faults: string[];
}

const KEY_NAMES = Object.keys(KEYS) as Key[];

/**
 * The key under which a student is indexed. Ids ignore leading zeros, which spreadsheets drop. Logins and addresses
 * share one index, because many logins are addresses.
 */
function lookup(key: Key, value: string | null): string {
  if (key === "studentId") return `id ${value?.replace(/^0+(?=\d+$)/, "")}`;
  return `name ${value}`;
}

/** A field that the file lacks or leaves empty stays as it is. */
function updateOf(member: Membership, { row: _, name, surname, ...fields }: RosterEntry): Partial<Membership> {
  const data: Partial<Membership> = { dropped: false };
  for (const key of [...KEY_NAMES, "section"] as const) if (fields[key]) data[key] = fields[key];
  if (fields.studentId && member.studentId?.endsWith(fields.studentId)) data.studentId = member.studentId;
  const isNamed = !KEY_NAMES.some((key) => fields[key] === name);
  return isNamed && name !== member.name ? { ...data, name, surname } : data;
}

/** Says why a row is not this student although they share a key, or gives undefined if the row is this student. */
function mismatchReason(member: Membership, one: RosterEntry): string | undefined {
  const differs = (key: Key): boolean =>
    Boolean(one[key] && member[key]) && lookup(key, one[key]) !== lookup(key, member[key]);
  if (differs("studentId")) return `it has the student id ${one.studentId}, and ${member.name} has ${member.studentId}`;
  const isStranger = one.name !== member.name && (differs("email") || differs("login"));
  return isStranger
    ? `it shares a key with ${member.name}, under another name and another address or login`
    : undefined;
}

/**
 * Matches the roster's rows to the course's people. Someone who joined with the course code only typed their address,
 * which proves nothing. So a row with that address matches them only if the file is this site's own export. Otherwise
 * the row becomes a new entry, which they must claim like anyone else.
 */
export function planImport({ people, isOwnExport }: Roster, members: Membership[]): Plan {
  const plan: Plan = { added: [], changed: [], unchanged: 0, absent: [], warnings: [], faults: [] };
  const index = new Map<string, Membership[]>();
  for (const member of members) {
    for (const key of KEY_NAMES.filter((own) => member[own]).map((own) => lookup(own, member[own]))) {
      index.set(key, [...(index.get(key) ?? []), member]);
    }
  }
  const mentioned = new Set<Membership>();
  const rowOf = new Map<Membership, number>();
  for (const one of people) {
    const candidates = [...new Set(KEY_NAMES.flatMap((key) => (one[key] && index.get(lookup(key, one[key]))) || []))];
    for (const candidate of candidates) mentioned.add(candidate);
    const typed = candidates.find(({ listed, role }) => !listed && role === "student");
    const exact = candidates.filter(({ studentId }) => studentId && studentId === one.studentId);
    const isLookalike = ({ studentId, email, login }: Membership): boolean =>
      exact.length > 0 &&
      studentId !== one.studentId &&
      !(email && email === one.email) &&
      !(login && login === one.login);
    const confirmed = candidates.filter((own) => (own.listed || own.role !== "student") && !isLookalike(own));
    const [member, secondMatch] =
      confirmed.length === 0 && isOwnExport && typed && !typed.dropped ? [typed] : confirmed;
    const mismatch = member && mismatchReason(member, one);
    const leaveOut = (cause: string): number => plan.faults.push(`Row ${one.row} is left out: ${cause}.`);
    if (!member) {
      plan.added.push(one);
      if (typed && !typed.dropped) {
        plan.warnings.push(
          `Row ${one.row}: someone joined with the course code as ${one.email}. They take this entry, with their work, by opening its invitation.`,
        );
      }
    } else if (secondMatch) leaveOut(`it matches both ${member.name} and ${secondMatch.name}`);
    else if (rowOf.has(member)) leaveOut(`it is ${member.name}, like row ${rowOf.get(member)}`);
    else if (member.role !== "student")
      plan.warnings.push(`Row ${one.row}: ${member.name} is on the staff, and stays so.`);
    else if (mismatch) leaveOut(mismatch);
    else {
      rowOf.set(member, one.row);
      const data = updateOf(member, one);
      const changes = differences<Membership>(DETAILS, member, data, "UTC");
      if (member.dropped) changes.push("restored to the course");
      if (changes.length > 0) plan.changed.push({ member, data, changes });
      else plan.unchanged++;
    }
  }
  plan.absent = members.filter((member) => member.role === "student" && !member.dropped && !mentioned.has(member));
  return plan;
}
