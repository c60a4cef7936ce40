// Reads a date and time as people and spreadsheets write them. It refuses whatever could mean two things.
import { Temporal } from "temporal-polyfill";
import { shownTime, timeIn } from "../formats/time";
import { Refusal } from "../refusal";

export interface CellTime {
  time: Date;
  /** Whether the cell gave only the day. */
  isDayOnly: boolean;
}

const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
/** Splits off the time of day, which has a colon or else "am" or "pm", and any zone after it. */
const CLOCK =
  /^(.+?)(?:T|,? (?:at )?)(\d\d?)(?=:| ?[ap]\.?m)(?::(\d\d)(?::(\d\d)(?:[.,]\d+)?)?)? ?(?:([ap])\.?m\b\.?)? ?([a-z+-]\S*)?$/i;
const OFFSET = /^(?:Z|UTC|GMT|(?:UTC|GMT)?([+-])([01]?\d)(?::?([0-5]\d))?)$/i;

const monthNamed = (word: string): number =>
  word.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(word.toLowerCase())) + 1;

/** Gives each year, month and day that the text could mean. */
function readingsOf(text: string): number[][] {
  const parts = text
    .replace(WEEKDAY, "")
    .replace(/(?<=\d)(st|nd|rd|th)\b/i, "")
    .split(/[-/., ]+/)
    .filter(Boolean);
  const [first = "", second = "", third = ""] = parts;
  const isYear = (part: string): boolean => /^2\d{3}$/.test(part);
  const [day, month] = [(part: string): number => (/^\d\d?$/.test(part) ? Number(part) : 0), monthNamed];
  if (parts.length !== 3) return [];
  if (isYear(first)) return [[Number(first), day(second) || month(second), day(third)]];
  if (!isYear(third)) return [];
  return [
    [Number(third), day(second) || month(second), day(first)],
    [Number(third), day(first) || month(first), day(second)],
  ];
}

/** Gives the days that the text could mean, as 2027-03-01. */
function daysIn(text: string): string[] {
  const days = readingsOf(text).flatMap(([year, month, day]) => {
    try {
      return new Temporal.PlainDate(Number(year), Number(month), Number(day)).toString();
    } catch {
      return [];
    }
  });
  return [...new Set(days)];
}

/** Gives the time of day as 20:00, or undefined if there is no such time. */
function clockOf(hours: string, minutes = "00", half?: string): string | undefined {
  if (Number(minutes) > 59 || Number(hours) > (half ? 12 : 23)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  return `${String(hour).padStart(2, "0")}:${minutes}`;
}

/**
 * Reads a time in the course's zone, unless the text gives an offset from UTC. A day alone gets `defaultClock`, such as
 * "23:59". `label` names the cell at the start of an error message.
 */
export function cellTimeIn(text: string, label: string, zone: string, defaultClock: string): CellTime {
  const refusal = (cause: string): Refusal => new Refusal(`${label}, "${text}", ${cause}.`);
  const [, date = text, hours, minutes, seconds = "0", half, zoneName] = text.match(CLOCK) ?? [];
  const [day, otherDay] = daysIn(date);
  const clock = hours ? clockOf(hours, minutes, half) : defaultClock;
  if (otherDay) throw refusal(`may mean ${day} or ${otherDay}. Write the year first, then the month and the day`);
  if (!day || !clock || Number(seconds) > 59) throw refusal("is not a date like 2027-03-01 or 2027-03-01 20:00");
  const [offset, sign, offsetHours = 0, offsetMinutes = 0] = zoneName?.match(OFFSET) ?? [];
  const ahead = (sign === "-" ? -1 : 1) * (Number(offsetHours) * 60 + Number(offsetMinutes));
  const wall = Number(timeIn(`${day} ${clock}`, label, offset ? "UTC" : zone));
  const time = new Date(wall - ahead * 60_000 + Number(seconds) * 1000);
  if (zoneName && !offset && !shownTime(time, zone).endsWith(` ${zoneName.toUpperCase()}`))
    throw refusal(`names a zone that is not the course's on that day. Write the time in ${zone}, with no zone`);
  return { time, isDayOnly: !hours };
}
