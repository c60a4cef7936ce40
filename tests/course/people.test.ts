import { once } from "node:events";
import { SMTPServer } from "smtp-server";
import { expect, onTestFinished, test, vi } from "vitest";
import { authorize } from "../../course/access/authorize";
import { deviceToken, signIn } from "../../course/accounts/accounts";
import { openMailer, setMailer } from "../../course/accounts/mail";
import { mailResetLink, resetPassword, staffResetLink } from "../../course/accounts/resets";
import { extend } from "../../course/assignments/extensions";
import { copyCourse, createCourse } from "../../course/courses/create";
import { coursesOf } from "../../course/courses/settings";
import { typedTime } from "../../course/formats/time";
import { exportGradebook } from "../../course/grades/export";
import { gradebookOf } from "../../course/grades/gradebook";
import { acceptInvitation, inviteStaff, inviteStudents, mailInvitations } from "../../course/people/invitations";
import { joinCourse } from "../../course/people/join";
import { detachAccount, editMember, setDropped } from "../../course/people/members";
import { addRubricItem } from "../../course/review/rubric";
import { importRoster } from "../../course/roster/import";
import { submit } from "../../course/submissions/submit";
import { account, db, drain, logOf, openTestSite, RIGHT, sampleCourse } from "./site";

await openTestSite();

const PASSWORD = "sample password";
const tokenOf = (path) => path.split("/").at(-1);
const list = ({ instructor, course }, row) =>
  importRoster(instructor, course, Buffer.from(`Name,Email,SID\n${row}`), {}, { dropAbsent: false });
const linkOf = async ({ instructor, course }) => tokenOf((await inviteStudents(instructor, course, {}))[0].path);
const rowsOf = async ({ instructor, course }) =>
  (await gradebookOf(instructor, course, {}, 0)).rows.map(({ student, earned }) => [student.studentId, earned]);

test("typing an address claims nothing, and the invitation then brings the work along", async () => {
  const sample = await sampleCourse();
  const {
    course,
    assignment,
    instructor,
    students: [student],
  } = sample;
  await submit(student, course, "flag", RIGHT, true);
  await drain();
  expect((await list(sample, `Sample A,${student.email},007`)).warnings[0]).toContain("joined with the course code");
  expect(await rowsOf(sample)).toEqual([
    ["007", 0],
    [null, 100],
  ]);
  const entry = await db.membership.findFirst({ where: { courseId: course, studentId: "007" } });
  await extend(instructor, course, assignment, { target: `member:${entry.id}`, extraAttempts: "1" });

  const [token, spare] = [await linkOf(sample), await linkOf(sample)];
  await expect(acceptInvitation(token, instructor)).rejects.toThrow("It still works for them");
  await acceptInvitation(token, student);
  expect(await rowsOf(sample)).toEqual([["007", 100]]);
  expect(await db.extension.count({ where: { memberId: student.member } })).toBe(1);
  await expect(acceptInvitation(spare, await account("other"))).rejects.toThrow("has been used");

  await detachAccount(instructor, course, student.member);
  expect(await rowsOf(sample)).toEqual([["007", 0]]);
  await expect(authorize(student, course, "work")).rejects.toMatchObject({ status: 404 });
});

test("a list with nothing but the typed name and address makes an entry too, and no export gives that address twice", async () => {
  const sample = await sampleCourse();
  const {
    course,
    instructor,
    students: [{ name, email }],
  } = sample;
  expect((await list(sample, `${name},${email},`)).added).toHaveLength(1);
  expect((await list(sample, `${name},${email},`)).unchanged).toBe(1);
  expect((await gradebookOf(instructor, course, {}, 0)).shadowed).toBe(1);
  for (const layout of ["plain", "moodle"]) {
    const csv = await exportGradebook(instructor, course, layout);
    expect(csv.split(email)).toHaveLength(2);
    expect(await importRoster(instructor, course, Buffer.from(csv), {})).toMatchObject({
      added: [],
      absent: [],
      faults: [],
    });
  }
});

test("dropping keeps the work, shuts the student out, and can be undone", async () => {
  const sample = await sampleCourse();
  const {
    course,
    code,
    instructor,
    students: [student],
  } = sample;
  await submit(student, course, "flag", RIGHT, true);
  await drain();
  await setDropped(instructor, course, student.member, true);
  expect([await rowsOf(sample), await coursesOf(student)]).toEqual([[], []]);
  await expect(joinCourse(code, student)).rejects.toThrow("You were dropped");
  await setDropped(instructor, course, student.member, false);
  expect(await rowsOf(sample)).toEqual([[null, 100]]);
  expect(await logOf(course)).toMatch(/dropped from no to yes[\s\S]*dropped from yes to no/);
});

test("the last instructor stays, and one who leaves loses their links", async () => {
  const { course, instructor, ta } = await sampleCourse();
  const { id } = await authorize(instructor, course, "manage");
  await expect(setDropped(instructor, course, id, true)).rejects.toThrow("needs an instructor");
  const kept = tokenOf(await inviteStaff(instructor, course, "instructor"));
  await editMember(instructor, course, ta.member, { name: ta.name, role: "instructor" });
  await setDropped(ta, course, id, true);
  await expect(acceptInvitation(kept, instructor)).rejects.toThrow("has expired");
  expect(await logOf(course)).toContain("role from ta to instructor");
});

