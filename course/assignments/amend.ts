// Changes some parts of an extension, and keeps the others. It is pure.
import type { Extension } from "../database/generated/client";
import { shownTime } from "../formats/time";
import { Refusal } from "../refusal";
import {
  changedParts,
  checkChange,
  type ExtensionChange,
  GRANT_LABELS,
  type Grant,
  type Holder,
  holderColumns,
  NO_GRANT,
} from "./extensions";
import { checkOrder } from "./policy";
import type { Policy } from "./terms";

export interface Amendment extends ExtensionChange {
  /** A sentence for each part that was asked for and will have no effect in this assignment. */
  notes: string[];
}

/** A part that `wanted` leaves undefined or null stays as it is. Refuses an extension that cannot stand. */
export type Amend = (holder: Holder, wanted: Partial<Grant>) => Amendment;

function notesOn({ title, attemptLimit, minutes, dueAt, closesAt }: Policy, wanted: Partial<Grant>): string[] {
  return [
    wanted.extraAttempts && !attemptLimit && `${title} has no limit on attempts, so extra attempts make no difference.`,
    wanted.extraMinutes && !minutes && `${title} has no time limit, so extra minutes make no difference.`,
    wanted.dueAt && !dueAt && `${title} has no due time of its own, so this sets a deadline that others do not have.`,
    wanted.closesAt && !closesAt && `${title} never closes for others, so this sets a limit that they do not have.`,
  ].filter((note) => typeof note === "string");
}

/** Gives the function that amends the extensions of one assignment. */
export function amenderOf(assignment: Policy, zone: string): Amend {
  const keyOf = ({ memberId, section }: Pick<Extension, "memberId" | "section">): string => `${memberId} ${section}`;
  const existing = new Map(assignment.extensions.map((extension) => [keyOf(extension), extension]));
  return (holder, wanted) => {
    const before = existing.get(keyOf(holderColumns(holder))) ?? null;
    const kept = before ?? NO_GRANT;
    const after = {
      opensAt: wanted.opensAt ?? kept.opensAt,
      dueAt: wanted.dueAt ?? kept.dueAt,
      closesAt: wanted.closesAt ?? kept.closesAt,
      extraAttempts: wanted.extraAttempts ?? kept.extraAttempts,
      // Only a quiz can have a time limit.
      extraMinutes: assignment.format === "quiz" ? (wanted.extraMinutes ?? kept.extraMinutes) : kept.extraMinutes,
      excused: wanted.excused ?? kept.excused,
    };
    if (!wanted.closesAt && after.closesAt && after.dueAt && after.closesAt < after.dueAt) {
      throw new Refusal(
        `Their extension closes on ${shownTime(after.closesAt, zone)}, before the new due time. Give a closing time too.`,
      );
    }
    const amendment = { assignment, holder, before, after, notes: notesOn(assignment, wanted) };
    if (changedParts(before, after).length === 0) return amendment;
    checkOrder(after);
    checkChange(amendment);
    return amendment;
  };
}

/** Gives a sentence if a change takes away time that the extension gave before. */
export function shorteningIn({ before, after }: ExtensionChange, zone: string): string | undefined {
  const part = (["dueAt", "closesAt"] as const).find((one) => Number(after[one]) < Number(before?.[one]));
  const time = part && before?.[part];
  return time ? `This replaces a later ${GRANT_LABELS[part]}, ${shownTime(time, zone)}.` : undefined;
}
