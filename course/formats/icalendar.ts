// Writes a calendar in the format of RFC 5545.

/** Something that happens at one instant. */
export interface CalendarEvent {
  /** Stays the same when the event moves, so that a calendar moves it and adds no second one. */
  uid: string;
  at: Date;
  summary: string;
  description: string;
  url: string;
}

const MAX_OCTETS = 75;

/** A text value may hold no control character but the tab, and its line breaks are written as `\n`. */
const escaped = (text: string): string =>
  text
    .replace(/[\\;,]/g, "\\$&")
    .replace(/\r\n|[\r\n\u2028\u2029]/g, "\\n")
    .replace(/(?!\t)\p{Cc}/gu, "");

/** Breaks a long line between characters. Each further part begins with a space, which counts in its length. */
function folded(line: string): string {
  let [text, octets] = ["", 0];
  for (const character of line) {
    const size = Buffer.byteLength(character);
    if (octets + size > MAX_OCTETS) [text, octets] = [`${text}\r\n `, 1];
    text += character;
    octets += size;
  }
  return `${text}\r\n`;
}

const inUtc = (time: Date): string => time.toISOString().replace(/[-:]|\.\d+/g, "");

export function calendarText(name: string, events: CalendarEvent[], now: Date): string {
  const lines = events.flatMap(({ uid, at, summary, description, url }) => [
    "BEGIN:VEVENT",
    `UID:${escaped(uid)}`,
    `DTSTAMP:${inUtc(now)}`,
    // With no end, an event takes no time.
    `DTSTART:${inUtc(at)}`,
    `SUMMARY:${escaped(summary)}`,
    `DESCRIPTION:${escaped(description)}`,
    `URL:${url}`,
    "TRANSP:TRANSPARENT",
    "END:VEVENT",
  ]);
  return [
    "BEGIN:VCALENDAR",
    "VERSION:2.0",
    "PRODID:-//Racecourse//Deadlines//EN",
    `X-WR-CALNAME:${escaped(name)}`,
    "REFRESH-INTERVAL;VALUE=DURATION:PT1H",
    "X-PUBLISHED-TTL:PT1H",
    // A calendar must have at least one component, and a student may have no deadline.
    "BEGIN:VTIMEZONE",
    "TZID:UTC",
    "BEGIN:STANDARD",
    "DTSTART:19700101T000000",
    "TZOFFSETFROM:+0000",
    "TZOFFSETTO:+0000",
    "END:STANDARD",
    "END:VTIMEZONE",
    ...lines,
    "END:VCALENDAR",
  ]
    .map(folded)
    .join("");
}
