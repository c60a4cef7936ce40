// Times are stored as instants, and are typed, shown and counted in the course's time zone. The server's zone never
// matters.
import { Temporal } from "temporal-polyfill";
import { Refusal } from "../refusal";

const DAY_MS = 86_400_000;
const zoned = (time: Date | number, zone: string): Temporal.ZonedDateTime =>
  Temporal.Instant.fromEpochMilliseconds(Number(time)).toZonedDateTimeISO(zone);

export function zoneIn(text: string | undefined): string {
  try {
    // An offset such as +02:00 is refused, because it would not follow daylight saving time.
    if (/^\s*[a-z]/i.test(text ?? "")) return zoned(0, text?.trim() ?? "").timeZoneId;
  } catch {}
  throw new Refusal(`"${text ?? ""}" is not a time zone. Name one like Europe/Berlin or America/New_York.`);
}

/** Formats a time as the value of a `datetime-local` field. */
export function typedTime(time: Date | null, zone: string): string {
  return time ? zoned(time, zone).toPlainDateTime().toString({ smallestUnit: "minute" }) : "";
}

function wallClockIn(text: string, label: string): Temporal.PlainDateTime {
  try {
    if (/^2\d{3}-\d\d-\d\d[T ]\d\d:\d\d$/.test(text)) return Temporal.PlainDateTime.from(text);
  } catch {}
  throw new Refusal(`${label}, "${text}", is not a date and time like 2027-03-01 20:00.`);
}

/**
 * Parses a typed time. Text that still shows the `stored` time gives that time, even in the hour that occurs twice when
 * the clocks go back.
 */
export function timeIn(
  typed: string | undefined,
  label: string,
  zone: string,
  stored: Date | null = null,
): Date | null {
  const text = typed?.trim() ?? "";
  if (text === "") return null;
  if (text === typedTime(stored, zone)) return stored;
  const wall = wallClockIn(text, label);
  const earlier = wall.toZonedDateTime(zone, { disambiguation: "earlier" });
  if (earlier.equals(wall.toZonedDateTime(zone, { disambiguation: "later" })))
    return new Date(earlier.epochMilliseconds);
  const cause = earlier.toPlainDateTime().equals(wall)
    ? `occurs twice in ${zone}, because the clocks go back`
    : `does not exist in ${zone}, because the clocks go forward`;
  throw new Refusal(`${label}, ${text.replace("T", " ")}, ${cause}. Choose another time.`);
}

/** The day of the week, from 1 for Monday. */
export const weekdayOf = (time: Date, zone: string): number => zoned(time, zone).dayOfWeek;

/** Gives the same time of day, `days` later, even if daylight saving time begins or ends in between. */
export function daysAfter(time: Date | number, days: number, zone: string): Date {
  return new Date(zoned(time, zone).add({ days }).epochMilliseconds);
}

export const startOfDay = (time: Date, zone: string): Date =>
  new Date(zoned(time, zone).startOfDay().epochMilliseconds);

/** A cache. A gradebook asks about the same few deadlines for every submission, and zone rules are slow to look up. */
const dayEnds = new Map<string, number>();

function endOfDay(due: number, day: number, zone: string): number {
  const key = `${zone} ${due} ${day}`;
  if (!dayEnds.has(key)) dayEnds.set(key, daysAfter(due, day, zone).getTime());
  return dayEnds.get(key) as number;
}

/**
 * Counts the days begun since the deadline. A day ends when the course's clock shows the deadline's time of day again.
 */
export function daysLate(received: number, dueAt: Date | null, zone: string): number {
  const due = dueAt?.getTime() ?? Number.POSITIVE_INFINITY;
  if (received <= due) return 0;
  let days = Math.max(1, Math.floor((received - due) / DAY_MS));
  while (received > endOfDay(due, days, zone)) days++;
  return days;
}

const formats = new Map<string, Intl.DateTimeFormat>();

/** "Sat 31 Oct 2026, 20:00 EDT", with the seconds if there are any. */
export function shownTime(time: Date, zone: string): string {
  const day = { weekday: "short", day: "numeric", month: "short", year: "numeric" } as const;
  const clock = { hour: "2-digit", minute: "2-digit", second: "2-digit", hourCycle: "h23" } as const;
  const format =
    formats.get(zone) ?? new Intl.DateTimeFormat("en-US", { ...day, ...clock, timeZone: zone, timeZoneName: "short" });
  formats.set(zone, format);
  const part = Object.fromEntries(format.formatToParts(time).map(({ type, value }) => [type, value]));
  const seconds = time.getTime() % 60_000 === 0 ? "" : `:${part.second}`;
  return `${part.weekday} ${part.day} ${part.month} ${part.year}, ${part.hour}:${part.minute}${seconds} ${part.timeZoneName}`;
}
