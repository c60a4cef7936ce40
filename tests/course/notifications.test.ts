import { once } from "node:events";
import { SMTPServer } from "smtp-server";
import { expect, onTestFinished, test, vi } from "vitest";
import { claimEntry } from "../../course/accounts/enrol";
import { openMailer, setMailer } from "../../course/accounts/mail";
import { setWantsMail } from "../../course/accounts/preferences";
import { deleteAssignment, release } from "../../course/assignments/change";
import { extend } from "../../course/assignments/extensions";
import { importTable } from "../../course/imports/import";
import {
  announcementsOf,
  deleteAnnouncement,
  latestAnnouncement,
  postAnnouncement,
} from "../../course/notifications/announcements";
import { showReleased } from "../../course/notifications/held";
import { mailNotifications } from "../../course/notifications/mail";
import {
  followNotification,
  markAllRead,
  markSeen,
  notificationsOf,
  unreadCount,
  unreadFeedback,
} from "../../course/notifications/read";
import { editMember, setDropped } from "../../course/people/members";
import { divideMarking } from "../../course/review/allocation";
import { addComment, commentOnAll, deleteComment } from "../../course/review/comments";
import { markingOf } from "../../course/review/marking";
import { markStudent, markSubmission } from "../../course/review/marks";
import { applyRegrade, regradeState, regradeWithNewest } from "../../course/review/regrade";
import { changeRubricItem } from "../../course/review/rubric";
import { addMessage } from "../../course/review/threads";
import { submit } from "../../course/submissions/submit";
import { EXAMPLES } from "../../graders/questions/templates";
import { choice, question, quiz } from "./quizzes";
import { db, drain, flagWith, openTestSite, RACY, RIGHT, sampleCourse, stock } from "./site";

await openTestSite();

/** What the user is told, after checking that the bell counts the same. */
async function unread(user) {
  const notices = (await notificationsOf(user)).notices.filter(({ isRead }) => !isRead);
  expect(await unreadCount(user)).toBe(notices.length);
  return notices.map(({ headline }) => headline).sort();
}

const inMinutes = (minutes) => new Date(Date.now() + minutes * 60_000);
const override = (points, revision = 0) => ({ revision, override: String(points), reason: "Secret reason" });

function setClock(time) {
  vi.setSystemTime(new Date(time));
  onTestFinished(() => vi.useRealTimers());
}

/** A quiz with a choice and an essay, which each student has sat. */
async function sat(policy = {}) {
  const sample = await quiz([choice("p"), question("w", EXAMPLES.written)], {
    title: "Exam",
    shuffle: "",
    resultsShown: "now",
    keysShown: "never",
    ...policy,
  });
  const essays = [];
  for (const student of sample.students) essays.push((await sample.sit(student, { p: "a", w: "Words" }))[1]);
  return { ...sample, essays, essay: essays[0] };
}

/** Starts a mail server on loopback, after dropping the mail that earlier tests left waiting. */
async function mailServer() {
  await db.notification.updateMany({ data: { mailAt: null } });
  const server = { inbox: [], isFailing: false };
  const smtp = new SMTPServer({
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    onRcptTo: (_, __, done) => done(server.isFailing ? new Error("Out of order") : undefined),
    onData: async (stream, { envelope }, done) => {
      const [head, ...body] = (await stream.toArray()).join("").split("\r\n\r\n");
      const to = envelope.rcptTo.map(({ address }) => address);
      server.inbox.push({ to, head, body: body.join("\n").replaceAll("=\r\n", "") });
      done();
    },
  });
  await once(smtp.listen(0, "127.0.0.1"), "listening");
  const mailer = openMailer({ SMTP_URL: `smtp://127.0.0.1:${smtp.server.address().port}`, MAIL_FROM: "a@example.edu" });
  setMailer(mailer);
  onTestFinished(() => [setMailer(undefined), mailer.close(), smtp.close()]);
  /** Does the server's chores as of that many minutes from now, and gives the messages that arrived. */
  const after = async (minutes) => {
    await showReleased();
    await mailNotifications(inMinutes(minutes));
    return server.inbox.splice(0);
  };
  return Object.assign(server, { after });
}

