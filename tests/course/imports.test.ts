import { describe, expect, test } from "vitest";
import { extend } from "../../course/assignments/extensions";
import { exportGradebook } from "../../course/grades/export";
import { cellTimeIn } from "../../course/imports/dates";
import { importTable } from "../../course/imports/import";
import { markStudent } from "../../course/review/marks";
import { overridesOf } from "../../course/review/overrides";
import { submit } from "../../course/submissions/submit";
import { sampleClass } from "./class";
import { db, drain, logOf, openTestSite, RACY } from "./site";
import { workbook } from "./workbook";

await openTestSite();

const lines = ({ changes }) =>
  changes.map(({ student, before, after }) => `${student.split(" ")[0]}: ${before} > ${after}`);
/** The tests that only preview share this course. */
const shared = await sampleClass();
await db.membership.update({ where: { id: shared.ta.member }, data: { email: "ta@example.edu" } });
await db.membership.update({ where: { id: shared.students[0].member }, data: { email: "typed@example.edu" } });

describe("matching", () => {
  test.for([
    "0071\n0072",
    "SID\n71\n72",
    "Student\nANA\nbo@example.edu",
    "0071,Añá de Muestra\n0072,Bo Sample",
    "Left the course\n\nMatrikel;Grund\n0071;x\n0072;y",
    "Añá de Muestra <ana@example.edu>, Bo Sample <bo@example.edu>",
    "Student,ID,SIS Login ID,Section\n  Points Possible,,,\nAñá de Muestra,0073,ana,L1\nBo Sample,5,bo,L1",
  ])("%j names two students", async (text) => {
    const preview = await shared.preview("drops", text);
    expect(lines(preview)).toEqual(["Añá: Enrolled > Dropped", "Bo: Enrolled > Dropped"]);
    expect(preview.faults).toEqual([]);
  });

  test.for([
    [",0071,bo,", "It matches both Añá de Muestra (ana@example.edu) and Bo Sample (bo@example.edu)."],
    [",99,ana,", "It has the student id 99, and Añá de Muestra has 0071."],
    [",0071,,x@example.edu", "It has the e-mail address x@example.edu, and Añá de Muestra has ana@example.edu."],
    [",99,zed,", "Nobody in the course has the student id 99 or the login zed."],
    ["Bo Sample,,,", '"Bo Sample" has no e-mail address, student id or login.'],
    [",,,ta@example.edu", "Sample ta is on the staff."],
    [",0071,,typed@example.edu", "It matches both Añá de Muestra"],
  ])("the row %j is left out", async ([row, cause]) => {
    expect(await shared.preview("drops", `Name,SID,Login,Email\n${row}`)).toMatchObject({
      changes: [],
      faults: [expect.stringContaining(`Row 2 is left out. ${cause}`)],
    });
  });

  test("names alone match nobody, and another name is pointed out", async () => {
    expect((await shared.preview("drops", "First name,Last name\nBo,Sample")).obstacle).toContain("a name alone");
    expect((await shared.preview("drops", "Name,SID\nSomeone Else,0072")).changes[0].notes).toEqual([
      "The file calls them Someone Else.",
    ]);
  });

  test("a typed address is pointed out, and gives way to a roster entry", async () => {
    const {
      preview,
      students: [joined],
      ids,
    } = await sampleClass();
    expect((await preview("drops", joined.email)).changes).toMatchObject([
      { memberId: joined.member, notes: [expect.stringContaining("typed this address")] },
    ]);
    await db.membership.update({ where: { id: joined.member }, data: { email: "bo@example.edu" } });
    expect((await preview("drops", "bo@example.edu")).changes).toMatchObject([
      { memberId: ids.bo, notes: [expect.stringContaining("has not claimed it")] },
    ]);
  });

  test("a TA cannot import", async () => {
    await expect(
      importTable(shared.ta, shared.course, "marks", Buffer.from("SID,flag\n0071,1"), {}, {}),
    ).rejects.toThrow("nothing here");
  });
});

