// When a sitting ends, and which class a survey is about. Everything here is pure, and takes the time as an argument.
import type { Terms } from "../assignments/terms";
import { daysAfter, typedTime, weekdayOf } from "../formats/time";

/**
 * When a quiz's sitting ends. The end is computed and never stored, so extra time also reaches a sitting that is under
 * way.
 */
export function endOf(startedAt: Date, terms: Terms | undefined, isStaff: boolean): Date | undefined {
  if (terms?.format !== "quiz") return undefined;
  const limit = terms.minutes ? startedAt.getTime() + terms.minutes * 60_000 : undefined;
  const ends = [limit, isStaff ? undefined : terms.closesAt?.getTime()].filter((end) => end !== undefined);
  return ends.length > 0 ? new Date(Math.max(startedAt.getTime(), Math.min(...ends))) : undefined;
}

/** One occurrence of a survey. A repeating survey has a round for each class. */
export interface Round {
  /** The date of the class, or an empty string if the survey does not repeat. */
  key: string;
  dueAt: Date | null;
}

/**
 * Gives the current round, or undefined before the first. A repeating survey opens and falls due again on each of its
 * weekdays, at the same times of day.
 */
export function roundAt({ repeats, opensAt, dueAt }: Terms, zone: string, now: Date): Round | undefined {
  if (!repeats || !opensAt || !dueAt) return { key: "", dueAt };
  for (let days = Math.ceil((now.getTime() - opensAt.getTime()) / 86_400_000); days >= 0; days--) {
    const start = daysAfter(opensAt, days, zone);
    if (start <= now && repeats.includes(String(weekdayOf(start, zone)))) {
      return { key: typedTime(start, zone).slice(0, 10), dueAt: daysAfter(dueAt, days, zone) };
    }
  }
}