test("comments and marks are told once each, and following one reads it", async () => {
  const { course, ta, students, student, essay, essays } = await sat({ students: 2 });
  expect(await unread(student)).toEqual([]);
  for (const text of ["One", "Two"]) await addComment(ta, essay, "", text);
  await markSubmission(ta, essay, { revision: 0, itemIds: [], override: "", reason: "" });
  expect(await unread(student)).toEqual(["New comment on w", "Your work on w has been marked"]);
  expect(await unread(students[1])).toEqual([]);
  expect(await unreadFeedback(student, course, 1)).toMatchObject({ notices: [{}], more: 1 });

  const { id } = (await notificationsOf(student)).notices.find(({ kind }) => kind === "comment");
  await expect(followNotification(students[1], id)).rejects.toMatchObject({ status: 404 });
  expect(await followNotification(student, id)).toBe(`/submissions/${essay}`);
  expect(await unread(student)).toEqual(["Your work on w has been marked"]);
  await markSeen(ta, { of: "submission", id: essay });
  expect(await unreadCount(student)).toBe(1);
  await markSeen(student, { of: "submission", id: essay });
  expect(await unread(student)).toEqual([]);

  await commentOnAll(ta, course, essays, "For all");
  for (const one of students) expect(await unread(one)).toEqual(["New comment on w"]);
  await deleteComment(ta, (await db.comment.findFirst({ where: { submissionId: essays[1] } })).id);
  expect(await unread(students[1])).toEqual([]);
});

test("an override, an import and a changed rubric item tell of a changed grade, and name no question", async () => {
  const { course, assignment, instructor, ta, student, essay } = await sat();
  const changed = async () => {
    expect(await unread(student)).toEqual(["Your grade for Exam has changed"]);
    const [{ id }] = (await notificationsOf(student)).notices;
    expect(await followNotification(student, id)).toBe(`/courses/${course}/quizzes/${assignment}`);
  };
  const [item] = (await markingOf(ta, essay)).rubric;
  await markSubmission(ta, essay, { revision: 0, itemIds: [item.id], override: "", reason: "" });
  await markAllRead(student);
  await changeRubricItem(ta, course, item.id, 0, { text: "Reworded", points: String(item.points) });
  expect(await unread(student)).toEqual([]);
  await changeRubricItem(ta, course, item.id, 1, { text: "Reworded", points: "0.5" });
  await changed();
  await markStudent(ta, course, student.member, "p", override(0.25));
  await changed();
  const load = (form) =>
    importTable(instructor, course, "marks", Buffer.from(`Email,p,w\n${student.email},0.5,2`), {}, form);
  await load({ digest: (await load({})).digest, reason: "On paper" });
  await changed();
});

test("withheld marks show nowhere until each student's own time, and hide again when withdrawn", async () => {
  const dates = { dueAt: "2083-03-05T20:00", closesAt: "2083-03-05T20:00" };
  const sample = await sat({ students: 3, ...dates, resultsShown: "close", marksShown: "now" });
  const { course, assignment, instructor, ta, students, essays } = sample;
  const [usual, extended, dropped] = students;
  const mail = await mailServer();
  await extend(instructor, course, assignment, { target: `member:${extended.member}`, dueAt: "2083-03-09T20:00" });
  await commentOnAll(ta, course, essays, "Secret comment");
  await markStudent(ta, course, usual.member, "p", override(0));
  await setDropped(instructor, course, dropped.member, true);
  expect(await mail.after(10)).toEqual([]);
  for (const student of students) expect(await unread(student)).toEqual([]);
  const held = await db.notification.findFirst({ where: { memberId: usual.member } });
  await expect(followNotification(usual, held.id)).rejects.toMatchObject({ status: 404 });
  await markAllRead(usual);
  await markSeen(usual, { of: "submission", id: essays[0] });

  setClock("2083-03-07T00:00Z");
  await showReleased();
  const told = ["New comment on w", "The scores of Exam are out", "Your grade for Exam has changed"];
  expect(await Promise.all(students.map(unread))).toEqual([told, [], []]);
  await release(instructor, course, assignment, "problems", false);
  expect([await unread(usual), await mail.after(10)]).toEqual([[], []]);
  await release(instructor, course, assignment, "problems", true);
  const [message, ...others] = await mail.after(10);
  expect([message.to, others, await unread(usual)]).toEqual([[usual.email], [], told]);
  expect(message.head).toContain("Subject: Sample course: 3 notifications");
  expect(message.body).not.toContain("Secret");

  setClock("2083-03-11T00:00Z");
  expect((await mail.after(10)).map(({ to }) => to)).toEqual([[extended.email]]);
  expect([await unread(extended), await unread(dropped)]).toEqual([told.slice(0, 2), []]);
});

