// An assignment's dates and rules, and the exceptions to them.
import { createHash } from "node:crypto";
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

/** Names a policy as it stands, so that a form which was opened before someone else's change cannot undo it. */
export function stampOf({ released: _, answersReleased: __, position: ___, ...policy }: Assignment): string {
  return createHash("sha256")
    .update(JSON.stringify(Object.entries(policy).sort()))
    .digest("hex");
}

function surveyRules(form: Fields, dates: Dates): Partial<Assignment> {
  const repeats = [..."1234567"].filter((day) => form[`day${day}`]).join("");
  const credit = numberIn(form.credit || "0", "The credit", 0, 1000, 2);
  if (repeats && !(dates.opensAt && dates.dueAt))
    throw new Refusal("To repeat, it needs the opening and due times of a first class.");
  if (credit > 0 && !dates.dueAt) throw new Refusal("To give credit for being on time, set a due time.");
  return { repeats, credit };
}

function gradedRules(form: Fields, dates: Dates, stored: Assignment): Partial<Assignment> {
  const moments = Object.entries({
    checksShown: "hidden checks",
    explanationsShown: "explanations",
    resultsShown: "the scores of questions",
    keysShown: "keys",
    marksShown: "marks and comments",
  }).map(([key, what]) => [key, momentIn(form[key] ?? stored[key as "marksShown"], what, dates)]);
  const takesLateWork = Number(dates.closesAt) !== Number(dates.dueAt);
  if (form.keysShown === "due" && takesLateWork && form.attemptLimit?.trim() !== "1") {
    throw new Refusal(
      "Keys shown at the due time could be copied into a late attempt. Show them when it closes, or allow one attempt.",
    );
  }
  return {
    ...Object.fromEntries(moments),
    counts: choiceIn(form.counts, "The submission that counts", Counting),
    attemptLimit: form.attemptLimit?.trim() ? numberIn(form.attemptLimit, "The attempt limit", 1, 1000) : null,
    latePenalty: numberIn(form.latePenalty || "0", "The late penalty", 0, 100, 2),
    graceLimit: numberIn(form.graceLimit || "0", "The number of grace days", 0, 100),
    minutes:
      stored.format === "quiz" && form.minutes?.trim() ? numberIn(form.minutes, "The time limit", 1, 10_000) : null,
    extraCredit: Boolean(form.extraCredit),
    shuffle: Boolean(form.shuffle),
  };
}

export async function setPolicy(user: User, courseId: string, id: string, form: Fields): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  await site().db.$transaction(async (tx) => {
    const stored = found(await tx.assignment.findUnique({ where: { id, courseId } }));
    if (form.stamp && form.stamp !== stampOf(stored))
      throw new Refusal("These rules were changed while you had them open. Reload to see how.", 409);
    const dates = datesIn(form, actor.zone, stored);
    await updateAssignment(tx, actor, id, {
      ...dates,
      ...(stored.format === "survey" ? surveyRules(form, dates) : gradedRules(form, dates, stored)),
      title: await titleIn(tx, courseId, form.title, id),
      anonymous: Boolean(form.anonymous),
    });
  });
}

const EXTENSION = {
  opensAt: "opening time",
  dueAt: "due time",
  closesAt: "closing time",
  extraAttempts: "extra attempts",
  extraMinutes: "extra minutes",
  excused: "excused",
};
const NO_EXTENSION = { opensAt: null, dueAt: null, closesAt: null, extraAttempts: 0, extraMinutes: 0, excused: false };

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
    if (changes) await record(tx, actor, isGrade ? "grade" : "date", `${assignment.title}, for ${whom}: ${changes}.`);
  });
}
