import fc from "fast-check";
import { expect, test } from "vitest";
import { addAssignment, release } from "../../course/assignments/change";
import { addProblems } from "../../course/assignments/contents";
import { extend } from "../../course/assignments/extensions";
import { copyCourse } from "../../course/courses/create";
import { percent } from "../../course/formats/points";
import { courseGradeOf } from "../../course/grades/course-grade";
import { exportGradebook } from "../../course/grades/export";
import { gradebookOf } from "../../course/grades/gradebook";
import { schemeForm, setScheme } from "../../course/grades/scheme";
import { ownStanding } from "../../course/grades/standing";
import { markStudent } from "../../course/review/marks";
import { choice } from "./quizzes";
import { db, flagWith, logOf, openTestSite, sampleCourse, stock } from "./site";

await openTestSite();

/** The ready categories, with a homework of 100 points and two quizzes of 1. Each row of `scores` is a student's. */
async function gradedCourse(scores) {
  const sample = await sampleCourse({ students: scores.length });
  const { course, instructor, students } = sample;
  await stock(flagWith(), choice("p"));
  const { categories } = await schemeForm(instructor, course);
  /** Saves the form as a browser would, with these fields changed. */
  const save = async (fields) => {
    const form = await schemeForm(instructor, course);
    const pairs = [
      ...form.categories.flatMap(({ id, ...rule }) =>
        Object.entries(rule).map(([key, value]) => [`${key}:${id}`, `${value}`]),
      ),
      ...form.assignments.map(({ id, categoryId }) => [`category:${id}`, categoryId]),
    ];
    const all = { ...Object.fromEntries(pairs), letters: form.letters, stamp: form.stamp, ...fields };
    await setScheme(instructor, course, Object.fromEntries(Object.entries(all).filter(([, value]) => value !== null)));
  };
  const quizzes = [];
  for (const title of ["One", "Two"]) {
    const id = await addAssignment(instructor, course, title, "quiz");
    await addProblems(instructor, course, id, ["p"]);
    await release(instructor, course, id, "problems", true);
    // The second quiz follows the first into its category.
    if (quizzes.push(id) === 1) await save({ [`category:${id}`]: categories[1].id });
  }
  for (const [index, row] of scores.entries())
    for (const [column, override] of row.entries())
      await markStudent(instructor, course, students[index].member, ["flag", "p", "p~2"][column], {
        revision: 0,
        override: `${override}`,
        reason: "Sample",
      });
  const book = (query = {}) => gradebookOf(instructor, course, query, 0);
  return { ...sample, save, book, quizzes, ids: categories.map(({ id }) => id) };
}

test("weights, a dropped quiz and letters give one grade in the gradebook, the exports and the student's page", async () => {
  const { course, instructor, students, save, book, quizzes } = await gradedCourse([[80, 0.5, 0.25]]);
  await save({ letters: "F 0\r\n\r\nC+: 70%\nA 70,1" });
  // (60 × 0.8 + 30 × 0.5) / 90, since the third category has no points yet.
  const [row] = (await book()).rows;
  expect([row.percent, row.letter, row.cells.map(({ isDropped }) => isDropped)]).toEqual([
    70,
    "C+",
    [false, false, true],
  ]);
  expect(await exportGradebook(instructor, course, "final")).toMatch(
    /Section,Programming \(60%\),Quizzes \(30%\),Puzzles and practice \(10%\),Percent,Letter\s+Sample.*,80,50,,70,C\+\s*$/,
  );
  expect(await exportGradebook(instructor, course, "plain")).toMatch(
    /,Total,Possible,Percent\s+Sample.*,80.75,102,70\s*$/,
  );
  expect(await ownStanding(students[0], course)).toMatchObject({ percent: 70, letter: undefined });
  await save({ lettersShown: "on" });
  expect((await ownStanding(students[0], course)).letter).toBe("C+");
  await extend(instructor, course, quizzes[0], { target: `member:${students[0].member}`, excused: "on" });
  expect((await book()).rows[0].percent).toBe(61.6);

  await copyCourse(instructor, course, { title: "Sample copy", days: "0" });
  const copy = await schemeForm(instructor, (await db.course.findFirst({ where: { title: "Sample copy" } })).id);
  expect(copy).toMatchObject({ letters: "A 70.1\nC+ 70\nF 0", lettersShown: false });
  expect(copy.assignments.map(({ categoryId }) => copy.categories.findIndex(({ id }) => id === categoryId))).toEqual([
    0, 1, 1,
  ]);
});

