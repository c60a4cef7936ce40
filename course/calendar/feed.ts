// A user's deadlines as a calendar feed. A calendar program cannot sign in, so a secret in the address names the user.
import { found } from "../access/authorize";
import { assignmentPath } from "../assignments/address";
import { hasOpened, type Terms, termsFor } from "../assignments/terms";
import { database } from "../database/connection";
import { type CalendarEvent, calendarText } from "../formats/icalendar";
import { shownTime } from "../formats/time";
import { siteUrl } from "../runtime/identity";
import { roundAt } from "../sittings/timing";

function eventsOf(terms: Terms, course: { title: string; zone: string }, now: Date): CalendarEvent[] {
  // A student's pages give no deadline before an assignment opens, and neither does this.
  if (!hasOpened(terms, now) || terms.excused) return [];
  const { id, title, closesAt } = terms;
  const round = roundAt(terms, course.zone, now);
  const dueAt = round?.dueAt;
  const event = (name: string, at: Date, what: string): CalendarEvent => ({
    uid: `${id}-${name}@${new URL(siteUrl()).hostname}`,
    at,
    summary: `${title} ${what} (${course.title})`,
    description: `${title} ${what} on ${shownTime(at, course.zone)}.${terms.extended ? " You have an extension." : ""}`,
    url: siteUrl() + assignmentPath(terms),
  });
  return [
    ...(dueAt ? [event(`due${round.key}`, dueAt, "is due")] : []),
    ...(closesAt && Number(closesAt) !== Number(dueAt) ? [event("closes", closesAt, "closes")] : []),
  ];
}

/** Gives the feed of the user whose token this is, with their extensions, for every course that they are in. */
export async function calendarFeed(token: string, now = new Date()): Promise<string> {
  const db = database();
  const { userId } = found(await db.preferences.findUnique({ where: { calendarToken: token } }));
  const members = await db.membership.findMany({
    where: { userId, dropped: false },
    select: {
      id: true,
      section: true,
      course: {
        select: { title: true, zone: true, assignments: { where: { released: true }, include: { extensions: true } } },
      },
    },
  });
  const events = members.flatMap(({ course, ...member }) =>
    course.assignments.flatMap((policy) => eventsOf(termsFor(policy, member), course, now)),
  );
  return calendarText(
    "Racecourse deadlines",
    events.sort((a, b) => Number(a.at) - Number(b.at)),
    now,
  );
}
