// Exceptions to an assignment's policy, for one student or one section.
import { differences, fullName, recordChange } from "../access/audit";
import { authorize, found, type Member, type User } from "../access/authorize";
import { database, type Transaction } from "../database/connection";
import type { Assignment, Extension, Membership } from "../database/generated/client";
import { type Fields, numberIn, requiredText } from "../formats/input";
import { Refusal } from "../refusal";
import { checkOrder, datesIn } from "./policy";
import { termsFor } from "./terms";

export const GRANT_LABELS = {
  opensAt: "opening time",
  dueAt: "due time",
  closesAt: "closing time",
  extraAttempts: "extra attempts",
  extraMinutes: "extra minutes",
  excused: "excused",
};

/** What an extension gives. */
export type Grant = Pick<Extension, keyof typeof GRANT_LABELS>;
export const NO_GRANT: Grant = {
  opensAt: null,
  dueAt: null,
  closesAt: null,
  extraAttempts: 0,
  extraMinutes: 0,
  excused: false,
};

/** Whom an extension is for: a student, or the name of a section. */
export type Holder = Membership | string;

export interface ExtensionChange {
  assignment: Assignment;
  holder: Holder;
  before: Extension | null;
  after: Grant;
}

export const holderName = (holder: Holder): string =>
  typeof holder === "string" ? `section ${holder}` : fullName(holder);

export function holderColumns(holder: Holder): Pick<Extension, "memberId" | "section"> {
  return typeof holder === "string" ? { memberId: null, section: holder } : { memberId: holder.id, section: null };
}

export function changedParts(before: Grant | null, after: Grant): (keyof Grant)[] {
  const parts = Object.keys(GRANT_LABELS) as (keyof Grant)[];
  return parts.filter((part) => Number((before ?? NO_GRANT)[part]) !== Number(after[part]));
}

export const extraAttemptsIn = (text: string): number => numberIn(text, "The number of extra attempts", 0, 1000);
export const extraMinutesIn = (text: string): number => numberIn(text, "The number of extra minutes", 0, 10_000);

/** Refuses an extension that ends before its assignment, or that leaves its holder's times out of order. */
export function checkChange({ assignment, holder, before, after }: ExtensionChange): void {
  const isEarlier = (key: "dueAt" | "closesAt"): boolean =>
    Number(after[key] ?? Number.NaN) < Number(assignment[key]) && Number(after[key]) !== Number(before?.[key]);
  if (isEarlier("dueAt") || isEarlier("closesAt"))
    throw new Refusal("An extension cannot end before the assignment does. Give the assignment the earliest times.");
  if (changedParts(null, after).length === 0) return;
  const extension = { id: "", assignmentId: assignment.id, ...holderColumns(holder), ...after };
  const student = typeof holder === "string" ? { id: "", section: holder } : holder;
  checkOrder(termsFor({ ...assignment, extensions: [extension] }, student));
}

/** The most that may change at once. More would hold the database for too long. */
export const MAX_EXTENSIONS = 5000;
/** A query can take only so many values. */
const BATCH = 500;

/** Stores and logs changes that have been checked. An extension that no longer gives anything is removed. */
export async function storeChanges(tx: Transaction, actor: Member, changes: ExtensionChange[]): Promise<void> {
  const real = changes.filter(({ before, after }) => changedParts(before, after).length > 0);
  const sentenceOf = ({ assignment, holder, before, after }: ExtensionChange): string => {
    const parts = differences<Grant>(GRANT_LABELS, before ?? NO_GRANT, after, actor.zone);
    return `${assignment.title}, for ${holderName(holder)}: ${parts.join("; ")}.`;
  };
  const isGrade = ({ before, after }: ExtensionChange): boolean => changedParts(before, after).includes("excused");
  for (let start = 0; start < real.length; start += BATCH) {
    const batch = real.slice(start, start + BATCH);
    await tx.extension.deleteMany({ where: { id: { in: batch.flatMap(({ before }) => before?.id ?? []) } } });
    await tx.extension.createMany({
      data: batch
        .filter(({ after }) => changedParts(null, after).length > 0)
        .map(({ assignment, holder, after }) => ({ assignmentId: assignment.id, ...holderColumns(holder), ...after })),
    });
    await recordChange(tx, actor, "grade", ...batch.filter(isGrade).map(sentenceOf));
    await recordChange(tx, actor, "date", ...batch.filter((change) => !isGrade(change)).map(sentenceOf));
  }
}

/**
 * Replaces the extension of `form.target`, which is "member:<id>" or "section:<name>". An empty form removes the
 * extension.
 */
export async function extend(user: User, courseId: string, assignmentId: string, form: Fields): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  const [, kind, key] = form.target?.match(/^(member|section):(.+)$/) ?? [];
  if (!key) throw new Refusal("Choose a student or a section.");
  await database().$transaction(async (tx) => {
    const assignment = found(await tx.assignment.findUnique({ where: { id: assignmentId, courseId } }));
    const holder =
      kind === "member"
        ? found(await tx.membership.findUnique({ where: { id: key, courseId } }))
        : requiredText(key, "A section");
    const before = await tx.extension.findFirst({ where: { assignmentId, ...holderColumns(holder) } });
    const after = {
      ...datesIn(form, actor.zone, before),
      extraAttempts: extraAttemptsIn(form.extraAttempts || "0"),
      extraMinutes: extraMinutesIn(form.extraMinutes || "0"),
      excused: Boolean(form.excused),
    };
    if (!before && changedParts(null, after).length === 0)
      throw new Refusal("Give a time, extra attempts or extra minutes, or excuse the work.");
    const change = { assignment, holder, before, after };
    checkChange(change);
    await storeChanges(tx, actor, [change]);
  });
}
