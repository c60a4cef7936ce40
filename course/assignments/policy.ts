// Validates and stores an assignment's dates and rules.

import { authorize, found, type User } from "../access/authorize";
import { database } from "../database/connection";
import type { Assignment } from "../database/generated/client";
import { Counting, Moment } from "../database/generated/enums";
import { digestOf } from "../formats/digest";
import { choiceIn, type Fields, numberIn } from "../formats/input";
import { timeIn } from "../formats/time";
import { Refusal } from "../refusal";
import { titleIn, updateAssignment } from "./change";
import { storeEditedPoints } from "./points";

export type Dates = Pick<Assignment, "opensAt" | "dueAt" | "closesAt">;

export function checkOrder({ opensAt, dueAt, closesAt }: Dates): void {
  const end = dueAt ?? closesAt;
  if (opensAt && end && opensAt >= end) throw new Refusal("It must open before it is due or closes.");
  if (dueAt && closesAt && closesAt < dueAt) throw new Refusal("It cannot close before it is due.");
}

export function datesIn(form: Fields, zone: string, stored: Dates | null): Dates {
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

const SHOWN = {
  checksShown: "hidden checks",
  explanationsShown: "explanations",
  resultsShown: "the scores of questions",
  keysShown: "keys",
  marksShown: "marks and comments",
};
const SHOWN_ENTRIES = Object.entries(SHOWN) as [keyof typeof SHOWN, string][];

/** Refuses a policy with a rule that needs a date which is not set, or which its dates make unsafe. */
export function checkRulesFitDates(policy: Assignment): void {
  const { opensAt, dueAt, closesAt } = policy;
  if (policy.format === "survey") {
    if (policy.repeats && !(opensAt && dueAt))
      throw new Refusal("To repeat, it needs the opening and due times of a first class.");
    if (policy.credit > 0 && !dueAt) throw new Refusal("To give credit for being on time, set a due time.");
    return;
  }
  for (const [key, what] of SHOWN_ENTRIES) {
    if (policy[key] === "due" && !dueAt) throw new Refusal(`To show ${what} when it is due, set a due time.`);
    if (policy[key] === "close" && !closesAt) throw new Refusal(`To show ${what} when it closes, set a closing time.`);
  }
  const takesLateWork = Number(closesAt) !== Number(dueAt);
  if (policy.keysShown === "due" && takesLateWork && policy.attemptLimit !== 1) {
    throw new Refusal(
      "Keys shown at the due time could be copied into a late attempt. Show them when it closes, or allow one attempt.",
    );
  }
}

/**
 * A hash of the policy. The form sends it back, so that a form opened before someone else's change cannot undo that
 * change.
 */
export function stampOf(assignment: Assignment): string {
  const policy = { ...assignment, released: null, answersReleased: null, position: null, categoryId: null };
  return digestOf(Object.entries(policy).sort());
}

function surveyRules(form: Fields): Partial<Assignment> {
  return {
    repeats: [..."1234567"].filter((day) => form[`day${day}`]).join(""),
    credit: numberIn(form.credit || "0", "The credit", 0, 1000, 2),
  };
}

function gradedRules(form: Fields, stored: Assignment): Partial<Assignment> {
  const moments = SHOWN_ENTRIES.map(([key, what]) => [
    key,
    choiceIn(form[key] ?? stored[key], `The time for ${what}`, Moment),
  ]);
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

/** Stores the whole form of an assignment, or none of it: the policy, and any points that were edited. */
export async function setPolicy(user: User, courseId: string, id: string, form: Fields): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  await database().$transaction(async (tx) => {
    const stored = found(await tx.assignment.findUnique({ where: { id, courseId } }));
    if (form.stamp && form.stamp !== stampOf(stored))
      throw new Refusal("These rules were changed while you had them open. Reload to see how.", 409);
    const policy = {
      ...datesIn(form, actor.zone, stored),
      ...(stored.format === "survey" ? surveyRules(form) : gradedRules(form, stored)),
      title: await titleIn(tx, courseId, form.title, id),
      anonymous: Boolean(form.anonymous),
    };
    checkRulesFitDates({ ...stored, ...policy });
    await updateAssignment(tx, actor, id, policy);
    await storeEditedPoints(tx, actor, id, form);
  });
}
