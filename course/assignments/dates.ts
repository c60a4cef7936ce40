// Stores the table in which an instructor edits the dates of all assignments.
import { authorize, type User } from "../access/authorize";
import { database } from "../database/connection";
import type { Fields } from "../formats/input";
import { typedTime } from "../formats/time";
import { Refusal } from "../refusal";
import { updateAssignment } from "./change";
import { checkRulesFitDates, type Dates, datesIn } from "./policy";

export type TypedDates = Record<keyof Dates, string>;

export const typedDates = ({ opensAt, dueAt, closesAt }: Dates, zone: string): TypedDates => ({
  opensAt: typedTime(opensAt, zone),
  dueAt: typedTime(dueAt, zone),
  closesAt: typedTime(closesAt, zone),
});

/** A row sends back the stamp of the dates that it first showed, which tells whether it was edited, and by whom. */
export const stampOfDates = ({ opensAt, dueAt, closesAt }: Fields): string => [opensAt, dueAt, closesAt].join();

/**
 * Stores every edited row, or none. A row's fields are `opensAt`, `dueAt`, `closesAt` and `stamp`, each followed by a
 * dot and the assignment's id. Rows that were not edited are left alone, so they cannot undo a colleague's change.
 */
export async function setDates(user: User, courseId: string, form: Fields): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  const ids = Object.keys(form).flatMap((name) => name.match(/^stamp\.(.+)/)?.[1] ?? []);
  await database().$transaction(async (tx) => {
    const assignments = await tx.assignment.findMany({ where: { courseId } });
    for (const id of ids) {
      const [opensAt, dueAt, closesAt, stamp] = ["opensAt", "dueAt", "closesAt", "stamp"].map(
        (name) => form[`${name}.${id}`],
      );
      const typed = { opensAt, dueAt, closesAt };
      if (stampOfDates(typed) === stamp) continue;
      const stored = assignments.find((one) => one.id === id);
      if (!stored) throw new Refusal("An assignment was deleted while you edited its dates. Reload the page.", 409);
      try {
        const dates = datesIn({ ...typed, zone: form.zone }, actor.zone, stored);
        if (stampOfDates(typedDates(stored, actor.zone)) !== stamp)
          throw new Refusal("Its dates were changed while you had them open. Reload to see how.", 409);
        checkRulesFitDates({ ...stored, ...dates });
        await updateAssignment(tx, actor, id, dates);
      } catch (error) {
        throw error instanceof Refusal ? new Refusal(`${stored.title}: ${error.message}`, error.status) : error;
      }
    }
  });
}