describe("marks", () => {
  test("they become overrides once confirmed with a reason, and only if the preview still holds", async () => {
    const { course, instructor, ids, preview, load } = await sampleClass();
    const text = "Login;Lab;second\nana;87,5;\nbo;;12";
    const shown = await preview("marks", text);
    expect(lines(shown)).toEqual(["Añá: No grade > 87.5", "Bo: No grade > 12"]);
    expect(shown.changes.map(({ notes }) => notes)).toEqual([[], ["Above the problem's 10 points."]]);
    await expect(preview("marks", text, { digest: shown.digest, reason: " " })).rejects.toThrow(
      "The reason for these marks",
    );
    await markStudent(instructor, course, ids.bo, "second", { revision: 0, override: "3", reason: "By hand" });
    await expect(preview("marks", text, { digest: shown.digest, reason: "Late" })).rejects.toThrow(
      "changed since the preview",
    );
    expect(await overridesOf(instructor, course, ids.ana)).toEqual({});

    expect(lines(await load("marks", text))).toContain("Bo: 3 (override) > 12");
    expect(await overridesOf(instructor, course, ids.ana)).toEqual({
      flag: { revision: 1, override: 87.5, reason: "Marked on paper" },
    });
    expect(await logOf(course)).toContain(
      "second, for Bo Sample (bo@example.edu): override from 3 to 12, because: Marked on paper.",
    );
    expect(await load("marks", text)).toMatchObject({ changes: [], unchanged: 2 });
  });

  test("an unchanged export changes nothing, whether work is graded, excused, overridden or missed", async () => {
    const { course, instructor, assignment, exam, students, ids, load, save } = await sampleClass();
    await db.courseProblem.updateMany({ where: { assignmentId: exam, slug: "second" }, data: { assignmentId: null } });
    await save({ dueAt: "2020-03-05T20:00", closesAt: "", latePenalty: "0.01" });
    await submit(students[0], course, "flag", RACY, true);
    await drain();
    await extend(instructor, course, assignment, { target: `member:${ids.cy}`, excused: "on" });
    await load("marks", "Login,first\nana,7.25");
    const log = await logOf(course);
    for (const [layout, unchanged] of [
      ["problems", 3],
      ["plain", 5],
      ["canvas", 4],
      ["moodle", 4],
      ["blackboard", 3],
      ["brightspace", 4],
    ]) {
      const csv = await exportGradebook(instructor, course, layout);
      expect(await load("marks", csv), layout).toMatchObject({ changes: [], unchanged, obstacle: undefined });
    }
    expect(await logOf(course)).toBe(log);
    expect((await load("marks", await exportGradebook(instructor, course, "problems"))).faults).toEqual([]);
  });

  test("marks that will not count yet are stored, and pointed out", async () => {
    const { course, instructor, assignment, exam, ids, load } = await sampleClass();
    await db.assignment.update({ where: { id: exam }, data: { released: false } });
    await extend(instructor, course, assignment, { target: `member:${ids.ana}`, excused: "on" });
    expect(await load("marks", "Login,Lab,second\nana,50,5")).toMatchObject({
      changes: [{ notes: ["This work is excused, so the mark will not count."] }, { notes: [] }],
      warnings: [expect.stringContaining("Exam is not released")],
    });
    expect(await load("marks", "Login,Lab,second\nana,50,5")).toMatchObject({ changes: [], unchanged: 2 });
  });

  test("marks for a large class are stored and then changed in one import each", async () => {
    const { course, load } = await sampleClass();
    const logins = Array.from({ length: 1200 }, (_, index) => `s${index}`);
    await db.membership.createMany({
      data: logins.map((login) => ({
        courseId: course,
        role: "student",
        listed: true,
        name: `Sample ${login}`,
        login,
      })),
    });
    const where = { problem: { courseId: course } };
    for (const [index, points] of [7, 8].entries()) {
      await load("marks", ["Login,Lab", ...logins.map((login) => `${login},${points}`)].join("\n"));
      expect(await db.review.count({ where: { ...where, override: points, revision: index + 1 } })).toBe(1200);
    }
    expect((await logOf(course)).match(/override from 7 to 8/g)).toHaveLength(1200);
  });

  test("a column names its problem, and one that could mean two waits to be mapped", async () => {
    const { title, preview } = shared;
    const fieldOf = async (head) => (await preview("marks", `SID\t${head}\n0071\t5`)).columns[1].field;
    for (const head of [`Lab: ${title} (out of 100)`, "flag", "LAB", "Lab (out of 100)", "Lab (48213)"])
      expect(await fieldOf(head), head).toBe("problem:flag");
    for (const head of [title, `Exam: ${title} (out of 10)`, "Exam (out of 20)"])
      expect(await fieldOf(head), head).toBeUndefined();
    expect(await preview("marks", `SID\t${title}\n0071\t5`)).toMatchObject({
      obstacle: expect.stringContaining("No column is known to hold a problem's marks"),
      warnings: expect.arrayContaining([expect.stringContaining("more than one problem")]),
    });
    expect((await preview("marks", "SID,Q2\n0071,5", {}, { columns: { 2: "problem:second" } })).changes).toHaveLength(
      1,
    );
    expect((await preview("marks", "SID,Lab,flag\n0071,5,6")).obstacle).toBeDefined();
    expect((await preview("marks", "SID,Lab (out of 20)\n0071,5")).warnings).toEqual([
      expect.stringContaining("not scaled"),
    ]);
  });

  test.for([
    ["85%", 'The mark "85%" must be a number'],
    ["-1", 'The mark "-1" must be a number'],
    ["1.250", '"1.250" may have decimals or thousands'],
    ["EX", "It says EX, and this work is not excused"],
  ])("the mark %s is left out, and the rest of its row is read", async ([mark, cause]) => {
    const preview = await shared.preview("marks", `SID,Lab,first\n0071,${mark},4`);
    expect(preview.faults).toEqual([expect.stringContaining(`Row 2, column "Lab", is left out. ${cause}`)]);
    expect(lines(preview)).toEqual(["Añá: No grade > 4"]);
  });

  test("rows that disagree or have slipped are left out", async () => {
    const preview = await shared.preview("marks", "Login,Lab\nana,1\nana,2\nbo,3\nbo,3.0\ncy,8,5");
    expect(lines(preview)).toEqual(["Bo: No grade > 3"]);
    expect(preview.faults).toEqual([
      'Row 2, column "Lab", is left out. Row 3 says something else for Añá de Muestra.',
      'Row 3, column "Lab", is left out. Row 2 says something else for Añá de Muestra.',
      "Row 6 is left out. It has more cells than the header.",
    ]);
  });

  test("a workbook's computed marks are rounded, and its errors are not taken for blanks", async () => {
    const rows = [
      ["Login", "Lab"],
      ["ana", "8.3333333333333339"],
      ["bo", "8.125"],
      ["cy", { type: "e", value: "#DIV/0!" }],
    ];
    const preview = await shared.preview("marks", workbook(rows));
    expect(lines(preview)).toEqual(["Añá: No grade > 8.33", "Bo: No grade > 8.13"]);
    expect(preview.faults).toEqual([expect.stringContaining('The mark "#DIV/0!"')]);
  });
});