test("marks that are never shown stay untold when the answers are released", async () => {
  const { course, assignment, instructor, ta, student, essay } = await sat({
    resultsShown: "never",
    marksShown: "never",
  });
  await addComment(ta, essay, "", "Secret");
  await release(instructor, course, assignment, "answers", true);
  await showReleased();
  expect(await unread(student)).toEqual(["The scores of Exam are out"]);
});

test("a regrade is told at once only if it changes what the student can see", async () => {
  const version = (number) => flagWith(`(check, index) => ({ ...check, hidden: index > 0 /* Version ${number} */ })`);
  const sample = await sampleCourse({ problems: [version(1)], students: 2, title: "Lab", checksShown: "never" });
  const { course, assignment, instructor, students } = sample;
  await Promise.all([RACY, RIGHT].map((source, index) => submit(students[index], course, "flag", source, true)));
  await drain();
  const [racy, right] = await db.submission.findMany({
    where: { problem: { courseId: course } },
    orderBy: { share: "asc" },
  });
  // As if the earlier version had wrongly failed a hidden check of one student, and a visible check of the other.
  await db.submission.update({ where: { id: right.id }, data: { share: 0.75 } });
  await db.submission.update({ where: { id: racy.id }, data: { share: 0, shown: 0 } });
  await stock(version(2));
  await regradeWithNewest(instructor, course, "flag");
  await drain();
  await applyRegrade(instructor, course, (await regradeState(instructor, course, "flag")).regrade.id);
  await showReleased();
  expect(await Promise.all(students.map(unread))).toEqual([["Your grade for Flag has changed in a regrade"], []]);
  await release(instructor, course, assignment, "answers", true);
  await showReleased();
  expect(await unread(students[1])).toEqual(["The hidden checks of Lab are out", "Your grade for Flag has changed"]);
});

test("a request reaches the staff under an alias, or only its marker, and a reply settles it", async () => {
  const { course, assignment, instructor, ta, student, essay } = await sat({ anonymous: "on", marksShown: "never" });
  const mail = await mailServer();
  const ask = () => addMessage(student, essay, { kind: "regrade", text: "Why?" });
  await ask();
  for (const one of [instructor, ta])
    expect(await unread(one)).toEqual([expect.stringMatching(/^Student \w{6} asks about w$/)]);
  const messages = await mail.after(10);
  expect(messages.flatMap(({ to }) => to).sort()).toEqual([instructor.email, ta.email]);
  expect(JSON.stringify(messages)).not.toContain("student0");
  await addMessage(ta, essay, { text: "Because." });
  expect(await Promise.all([instructor, ta, student].map(unread))).toEqual([[], [], ["Staff replied about w"]]);

  await divideMarking(instructor, course, assignment, { by: "turns", markerIds: [ta.member] });
  await ask();
  expect([await unreadCount(instructor), await unreadCount(ta)]).toEqual([0, 1]);
  await editMember(instructor, course, ta.member, { name: ta.name, role: "student" });
  expect(await unread(ta)).toEqual([]);
  expect((await mail.after(10)).flatMap(({ to }) => to)).toEqual([student.email]);
});

