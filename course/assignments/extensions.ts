// Exceptions to an assignment's policy, for one student or one section.
import { differences, fullName, recordChange } from "../access/audit";
import { authorize, found, type User } from "../access/authorize";
import { database } from "../database/connection";
import type { Extension } from "../database/generated/client";
import { type Fields, numberIn, requiredText } from "../formats/input";
import { Refusal } from "../refusal";
import { checkOrder, datesIn } from "./policy";
import { termsFor } from "./terms";

const EXTENSION = {
  opensAt: "opening time",
  dueAt: "due time",
  closesAt: "closing time",
  extraAttempts: "extra attempts",
  extraMinutes: "extra minutes",
  excused: "excused",
};
const NO_EXTENSION = { opensAt: null, dueAt: null, closesAt: null, extraAttempts: 0, extraMinutes: 0, excused: false };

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
    const member = kind === "member" ? found(await tx.membership.findUnique({ where: { id: key, courseId } })) : null;
    const where = {
      assignmentId,
      memberId: member?.id ?? null,
      section: member ? null : requiredText(key, "A section"),
    };
    const before = await tx.extension.findFirst({ where });
    const after = {
      ...datesIn(form, actor.zone, before),
      extraAttempts: numberIn(form.extraAttempts || "0", "The number of extra attempts", 0, 1000),
      extraMinutes: numberIn(form.extraMinutes || "0", "The number of extra minutes", 0, 10_000),
      excused: Boolean(form.excused),
    };
    const isEarlier = (key: "dueAt" | "closesAt"): boolean =>
      Number(after[key] ?? Number.NaN) < Number(assignment[key]) && Number(after[key]) !== Number(before?.[key]);
    if (isEarlier("dueAt") || isEarlier("closesAt"))
      throw new Refusal("An extension cannot end before the assignment does. Give the assignment the earliest times.");
    const changesFrom = (old: Partial<Extension>): string[] =>
      differences<Extension>(EXTENSION, old, after, actor.zone);
    await tx.extension.deleteMany({ where });
    if (changesFrom(NO_EXTENSION).length > 0) {
      const extension = await tx.extension.create({ data: { ...where, ...after } });
      checkOrder(termsFor({ ...assignment, extensions: [extension] }, member ?? { id: "", section: key }));
    } else if (!before) throw new Refusal("Give a time, extra attempts or extra minutes, or excuse the work.");
    const changes = changesFrom(before ?? NO_EXTENSION).join("; ");
    const whom = member ? fullName(member) : `section ${key}`;
    const isGrade = after.excused !== (before?.excused ?? false);
    if (changes)
      await recordChange(tx, actor, isGrade ? "grade" : "date", `${assignment.title}, for ${whom}: ${changes}.`);
  });
}