test("a course's reset link opens no account that has rights elsewhere, even if it gains them later", async () => {
  const [{ course, instructor, students, join }, other] = [await sampleCourse({ students: 3 }), await sampleCourse()];
  const [plain, busy, later] = students;
  const link = async ({ member }) => tokenOf(await staffResetLink(instructor, course, member));
  await resetPassword(await link(plain), PASSWORD);
  expect((await signIn(plain.email, PASSWORD)).has("set-cookie")).toBe(true);

  const early = await link(later);
  for (const student of [busy, later]) await joinCourse(other.code, student);
  await db.user.update({ where: { id: plain.id }, data: { administrator: true } });
  for (const person of [busy, plain, await join("colleague", "instructor")])
    await expect(link(person)).rejects.toMatchObject({ status: 403 });
  await expect(resetPassword(early, PASSWORD)).rejects.toMatchObject({ status: 403 });
  await expect(link(other.students[0])).rejects.toMatchObject({ status: 404 });
});

test("guesses lock one account for unknown browsers, and neither its owner nor the rest of the hall", async () => {
  const { code } = await sampleCourse();
  for (const email of ["target@example.edu", "neighbour@example.edu"])
    await joinCourse(code, { name: "Sample", email, password: PASSWORD });
  const guesses = await Promise.allSettled(
    Array.from({ length: 14 }, (_, n) => signIn(n % 2 ? "Target@example.edu" : "target@example.edu", `guess ${n}`)),
  );
  expect(guesses.map(({ reason }) => reason.status).sort()).toEqual([...Array(10).fill(401), ...Array(4).fill(429)]);
  await expect(signIn("target@example.edu", PASSWORD, deviceToken("neighbour@example.edu"))).rejects.toMatchObject({
    status: 429,
  });
  await signIn("target@example.edu", PASSWORD, deviceToken("target@example.edu"));
  await signIn("neighbour@example.edu", PASSWORD);
  await db.throttle.updateMany({ data: { until: new Date(0) } });
  await signIn("target@example.edu", PASSWORD);
});

test("by SMTP, invitations and resets arrive and prove the address", async () => {
  const inbox = [];
  const smtp = new SMTPServer({
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    onRcptTo: ({ address }, _, done) => done(address.startsWith("gone") ? new Error("No such mailbox") : undefined),
    onData: async (stream, { envelope }, done) => {
      const text = (await stream.toArray()).join("").replaceAll("=\r\n", "");
      inbox.push({ to: envelope.rcptTo[0].address, token: text.match(/links\/([\w-]+)/)[1] });
      done();
    },
  });
  await once(smtp.listen(0, "127.0.0.1"), "listening");
  const mailer = openMailer({
    SMTP_URL: `smtp://127.0.0.1:${smtp.server.address().port}`,
    MAIL_FROM: "site@example.edu",
  });
  setMailer(mailer);
  onTestFinished(() => [mailer.close(), smtp.close()]);

  const [sample, second] = [await sampleCourse({ students: 0 }), await sampleCourse({ students: 0 })];
  await list(sample, "Sample A,mailed@example.edu,1\nSample B,gone@example.edu,2\nSample C,,3");
  expect(await mailInvitations(sample.instructor, sample.course)).toEqual({
    sent: 1,
    failures: [expect.stringMatching(/gone@example.edu failed.*No such mailbox/)],
  });
  await acceptInvitation(inbox[0].token, { name: "Sample A", email: inbox[0].to, password: PASSWORD });
  await list(second, "Sample A,Mailed@example.edu,1");
  expect(await coursesOf(await db.user.findUnique({ where: { email: "mailed@example.edu" } }))).toHaveLength(2);

  for (const email of ["nobody@example.edu", ...Array(5).fill("MAILED@example.edu")]) await mailResetLink(email);
  await vi.waitFor(() => expect(inbox).toHaveLength(4), 20_000);
  expect(await db.link.count({ where: { purpose: "reset", mailedTo: { not: null } } })).toBe(3);
  await resetPassword(inbox[3].token, "another password");
  await signIn("mailed@example.edu", "another password");
});

test("the administrator makes a course for someone else, and has no rights in it", async () => {
  const { instructor: administrator, ta } = await sampleCourse();
  await expect(createCourse(administrator, { title: "Other", zone: "Mars/Olympus" })).rejects.toThrow(
    "not a time zone",
  );
  await acceptInvitation(tokenOf(await createCourse(administrator, { title: "Other", zone: "europe/berlin" })), ta);
  const { id } = await db.course.findFirst({ where: { title: "Other" } });
  expect(await authorize(ta, id, "manage")).toMatchObject({ zone: "Europe/Berlin" });
  await expect(authorize(administrator, id, "work")).rejects.toMatchObject({ status: 404 });
});

test("a copy keeps each time on the clock, and neither students nor released answers", async () => {
  const { course, instructor } = await sampleCourse({
    opensAt: "2025-09-01T09:00",
    dueAt: "2025-09-08T20:00",

    explanationsShown: "due",
    latePenalty: "5",
  });
  await addRubricItem(instructor, course, "flag", { text: "Sample", points: "-1" });
  await db.assignment.updateMany({ where: { courseId: course }, data: { answersReleased: true } });
  await copyCourse(instructor, course, { title: "Next term", days: "140" });
  const include = { memberships: true, assignments: { include: { problems: { include: { rubric: true } } } } };
  const {
    zone,
    memberships,
    assignments: [copy],
  } = await db.course.findFirst({ where: { title: "Next term" }, include });
  expect([typedTime(copy.dueAt, zone), memberships.map(({ role }) => role)]).toEqual([
    "2026-01-26T20:00",
    ["instructor"],
  ]);
  expect(copy).toMatchObject({
    released: true,
    latePenalty: 5,
    answersReleased: false,
    explanationsShown: "due",
    problems: [{ slug: "flag", rubric: [{ points: -1 }] }],
  });
});
