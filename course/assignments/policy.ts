// An assignment's dates and rules, and the exceptions to them.
import { authorize, found, type User } from "../access";
import { differences, fullName, record } from "../audit";
import type { Assignment, Extension } from "../database/generated/client";
import { Counting, Moment } from "../database/generated/enums";
import { choiceIn, type Fields, numberIn, requiredText } from "../input";
import { Refusal } from "../refusal";
import { site } from "../site";
import { timeIn } from "../time";
import { titleIn, updateAssignment } from "./change";
import { termsFor } from "./terms";

type Dates = Pick<Assignment, "opensAt" | "dueAt" | "closesAt">;

function checkOrder({ opensAt, dueAt, closesAt }: Dates): void {
  const end = dueAt ?? closesAt;
  if (opensAt && end && opensAt >= end) throw new Refusal("It must open before it is due or closes.");
  if (dueAt && closesAt && closesAt < dueAt) throw new Refusal("It cannot close before it is due.");
}

function datesIn(form: Fields, zone: string, stored: Dates | null): Dates {
  if (form.zone !== undefined && form.zone !== zone) {
    throw new Refusal(`The course's time zone is now ${zone}. Reload the page and check the times.`, 409);
  }
  const dates = {
    opensAt: timeIn(form.opensAt, "The opening time", zone, stored?.opensAt),
    dueAt: timeIn(form.dueAt, "The due time", zone, stored?.dueAt),
    closesAt: timeIn(form.closesAt, "The closing time", zone, stored?.closesAt),
  };
  checkOrder(dates);
  return dates;
}

function momentIn(text: string | undefined, what: string, { dueAt, closesAt }: Dates): Moment {
  const moment = choiceIn(text, `The time for ${what}`, Moment);
  if (moment === "due" && !dueAt) throw new Refusal(`To show ${what} when it is due, set a due time.`);
  if (moment === "close" && !closesAt) throw new Refusal(`To show ${what} when it closes, set a closing time.`);
  return moment;
}

export async function setPolicy(user: User, courseId: string, id: string, form: Fields): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  await site().db.$transaction(async (tx) => {
    const dates = datesIn(form, actor.zone, found(await tx.assignment.findUnique({ where: { id, courseId } })));
    await updateAssignment(tx, actor, id, {
      ...dates,
      title: await titleIn(tx, courseId, form.title, id),
      counts: choiceIn(form.counts, "The submission that counts", Counting),
      attemptLimit: form.attemptLimit?.trim() ? numberIn(form.attemptLimit, "The attempt limit", 1, 1000) : null,
      latePenalty: numberIn(form.latePenalty || "0", "The late penalty", 0, 100, 2),
      graceLimit: numberIn(form.graceLimit || "0", "The number of grace days", 0, 100),
      extraCredit: Boolean(form.extraCredit),
      anonymous: Boolean(form.anonymous),
      checksShown: momentIn(form.checksShown, "hidden checks", dates),
      explanationsShown: momentIn(form.explanationsShown, "explanations", dates),
      marksShown: momentIn(form.marksShown, "marks and comments", dates),
    });
  });
}

const EXTENSION = {
  opensAt: "opening time",
  dueAt: "due time",
  closesAt: "closing time",
  extraAttempts: "extra attempts",
  excused: "excused",
};
const NO_EXTENSION = { opensAt: null, dueAt: null, closesAt: null, extraAttempts: 0, excused: false };

/** `form.target` is "member:<id>" or "section:<name>". Its earlier extension is replaced, or by an empty form removed. */
export async function extend(user: User, courseId: string, assignmentId: string, form: Fields): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  const [, kind, key] = form.target?.match(/^(member|section):(.+)$/) ?? [];
  if (!key) throw new Refusal("Choose a student or a section.");
  await site().db.$transaction(async (tx) => {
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
      excused: Boolean(form.excused),
    };
    const changesFrom = (old: Partial<Extension>): string[] =>
      differences<Extension>(EXTENSION, old, after, actor.zone);
    await tx.extension.deleteMany({ where });
    if (changesFrom(NO_EXTENSION).length > 0) {
      const extension = await tx.extension.create({ data: { ...where, ...after } });
      checkOrder(termsFor({ ...assignment, extensions: [extension] }, member ?? { id: "", section: key }));
    } else if (!before) throw new Refusal("Give a time or extra attempts, or excuse the work.");
    const changes = changesFrom(before ?? NO_EXTENSION).join("; ");
    const whom = member ? fullName(member) : `section ${key}`;
    const isGrade = after.excused !== (before?.excused ?? false);
    if (changes) await record(tx, actor, isGrade ? "grade" : "date", `${assignment.title}, for ${whom}: ${changes}.`);
  });
}
