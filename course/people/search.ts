// Sorts and filters lists of people. Everything here is pure.
interface Listed {
  id: string;
  name: string;
  surname: string | null;
  email: string | null;
  studentId: string | null;
  login: string | null;
  section: string | null;
}

export interface Search {
  /** Part of a name, address, id or login. */
  person?: string;
  section?: string;
}

/** Splits a name into given names and surname. If no roster gave the surname, it is the last word. */
export function nameParts({ name, surname }: Pick<Listed, "name" | "surname">): [string, string] {
  const last = surname ?? name.slice(name.lastIndexOf(" ") + 1);
  return [name.slice(0, name.length - last.length).trim(), last];
}

const { compare } = new Intl.Collator("en", { numeric: true });

export function byName(a: Listed, b: Listed): number {
  return compare(nameParts(a)[1], nameParts(b)[1]) || compare(a.name, b.name) || compare(a.id, b.id);
}

export const bySection = (a: Listed, b: Listed): number => compare(a.section ?? "", b.section ?? "");

export function sectionsOf({ section }: Pick<Listed, "section">): string[] {
  return (
    section
      ?.split(",")
      .map((one) => one.trim())
      .filter(Boolean) ?? []
  );
}

export function sectionsAmong(people: Pick<Listed, "section">[]): string[] {
  return [...new Set(people.flatMap(sectionsOf))].sort(compare);
}

/** The text in lower case and without accents. */
export const folded = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** Whether a person matches a search, ignoring case and accents. */
export function matches(one: Listed, { person, section }: Search): boolean {
  if (section && !sectionsOf(one).includes(section)) return false;
  return !person || folded([one.name, one.email, one.studentId, one.login].join(" ")).includes(folded(person.trim()));
}

/**
 * Finds the people who joined with the course code using the address of a roster entry, and have not claimed that
 * entry.
 */
export function unclaimedDuplicatesAmong<One extends { listed: boolean; email: string | null }>(
  people: One[],
): Set<One> {
  const listed = new Set(people.flatMap((one) => (one.listed && one.email) || []));
  return new Set(people.filter((one) => !one.listed && one.email && listed.has(one.email)));
}
