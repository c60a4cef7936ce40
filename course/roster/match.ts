// Finds the people of a course whom a row may mean. It is pure, and goes by keys and never by names.
import type { Membership } from "../database/generated/client";
import { KEYS, type Key, type RosterEntry } from "./read";

export const KEY_NAMES = Object.keys(KEYS) as Key[];

interface Match {
  /** Everyone who shares a key with the row. */
  candidates: Membership[];
  /** The candidates whose details came from staff or a roster, and the staff themselves. */
  confirmed: Membership[];
  /** A student who joined with the course code, and only typed the row's address. */
  typed: Membership | undefined;
}

export type Matcher = (keys: Partial<Record<Key, string | null>>) => Match;

/**
 * The key under which a student is indexed. Ids ignore leading zeros, which spreadsheets drop. Logins and addresses
 * share one index, because many logins are addresses.
 */
function lookup(key: Key, value: string | null): string {
  if (key === "studentId") return `id ${value?.replace(/^0+(?=\d+$)/, "")}`;
  return `name ${value}`;
}

export function matcherFor(members: Membership[]): Matcher {
  const index = new Map<string, Membership[]>();
  for (const member of members) {
    for (const key of KEY_NAMES.filter((own) => member[own]).map((own) => lookup(own, member[own]))) {
      index.set(key, [...(index.get(key) ?? []), member]);
    }
  }
  return (one) => {
    const candidates = [...new Set(KEY_NAMES.flatMap((key) => (one[key] && index.get(lookup(key, one[key]))) || []))];
    const typed = candidates.find(({ listed, role }) => !listed && role === "student");
    const exact = candidates.filter(({ studentId }) => studentId && studentId === one.studentId);
    const isLookalike = ({ studentId, email, login }: Membership): boolean =>
      exact.length > 0 &&
      studentId !== one.studentId &&
      !(email && email === one.email) &&
      !(login && login === one.login);
    const confirmed = candidates.filter((own) => (own.listed || own.role !== "student") && !isLookalike(own));
    return { candidates, confirmed, typed };
  };
}

/** Whether both the row and the person have this key, with different values. */
export function differsIn(key: Key, member: Membership, one: RosterEntry): boolean {
  return Boolean(one[key] && member[key]) && lookup(key, one[key]) !== lookup(key, member[key]);
}

/** Whether the row gave a name. Otherwise one of its keys stands in for the name. */
export const isNamed = (one: RosterEntry): boolean => !KEY_NAMES.some((key) => one[key] === one.name);

/** Says why a row is not this student although they share a key, or gives undefined if the row is this student. */
export function mismatchReason(member: Membership, one: RosterEntry): string | undefined {
  const differs = (key: Key): boolean => differsIn(key, member, one);
  if (differs("studentId")) return `it has the student id ${one.studentId}, and ${member.name} has ${member.studentId}`;
  const isStranger = one.name !== member.name && (differs("email") || differs("login"));
  return isStranger
    ? `it shares a key with ${member.name}, under another name and another address or login`
    : undefined;
}
