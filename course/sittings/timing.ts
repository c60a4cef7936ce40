// When a sitting ends, and which class a survey is about. It is pure, and the clock is an argument.
import type { Terms } from "../assignments/terms";
import { daysAfter, typedTime, weekdayOf } from "../formats/time";

/** Only a quiz ends by itself. It is never stored, so extra time reaches a sitting that is under way. */
export function endOf(startedAt: Date, terms: Terms | undefined, isStaff: boolean): Date | undefined {
  if (terms?.format !== "quiz") return undefined;
  const limit = terms.minutes ? startedAt.getTime() + terms.minutes * 60_000 : undefined;
  const ends = [limit, isStaff ? undefined : terms.closesAt?.getTime()].filter((end) => end !== undefined);
  return ends.length > 0 ? new Date(Math.max(startedAt.getTime(), Math.min(...ends))) : undefined;
}

export interface Round {
  /** Its date, or nothing if the survey does not repeat. */
  key: string;
  dueAt: Date | null;
}

/** On each of its weekdays a survey opens and falls due again, at the same times of day. None before the first. */
export function roundAt({ repeats, opensAt, dueAt }: Terms, zone: string, now: Date): Round | undefined {
  if (!repeats || !opensAt || !dueAt) return { key: "", dueAt };
  for (let days = Math.ceil((now.getTime() - opensAt.getTime()) / 86_400_000); days >= 0; days--) {
    const start = daysAfter(opensAt, days, zone);
    if (start <= now && repeats.includes(String(weekdayOf(start, zone)))) {
      return { key: typedTime(start, zone).slice(0, 10), dueAt: daysAfter(dueAt, days, zone) };
    }
  }
}
