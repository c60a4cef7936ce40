// The table of all assignments' dates, and the warnings that depend on them.
import { expect, test } from "vitest";
import { addAssignment } from "../../course/assignments/change";
import { moveProblem } from "../../course/assignments/contents";
import { setDates, stampOfDates } from "../../course/assignments/dates";
import { extend } from "../../course/assignments/extensions";
import { syllabusOf } from "../../course/assignments/syllabus";
import { choice } from "./quizzes";
import { flagWith, logOf, openTestSite, sampleCourse } from "./site";

await openTestSite();

async function twoAssignments(policy = {}) {
  const problems = [flagWith(), choice("spoiler", "a", { reveals: ["flag"] })];
  const sample = await sampleCourse({ problems, title: "First", ...policy });
  const { course, instructor } = sample;
  const second = await addAssignment(instructor, course, "Second");
  await moveProblem(instructor, course, "spoiler", second);
  const listed = () => syllabusOf(instructor, course);
  /** Opens the table, and gives a function that saves it with some fields changed. */
  const open = async () => {
    const fields = (await listed()).flatMap(({ id, dates }) =>
      Object.entries({ ...dates, stamp: stampOfDates(dates) }).map(([name, value]) => [`${name}.${id}`, value]),
    );
    return (edits, user = instructor) => setDates(user, course, { ...Object.fromEntries(fields), ...edits });
  };
  const dues = async () => (await listed()).map(({ dates }) => dates.dueAt);
  return { ...sample, first: sample.assignment, second, listed, open, dues };
}

test("every edited row is stored and logged, or none", async () => {
  const { course, first, second, open, dues, ta } = await twoAssignments();
  const save = await open();
  const edits = { [`dueAt.${first}`]: "2027-02-01T20:00", [`dueAt.${second}`]: "2027-02-08T20:00" };
  await expect(save({ ...edits, [`opensAt.${second}`]: "2027-03-01T08:00" })).rejects.toThrow(
    "Second: It must open before it is due or closes.",
  );
  await expect(save(edits, ta)).rejects.toMatchObject({ status: 404 });
  await expect(save({ ...edits, zone: "Europe/Berlin" })).rejects.toThrow("time zone is now America/New_York");
  expect(await dues()).toEqual(["", ""]);
  await save(edits);
  expect(await dues()).toEqual(["2027-02-01T20:00", "2027-02-08T20:00"]);
  expect(await logOf(course)).toContain("Second: due time from none to Mon 8 Feb 2027, 20:00 EST");
});

test("a table that was opened earlier never undoes a colleague's change", async () => {
  const { first, second, open, dues } = await twoAssignments();
  const [mine, theirs] = [await open(), await open()];
  await theirs({ [`dueAt.${first}`]: "2027-02-01T20:00" });
  await mine({ [`dueAt.${second}`]: "2027-02-08T20:00" });
  await expect(mine({ [`closesAt.${first}`]: "2027-03-01T20:00" })).rejects.toThrow("First: Its dates were changed");
  expect(await dues()).toEqual(["2027-02-01T20:00", "2027-02-08T20:00"]);
});

test("the table refuses dates that break an assignment's rules, and another course's assignment", async () => {
  const time = "2027-02-01T20:00";
  const { first, open } = await twoAssignments({ dueAt: time, closesAt: time, keysShown: "due" });
  const save = await open();
  await expect(save({ [`closesAt.${first}`]: "2027-02-03T20:00" })).rejects.toThrow("copied into a late attempt");
  await expect(save({ [`dueAt.${first}`]: "" })).rejects.toThrow("First: To show keys when it is due, set a due time.");
  const other = await twoAssignments();
  await expect(save({ [`stamp.${other.first}`]: ",,", [`dueAt.${other.first}`]: time })).rejects.toMatchObject({
    status: 409,
  });
  expect(await other.dues()).toEqual(["", ""]);
});

test("a question gives nothing away if it opens after the problem has closed for everyone", async () => {
  const { course, instructor, students, first, second, open, listed } = await twoAssignments();
  const warnings = async () => (await listed()).map((assignment) => assignment.warnings);
  const warned = [[], ['The question "spoiler" gives away "Flag".']];
  expect(await warnings()).toEqual(warned);
  await (await open())({ [`closesAt.${first}`]: "2999-01-01T00:00", [`opensAt.${second}`]: "2999-01-02T00:00" });
  expect(await warnings()).toEqual([[], []]);
  await extend(instructor, course, first, { target: `member:${students[0].member}`, dueAt: "2999-01-03T00:00" });
  expect(await warnings()).toEqual(warned);
});
