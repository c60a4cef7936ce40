// Works out what importing a roster would change in a course. It is pure.
import { differences } from "../access/audit";
import type { Membership } from "../database/generated/client";
import { DETAILS } from "../people/members";
import { isNamed, KEY_NAMES, matcherFor, mismatchReason } from "./match";
import type { Roster, RosterEntry } from "./read";

export interface Plan {
  added: RosterEntry[];
  changed: { member: Membership; data: Partial<Membership>; changes: string[] }[];
  unchanged: number;
  /** Students of the course whom the file lacks. */
  absent: Membership[];
  warnings: string[];
  faults: string[];
}

/** A field that the file lacks or leaves empty stays as it is. */
function updateOf(member: Membership, one: RosterEntry): Partial<Membership> {
  const { name, surname, ...fields } = one;
  const data: Partial<Membership> = { dropped: false };
  for (const key of [...KEY_NAMES, "section"] as const) if (fields[key]) data[key] = fields[key];
  if (fields.studentId && member.studentId?.endsWith(fields.studentId)) data.studentId = member.studentId;
  return isNamed(one) && name !== member.name ? { ...data, name, surname } : data;
}

/**
 * Matches the roster's rows to the course's people. Someone who joined with the course code only typed their address,
 * which proves nothing. So a row with that address matches them only if the file is this site's own export. Otherwise
 * the row becomes a new entry, which they must claim like anyone else.
 */
export function planImport({ people, isOwnExport }: Roster, members: Membership[]): Plan {
  const plan: Plan = { added: [], changed: [], unchanged: 0, absent: [], warnings: [], faults: [] };
  const match = matcherFor(members);
  const mentioned = new Set<Membership>();
  const rowOf = new Map<Membership, number>();
  for (const one of people) {
    const { candidates, confirmed, typed } = match(one);
    for (const candidate of candidates) mentioned.add(candidate);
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
