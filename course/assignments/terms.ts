// What an assignment's policy means for one student. It is pure, and the clock is an argument.
import type { Assignment, Extension } from "../database/generated/client";
import type { Moment } from "../database/generated/enums";
import { sectionsOf } from "../people/search";

export type Policy = Assignment & { extensions: Extension[] };

export interface Terms extends Assignment {
  extended: boolean;
  excused: boolean;
}

const latest = (...times: (Date | null)[]): Date | null =>
  times.reduce((last, time) => (time && (!last || time > last) ? time : last), null);

/** Field by field, a student's own extension beats those of their sections, among which the latest date wins. */
export function termsFor({ extensions, ...policy }: Policy, student: { id: string; section: string | null }): Terms {
  const sections = extensions.length > 0 ? sectionsOf(student) : [];
  const own = extensions.find(({ memberId }) => memberId === student.id);
  const shared = extensions.filter(({ section }) => section !== null && sections.includes(section));
  const all = own ? [own, ...shared] : shared;
  if (all.length === 0) return { ...policy, extended: false, excused: false };
  const date = (key: "opensAt" | "dueAt" | "closesAt"): Date | null =>
    own?.[key] ?? latest(...shared.map((extension) => extension[key])) ?? policy[key];
  const [dueAt, closesAt] = [date("dueAt"), date("closesAt")];
  return {
    ...policy,
    opensAt: date("opensAt"),
    dueAt,
    closesAt: closesAt && latest(closesAt, dueAt),
    attemptLimit:
      policy.attemptLimit && all.reduce((sum, { extraAttempts }) => sum + extraAttempts, policy.attemptLimit),
    extended: all.some((extension) => extension.dueAt || extension.closesAt),
    excused: all.some(({ excused }) => excused),
  };
}

const isPast = (time: Date | null, now: Date): boolean => time !== null && now > time;

/** It stays true after the close, since students can still read and run. */
export function hasOpened({ released, opensAt }: Assignment, now: Date): boolean {
  return released && (opensAt === null || now >= opensAt);
}

export const hasClosed = ({ closesAt }: Assignment, now: Date): boolean => isPast(closesAt, now);
export const isOverdue = ({ dueAt, closesAt }: Assignment, now: Date): boolean => isPast(dueAt ?? closesAt, now);

/** What a viewer may see beyond the statement and the visible checks. */
export interface Sight {
  checks: boolean;
  explanations: boolean;
  marks: boolean;
}

export const STAFF_SIGHT: Sight = { checks: true, explanations: true, marks: true };

/** A problem in no assignment has no terms, and shows nothing. */
export function sightOf(terms: Assignment | undefined, now: Date): Sight {
  if (!terms?.released) return { checks: false, explanations: false, marks: false };
  const reached: Record<Moment, boolean> = {
    never: false,
    due: isOverdue(terms, now),
    close: hasClosed(terms, now),
    now: true,
  };
  return {
    checks: reached[terms.checksShown],
    explanations: reached[terms.explanationsShown],
    marks: reached[terms.marksShown],
  };
}
