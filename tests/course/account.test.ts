import fc from "fast-check";
import { expect, test } from "vitest";
import { prepareAccount, signIn } from "../../course/accounts/accounts";
import { changePassword } from "../../course/accounts/change-password";
import { endOtherSessions, sessionsOf } from "../../course/accounts/own-sessions";
import { accountOf, closeCalendar, renewCalendar } from "../../course/accounts/preferences";
import { operatorResetLink, resetPassword } from "../../course/accounts/resets";
import { userOf } from "../../course/accounts/sessions";
import { release } from "../../course/assignments/change";
import { extend } from "../../course/assignments/extensions";
import { calendarFeed } from "../../course/calendar/feed";
import { calendarText } from "../../course/formats/icalendar";
import { setDropped } from "../../course/people/members";
import { renameSelf } from "../../course/people/rename";
import { db, logOf, openTestSite, sampleCourse } from "./site";

await openTestSite();

const PASSWORD = "a sample password";
const FIREFOX = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";
const tokenOf = (path) => path.split("/").at(-1);
const feedToken = async (user) => tokenOf((await accountOf(user)).calendarUrl);

async function registered(name) {
  const email = `${name}@example.edu`;
  const id = await db.$transaction(await prepareAccount({ name, email, password: PASSWORD }));
  const session = async (userAgent?, password = PASSWORD) =>
    new Headers({ cookie: (await signIn(email, password, undefined, userAgent)).get("set-cookie").split(";")[0] });
  return { user: { id, name }, email, session };
}
const areSignedIn = (...sessions) => Promise.all(sessions.map(async (one) => Boolean(await userOf(one))));

test("a user lists their sessions and ends the others, and never someone else's", async () => {
  const [{ user, session }, stranger] = [await registered("one"), await registered("stranger")];
  const [here, second, third, foreign] = [
    await session(),
    await session(FIREFOX),
    await session(),
    await stranger.session(),
  ];
  const listed = await sessionsOf(user, here);
  expect(listed.map(({ isCurrent }) => isCurrent)).toEqual([true, false, false]);
  for (const { id } of listed) await endOtherSessions(stranger.user, foreign, id);
  await endOtherSessions(user, here, listed.find(({ device }) => device === "Firefox on Linux").id);
  expect(await areSignedIn(here, second, third, foreign)).toEqual([true, false, true, true]);
  await endOtherSessions(user, here);
  expect(await areSignedIn(here, third, foreign)).toEqual([true, false, true]);
});

test("a new password needs the current one, and ends other sessions and reset links", async () => {
  const { user, email, session } = await registered("two");
  const [here, there, link] = [await session(), await session(), await operatorResetLink(email)];
  await expect(changePassword(user, here, "a wrong guess", "a new password")).rejects.toThrow("not your current");
  await expect(changePassword(user, here, PASSWORD, "short")).rejects.toThrow("8 to 128");
  expect(await areSignedIn(there)).toEqual([true]);
  await renewCalendar(user);
  await changePassword(user, here, PASSWORD, "a new password");
  expect((await accountOf(user)).calendarUrl).toBeUndefined();
  expect(await areSignedIn(here, there, await session(undefined, "a new password"))).toEqual([true, false, true]);
  await expect(session()).rejects.toThrow("do not match");
  await expect(resetPassword(tokenOf(link), "another password")).rejects.toThrow("has been used");

  await renewCalendar(user);
  await resetPassword(tokenOf(await operatorResetLink(email)), PASSWORD);
  expect((await accountOf(user)).calendarUrl).toBeUndefined();
});

test("a new name reaches a course and its log, unless the roster gave the name there", async () => {
  const { course, students } = await sampleCourse({ students: 2 });
  await db.membership.update({ where: { id: students[1].member }, data: { listed: true } });
  expect([await renameSelf(students[0], " New\nName "), await renameSelf(students[1], "Other")]).toEqual([
    [],
    ["Sample course"],
  ]);
  const names = students.map(async (one) => [
    (await accountOf(one)).name,
    (await db.membership.findUnique({ where: { id: one.member } })).name,
  ]);
  expect(await Promise.all(names)).toEqual([
    ["New Name", "New Name"],
    ["Other", "Sample student1"],
  ]);
  expect(await logOf(course)).toContain("name from Sample student0 to New Name");
});

test("a calendar has its student's own deadlines and nothing unreleased, at an address that can be replaced", async () => {
  const dates = { dueAt: "2083-03-05T20:00", closesAt: "2083-03-20T20:00" };
  const { course, assignment, instructor, students, save } = await sampleCourse({
    students: 3,
    title: "Lab; a, b",
    ...dates,
  });
  const [usual, extended, excused] = students;
  await extend(instructor, course, assignment, { target: `member:${extended.member}`, dueAt: "2083-03-06T09:30" });
  await extend(instructor, course, assignment, { target: `member:${excused.member}`, excused: "on" });
  for (const student of students) await renewCalendar(student);
  const times = async (student) => (await calendarFeed(await feedToken(student))).match(/(?<=^DTSTART:)\w+Z/gm) ?? [];
  expect(await Promise.all(students.map(times))).toEqual([
    ["20830306T010000Z", "20830321T000000Z"],
    ["20830306T143000Z", "20830321T000000Z"],
    [],
  ]);
  const old = await feedToken(usual);
  expect(await calendarFeed(old)).toContain("\r\nSUMMARY:Lab\\; a\\, b is due (Sample course)\r\n");
  await renewCalendar(usual);
  await closeCalendar(excused);
  for (const token of [old, "", "null"]) await expect(calendarFeed(token)).rejects.toMatchObject({ status: 404 });

  await setDropped(instructor, course, extended.member, true);
  expect(await times(extended)).toEqual([]);
  await release(instructor, course, assignment, "problems", false);
  expect(await times(usual)).toEqual([]);
  await release(instructor, course, assignment, "problems", true);
  await save({ opensAt: "2083-03-01T09:00" });
  expect(await times(usual)).toEqual([]);
});

test("any text comes back from a calendar as it was, in whole characters on lines of at most 75 octets", () => {
  const piece = fc.constantFrom("a", " ", "é", "語", "😀", "\\", "n", ";", ",", ":", "\n", "\nEND:VEVENT\n");
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 150, size: "max" }), (summary) => {
      const event = { uid: "u", at: new Date(0), summary, description: "\0\r", url: "http://127.0.0.1" };
      const text = calendarText("Name", [event], new Date(0));
      for (const line of text.split("\r\n")) {
        expect(Buffer.byteLength(line)).toBeLessThanOrEqual(75);
        expect(line).not.toMatch(/[\p{Cc}\p{Cs}]/u);
      }
      const [, value] = text.replaceAll("\r\n ", "").match(/^SUMMARY:((?:[^\\;,\r]|\\[\\;,n])*)\r\nDESCRIPTION:\\n\r/m);
      expect(value.replace(/\\(.)/g, (_, character) => (character === "n" ? "\n" : character))).toBe(summary);
    }),
  );
});
