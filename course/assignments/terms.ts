// A student's terms are an assignment's policy with that student's extensions applied. Everything here is pure, and
// takes the time as an argument.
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

/** The latest of all applicable deadlines wins, so an extension never shortens the class's deadline. */
export function termsFor({ extensions, ...policy }: Policy, student: { id: string; section: string | null }): Terms {
  const sections = extensions.length > 0 ? sectionsOf(student) : [];
  const all = extensions.filter(({ memberId, section }) => memberId === student.id || sections.includes(section ?? ""));
  if (all.length === 0) return { ...policy, extended: false, excused: false };
  const granted = (key: "opensAt" | "dueAt" | "closesAt"): Date | null =>
    latest(...all.map((extension) => extension[key]));
  const raised = (limit: number | null, key: "extraAttempts" | "extraMinutes"): number | null =>
    limit && all.reduce((sum, extension) => sum + extension[key], limit);
  const [dueAt, closesAt] = [latest(policy.dueAt, granted("dueAt")), latest(policy.closesAt, granted("closesAt"))];
  return {
    ...policy,
    opensAt: all.find(({ memberId }) => memberId)?.opensAt ?? granted("opensAt") ?? policy.opensAt,
    dueAt,
    closesAt: closesAt && latest(closesAt, dueAt),
    attemptLimit: raised(policy.attemptLimit, "extraAttempts"),
    minutes: raised(policy.minutes, "extraMinutes"),
    extended: dueAt !== policy.dueAt || closesAt !== policy.closesAt,
    excused: all.some(({ excused }) => excused),
  };
}

const isPast = (time: Date | null, now: Date): boolean => time !== null && now > time;

/** An assignment still counts as opened after it closes, because students can still read its problems and run code. */
export function hasOpened({ released, opensAt }: Assignment, now: Date): boolean {
  return released && (opensAt === null || now >= opensAt);
}

export const hasClosed = ({ closesAt }: Assignment, now: Date): boolean => isPast(closesAt, now);
export const isOverdue = ({ dueAt, closesAt }: Assignment, now: Date): boolean => isPast(dueAt ?? closesAt, now);

/** What a viewer may see beyond the statement and the visible checks. */
export interface Visibility {
  /** Whether the hidden checks of code problems are shown. */
  checks: boolean;
  explanations: boolean;
  /** Whether the scores of questions are shown. */
  results: boolean;
  keys: boolean;
  marks: boolean;
}

const all = (seen: boolean): Visibility => ({
  checks: seen,
  explanations: seen,
  results: seen,
  keys: seen,
  marks: seen,
});
export const STAFF_VISIBILITY = all(true);

/** What a student with these terms may see at `now`. A problem in no assignment has no terms, and shows nothing. */
export function visibilityAt(terms: Assignment | undefined, now: Date): Visibility {
  if (!terms?.released) return all(false);
  const reached: Record<Moment, boolean> = {
    never: false,
    due: isOverdue(terms, now),
    close: hasClosed(terms, now),
    now: true,
  };
  const marks = reached[terms.marksShown];
  if (terms.answersReleased) return { ...all(true), marks };
  const keys = reached[terms.keysShown];
  return {
    checks: reached[terms.checksShown],
    explanations: reached[terms.explanationsShown],
    results: keys || reached[terms.resultsShown],
    keys,
    marks,
  };
}