test("categories are added and removed in one save, and with none every point is worth the same", async () => {
  const { course, save, book, ids, quizzes } = await gradedCourse([[80, 1, 0]]);
  const added = { "title:new": "Exam", "weight:new": "40%", [`category:${quizzes[1]}`]: "new" };
  await save({ ...added, [`title:${ids[1]}`]: null, [`title:${ids[2]}`]: null });
  expect(await book()).toMatchObject({ rows: [{ percent: 48 }], uncounted: ["One"] });
  expect(await logOf(course)).toMatch(
    /Deleted the category Quizzes.*Exam: weight from none to 40.*Put One in no category/s,
  );
  await save(Object.fromEntries((await book()).scheme.categories.map(({ id }) => [`title:${id}`, null])));
  expect(await book()).toMatchObject({ rows: [{ percent: 79.4, categories: [] }], uncounted: [] });
});

test("a scheme that cannot be read is refused with its cause, and nothing changes", async () => {
  const { course, instructor, save, ids } = await gradedCourse([]);
  const before = await schemeForm(instructor, course);
  for (const [fields, message] of [
    [{ [`weight:${ids[0]}`]: "59.5" }, "add up to 99.5%"],
    [{ [`weight:${ids[0]}`]: "" }, "The weight of Programming"],
    [{ [`title:${ids[0]}`]: "Quizzes" }, "two categories called Quizzes"],
    [{ letters: "A 90" }, "must start at 0"],
    [{ letters: "A\nF 0" }, '"A" must be a letter and then'],
    [{ letters: "A 90\nB 90\nF 0" }, '"B 90" repeats'],
    [{ letters: "A 89.95\nF 0" }, "only one decimal"],
    [{ letters: "F 0", stamp: "old" }, "while you had them open"],
  ])
    await expect(save(fields)).rejects.toThrow(message);
  expect(await schemeForm(instructor, course)).toEqual(before);
});

test("the gradebook sorts by any column, with those who have no figure last", async () => {
  const { book, ids, quizzes, students } = await gradedCourse([[50, 1], [90], [70, 0.5]]);
  const order = async (sort, direction?) =>
    (await book({ sort, order: direction })).rows.map(({ student }) => student.name.at(-1)).join("");
  expect([await order(undefined), await order(undefined, "desc"), await order("total", "desc")]).toEqual([
    "012",
    "210",
    "120",
  ]);
  expect([await order(quizzes[0]), await order(quizzes[0], "desc")]).toEqual(["201", "021"]);
  expect([await order("percent"), await order(ids[0]), await order("unknown")]).toEqual(["120", "021", "012"]);
  for (const [index, section] of ["10", "2", "10"].entries())
    await db.membership.update({ where: { id: students[index].member }, data: { section } });
  expect([await order("section"), await order("section", "desc")]).toEqual(["102", "021"]);
});

test("no other choice of dropped assignments gives a higher percentage", () => {
  const assignment = fc
    .record({ owed: fc.constantFrom(0, 1, 5, 20, 100), share: fc.nat(10) })
    .map(({ owed, share }) => ({ owed, earned: ((owed || 2) * share) / 10, terms: { categoryId: "c" } }));
  const property = fc.property(fc.array(assignment, { maxLength: 7 }), fc.nat(4), (assignments, dropLowest) => {
    const best = (kept, drops) => {
      const owing = kept.filter(({ owed }) => owed > 0);
      if (drops > 0 && owing.length > 1)
        return Math.max(
          ...owing.map((one) =>
            best(
              kept.filter((other) => other !== one),
              drops - 1,
            ),
          ),
        );
      const total = (key) => kept.reduce((sum, one) => sum + one[key], 0);
      return percent(total("earned"), total("owed"));
    };
    const scheme = { letters: [], categories: [{ id: "c", weight: 100, dropLowest }] };
    expect(courseGradeOf({ assignments }, scheme).percent).toBe(best(assignments, dropLowest));
  });
  fc.assert(property, { seed: 3, numRuns: 400 });
});