describe("dates", () => {
  const read = (text) => cellTimeIn(text, "The due time", "America/New_York", "23:59").time;

  test.for([
    ["2083-03-09 20:00", "2083-03-10T01:00Z"],
    ["2083-03-15T20:00:30", "2083-03-16T00:00:30Z"],
    ["2083/3/9 8:00 PM", "2083-03-10T01:00Z"],
    ["2083-03-09", "2083-03-10T04:59Z"],
    ["2083-03-09T20:00:00.000Z", "2083-03-09T20:00Z"],
    ["2083-03-09 20:00 +05:30", "2083-03-09T14:30Z"],
    ["2083-03-09T20:00-08:00", "2083-03-10T04:00Z"],
    ["March 9th, 2083 at 12am", "2083-03-09T05:00Z"],
    ["Tue 9 Mar 2083, 20:00 EST", "2083-03-10T01:00Z"],
    ["25.03.2083 12:00", "2083-03-25T16:00Z"],
    ["3/25/2083 12:00", "2083-03-25T16:00Z"],
  ])("%s is read", ([text, instant]) => expect(read(text)).toEqual(new Date(instant)));

  test.for([
    ["03/04/2026", "may mean 2026-04-03 or 2026-03-04. Write the year first"],
    ["27-03-09", "is not a date"],
    ["2083-02-30", "is not a date"],
    ["2083-03-09 24:30", "is not a date"],
    ["66909", "is not a date"],
    ["2083-03-14 02:30", "does not exist in America/New_York"],
    ["2083-03-09 20:00 PST", "names a zone that is not the course's"],
  ])("%s is refused", ([text, cause]) => expect(() => read(text)).toThrow(cause));
});