test("an announcement is mailed once to those who want it and have not read it, and its title stays text", async () => {
  const { course, instructor, ta, students } = await sampleCourse({ students: 4 });
  const [plain, unwilling, quick, dropped] = students;
  const mail = await mailServer();
  await setWantsMail(unwilling, false);
  await setDropped(instructor, course, dropped.member, true);
  await expect(postAnnouncement(ta, course, { title: "No", text: "No" })).rejects.toMatchObject({ status: 404 });
  await postAnnouncement(instructor, course, { title: "Room\r\nBcc: other@example.edu", text: "We meet in 101." });
  expect(await Promise.all([instructor, ...students].map(unreadCount))).toEqual([0, 1, 1, 1, 0]);
  await markAllRead(ta);
  await markSeen(quick, { of: "announcements", id: course });
  expect(await mail.after(0)).toEqual([]);
  // Two processes may look at the same moment.
  const [message, ...others] = (await Promise.all([mail.after(10), mail.after(10)])).flat();
  expect([message.to, others, await mail.after(10_000)]).toEqual([[plain.email], [], []]);
  expect(message.head).toContain("Subject: Sample course: Announcement: Room Bcc: other@example.edu");
  expect(message.head).not.toMatch(/^Bcc/m);
  const { path } = await latestAnnouncement(plain, course, inMinutes(20_000));
  expect(message.body).toContain(`We meet in 101.\r\nhttp://127.0.0.1${path}`);
  expect(await latestAnnouncement(quick, course)).toMatchObject({ isRead: true });
  expect(await latestAnnouncement(quick, course, inMinutes(20_000))).toBeUndefined();

  await deleteAnnouncement(instructor, course, (await announcementsOf(plain, course))[0].id);
  expect([await unread(plain), await announcementsOf(plain, course)]).toEqual([[], []]);
});

test("mail that fails is tried again, until it is given up, and the notification stays", async () => {
  const { ta, students, essays } = await sat({ students: 2 });
  const mail = await mailServer();
  mail.isFailing = true;
  await addComment(ta, essays[0], "", "Given up");
  for (let day = 1; day <= 6; day++) await mail.after(day * 1440);
  await addComment(ta, essays[1], "", "Delayed");
  await mail.after(3);
  mail.isFailing = false;
  expect(await mail.after(4)).toEqual([]);
  expect((await mail.after(100_000)).map(({ to }) => to)).toEqual([[students[1].email]]);
  for (const student of students) expect(await unread(student)).toEqual(["New comment on w"]);
});

test("a site that gets a mail server does not mail its past", async () => {
  const { ta, student, essay } = await sat();
  await addComment(ta, essay, "", "Old");
  const waiting = () => db.notification.count({ where: { memberId: student.member, mailAt: { not: null } } });
  expect(await waiting()).toBe(1);
  await mailNotifications(inMinutes(10));
  expect([await waiting(), await unreadCount(student)]).toEqual([0, 1]);
});

test("a roster entry and an assignment can go, with their notifications and shares", async () => {
  const { course, assignment, instructor, ta, students } = await sampleCourse();
  const entry = await db.membership.create({
    data: { courseId: course, role: "student", name: "Listed", listed: true },
  });
  await postAnnouncement(instructor, course, { title: "Hello", text: "Hello" });
  await divideMarking(instructor, course, assignment, { by: "turns", markerIds: [ta.member] });
  await db.$transaction((tx) => claimEntry(tx, entry.id, students[0].id, "in a test"));
  expect(await unread(students[0])).toEqual(["Announcement: Hello"]);
  expect(await db.allocation.count({ where: { assignmentId: assignment } })).toBe(1);
  await release(instructor, course, assignment, "problems", false);
  await deleteAssignment(instructor, course, assignment);
  expect(await db.allocation.count({ where: { assignmentId: assignment } })).toBe(0);
});
