// Gives the same extension to several students or sections, in several assignments.
import { counted } from "../../graders/report/wording";
import { authorize, type User } from "../access/authorize";
import { database } from "../database/connection";
import type { Assignment, Membership } from "../database/generated/client";
import { choiceIn, type Fields, numberIn } from "../formats/input";
import { daysAfter } from "../formats/time";
import { sectionsAmong } from "../people/search";
import { studentsOf } from "../people/students";
import { Refusal } from "../refusal";
import { type Amendment, amenderOf, shorteningIn } from "./amend";
import {
  changedParts,
  extraAttemptsIn,
  extraMinutesIn,
  type Grant,
  type Holder,
  holderName,
  MAX_EXTENSIONS,
  storeChanges,
} from "./extensions";
import { datesIn } from "./policy";

export interface Chosen {
  memberIds: string[];
  sections: string[];
  assignmentIds: string[];
}

export interface Extended {
  changed: number;
  unchanged: number;
  warnings: string[];
}

const MAX_NAMED = 10;

/** Reads the form, and gives what it asks for in each assignment. */
function grantIn(form: Fields, zone: string): (assignment: Assignment) => Partial<Grant> {
  const dates = datesIn(form, zone, null);
  const days = form.days?.trim() ? numberIn(form.days, "The number of days", 1, 365) : undefined;
  const others = {
    extraAttempts: form.extraAttempts?.trim() ? extraAttemptsIn(form.extraAttempts) : undefined,
    extraMinutes: form.extraMinutes?.trim() ? extraMinutesIn(form.extraMinutes) : undefined,
    excused: form.excused ? choiceIn(form.excused, "Excused", ["yes", "no"]) === "yes" : undefined,
  };
  const isFixed = Object.values(dates).some(Boolean);
  if (days && isFixed) throw new Refusal("Give either a number of days or fixed times, and not both.");
  if (!days && !isFixed && Object.values(others).every((value) => value === undefined))
    throw new Refusal("Give a number of days, a time, extra attempts or extra minutes, or excuse the work.");
  if (!days) return () => ({ ...dates, ...others });
  const later = (time: Date | null): Date | null => time && daysAfter(time, days, zone);
  return ({ title, opensAt, dueAt, closesAt }) => {
    if (!dueAt && !closesAt)
      throw new Refusal(`${title} has no due or closing time to count the days from. Untick it.`);
    return {
      opensAt: form.opensLater ? later(opensAt) : null,
      dueAt: later(dueAt),
      closesAt: later(closesAt),
      ...others,
    };
  };
}

function holdersAmong(students: Membership[], { memberIds, sections }: Chosen): Holder[] {
  const [ids, names] = [new Set(memberIds), new Set(sections)];
  const holders = [
    ...sectionsAmong(students).filter((name) => names.has(name)),
    ...students.filter(({ id }) => ids.has(id)),
  ];
  if (holders.length < ids.size + names.size)
    throw new Refusal("A student or section that you ticked is no longer in the course. Reload the page.", 409);
  return holders;
}

const whose = (assignment: Assignment, holder: Holder): string => `${assignment.title}, for ${holderName(holder)}`;

function warningsOn(amendments: Amendment[], zone: string): string[] {
  const shortened = amendments.flatMap((one) => {
    const sentence = shorteningIn(one, zone);
    return sentence ? `${whose(one.assignment, one.holder)}: ${sentence}` : [];
  });
  const unnamed = shortened.length - MAX_NAMED;
  return [
    ...new Set(amendments.flatMap(({ notes }) => notes)),
    ...shortened.slice(0, MAX_NAMED),
    ...(unnamed > 0 ? [`The log lists ${counted(unnamed, "more extension")} with an earlier end than before.`] : []),
  ];
}

/**
 * Changes every extension or none. The form has either fixed times or `days`, which moves the opening time only with
 * `opensLater`. It may have `extraAttempts`, `extraMinutes`, and `excused` as "yes" or "no". What it leaves blank stays
 * as it is in each extension.
 */
export async function extendSeveral(user: User, courseId: string, chosen: Chosen, form: Fields): Promise<Extended> {
  const actor = await authorize(user, courseId, "manage");
  const assignmentIds = [...new Set(chosen.assignmentIds)];
  const count = (chosen.memberIds.length + chosen.sections.length) * assignmentIds.length;
  if (assignmentIds.length === 0) throw new Refusal("Tick at least one assignment.");
  if (count === 0) throw new Refusal("Tick at least one student or section.");
  if (count > MAX_EXTENSIONS) {
    throw new Refusal(
      `That makes ${count} extensions, and at most ${MAX_EXTENSIONS} can be given at once. Tick sections in place of their students, or fewer assignments.`,
      413,
    );
  }
  const grantFor = grantIn(form, actor.zone);
  return database().$transaction(async (tx) => {
    const holders = holdersAmong(await studentsOf(courseId, tx), chosen);
    const assignments = await tx.assignment.findMany({
      where: { courseId, id: { in: assignmentIds } },
      include: { extensions: true },
      orderBy: { position: "asc" },
    });
    if (assignments.length < assignmentIds.length)
      throw new Refusal("An assignment that you ticked has been deleted. Reload the page.", 409);
    const amendments = assignments.flatMap((assignment) => {
      const [amend, wanted] = [amenderOf(assignment, actor.zone), grantFor(assignment)];
      return holders.map((holder) => {
        try {
          return amend(holder, wanted);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          throw new Refusal(`Nothing was changed. ${whose(assignment, holder)}: ${error.message}`);
        }
      });
    });
    await storeChanges(tx, actor, amendments);
    const changed = amendments.filter(({ before, after }) => changedParts(before, after).length > 0).length;
    return { changed, unchanged: amendments.length - changed, warnings: warningsOn(amendments, actor.zone) };
  });
}