describe("extensions", () => {
  test("each row changes only the parts that it gives", async () => {
    const { course, instructor, assignment, exam, ids, load, extensionOf } = await sampleClass();
    await extend(instructor, course, assignment, { target: `member:${ids.ana}`, extraAttempts: "2" });
    await extend(instructor, course, assignment, { target: `member:${ids.cy}`, excused: "on" });
    const text =
      "Login,Assignment,Due,Extra attempts,Extra minutes,Excused\nana,,2083-03-09,,,\nbo,exam,,,15.0,\ncy,Lab,,,,no";
    const preview = await load("extensions", text, { assignment });
    expect(lines(preview)).toEqual([
      "Añá: Fri 5 Mar 2083, 20:00 EST (the assignment's) > Tue 9 Mar 2083, 23:59 EST",
      "Bo: 0 > 15",
      "Cy: Yes > No",
    ]);
    expect(preview.changes[0].notes).toEqual(["The date has no time, and was taken as 23:59."]);
    expect(await extensionOf(assignment, ids.ana)).toMatchObject({
      dueAt: new Date("2083-03-10T04:59Z"),
      extraAttempts: 2,
    });
    expect(await extensionOf(exam, ids.bo)).toMatchObject({ extraMinutes: 15, dueAt: null });
    expect(await extensionOf(assignment, ids.cy)).toBeNull();
    expect(await logOf(course)).toContain("Exam, for Bo Sample (bo@example.edu): extra minutes from 0 to 15.");
    expect(await load("extensions", text, { assignment })).toMatchObject({ changes: [], unchanged: 3 });
  });

  test("a workbook's date cells show the course's time, whatever the server's zone", async () => {
    const rows = [
      ["Login", "Due"],
      ["ana", { serial: "66909.708333333328" }],
      ["bo", { serial: "66909" }],
      ["cy", { type: "d", value: "2083-03-09T17:00:00" }],
    ];
    const { changes } = await shared.preview("extensions", workbook(rows), { assignment: shared.assignment });
    expect(changes.map(({ after }) => after)).toEqual(
      ["17:00", "23:59", "17:00"].map((time) => `Tue 9 Mar 2083, ${time} EST`),
    );
  });

  test.for([
    ["Lab,03/04/2083,,", 'The due time, "03/04/2083", may mean'],
    ["Lab,2083-03-01,,", "An extension cannot end before the assignment does."],
    ["Lab,2083-03-12,2083-03-10,", "It cannot close before it is due."],
    ["Lab,,,perhaps", '"perhaps" under Excused is neither yes nor no.'],
    ["Essay,2083-03-12,,", 'There is no assignment called "Essay".'],
    [",2083-03-12,,", "It names no assignment."],
  ])("the row %j is left out", async ([row, cause]) => {
    expect(await shared.preview("extensions", `Login,Assignment,Due,Closes,Excused\nana,${row}`)).toMatchObject({
      changes: [],
      faults: [expect.stringContaining(`Row 2 is left out. ${cause}`)],
    });
  });

  test("a file with no assignment cannot be confirmed", async () => {
    await expect(shared.load("extensions", "Login,Due\nana,2083-03-12")).rejects.toThrow("Choose the assignment");
  });
});

test("dropped students keep their marks, and get no new ones", async () => {
  const { course, instructor, ids, load } = await sampleClass();
  await load("marks", "Login,Lab\nana,50");
  expect((await load("drops", "ana\n0071\nbo")).changes).toHaveLength(2);
  const dropped = await db.membership.findMany({
    where: { courseId: course, dropped: true },
    orderBy: { login: "asc" },
  });
  expect(dropped.map(({ id }) => id)).toEqual([ids.ana, ids.bo]);
  expect(await logOf(course)).toContain("Bo Sample (bo@example.edu): dropped from no to yes.");
  expect(await load("drops", "ana")).toMatchObject({ changes: [], unchanged: 1 });
  expect((await load("marks", "Login,Lab\nana,60")).faults).toEqual([expect.stringContaining("has been dropped")]);
  expect(await overridesOf(instructor, course, ids.ana)).toMatchObject({ flag: { override: 50 } });
});
