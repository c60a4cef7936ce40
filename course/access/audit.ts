// A course's audit log, which records each change to grades, dates and roles as a sentence.
import type { Transaction } from "../database/connection";
import { database } from "../database/connection";
import { Change } from "../database/generated/enums";
import { containing } from "../database/search";
import { shownTime } from "../formats/time";
import { authorize, type User } from "./authorize";

export interface Actor {
  courseId: string;
  name: string;
}

/**
 * Logs a change. It takes the change's own transaction, so that the change and its entry are stored together or not at
 * all.
 */
export async function recordChange(
  tx: Transaction,
  { courseId, name }: Actor,
  kind: Change,
  ...texts: string[]
): Promise<void> {
  await tx.auditEntry.createMany({ data: texts.map((text) => ({ courseId, actor: name, kind, text })) });
}

/** A person's name with their address or student id, so that two people of the same name can be told apart. */
export function fullName(person: { name: string; email: string | null; studentId: string | null }): string {
  const key = person.email ?? person.studentId;
  return key ? `${person.name} (${key})` : person.name;
}

/** Describes each labelled field that has changed, as in "due time from … to …". */
export function differences<Row>(
  labels: Partial<Record<keyof Row, string>>,
  before: Partial<Row>,
  after: Partial<Row>,
  zone: string,
): string[] {
  const shown = (value: unknown): string => {
    if (value instanceof Date) return shownTime(value, zone);
    return typeof value === "boolean" ? (value ? "yes" : "no") : String(value ?? "none");
  };
  return (Object.entries(labels) as [keyof Row, string][])
    .filter(([key]) => after[key] !== undefined && shown(before[key]) !== shown(after[key]))
    .map(([key, label]) => `${label} from ${shown(before[key])} to ${shown(after[key])}`);
}

export const LOG_PAGE = 100;

export interface Entry {
  id: number;
  time: string;
  actor: string;
  kind: Change;
  text: string;
}

/** Gives one page of the log, newest first. Pages count from 0. */
export async function auditLog(
  user: User,
  courseId: string,
  search: string,
  kind: string,
  page: number,
): Promise<Entry[]> {
  const { zone } = await authorize(user, courseId, "manage");
  const rows = await database().auditEntry.findMany({
    where: {
      courseId,
      kind: Object.values(Change).find((known) => known === kind),
      OR: [{ text: containing(search) }, { actor: containing(search) }],
    },
    select: { id: true, createdAt: true, actor: true, kind: true, text: true },
    orderBy: { id: "desc" },
    skip: page * LOG_PAGE,
    take: LOG_PAGE,
  });
  return rows.map(({ createdAt, ...entry }) => ({ ...entry, time: shownTime(createdAt, zone) }));
}
