import { expect, test } from "vitest";
import { catalogueOf } from "../../course/assignments/catalogue";
import { addAssignment, deleteAssignment, release } from "../../course/assignments/change";
import { addProblems, moveProblem, pinNewest, removedProblems, slugToTry } from "../../course/assignments/contents";
import { readProblem } from "../../course/assignments/open-problem";
import { setPoints } from "../../course/assignments/points";
import { syllabusOf } from "../../course/assignments/syllabus";
import { publishVersion } from "../../course/authoring/publish";
import { editProblem } from "../../course/authoring/workspaces";
import { copyCourse } from "../../course/courses/create";
import { ownStanding } from "../../course/grades/standing";
import { problemBank } from "../../course/problems/bank";
import { handIn } from "../../course/sittings/hand-in";
import { startQuestion, startQuiz } from "../../course/sittings/start";
import { saveDraft } from "../../course/submissions/drafts";
import { editorState } from "../../course/submissions/editor-state";
import { historyOf } from "../../course/submissions/lists";
import { submit } from "../../course/submissions/submit";
import { answer, choice, quiz } from "./quizzes";
import { db, drain, flagWith, openTestSite, RACY, sampleCourse, stock } from "./site";

await openTestSite();

/** A homework with a code problem and a question, and a way to release further assignments. */
async function homework(policy = {}) {
  const sample = await sampleCourse({ problems: [flagWith(), choice("p")], ...policy });
  const { course, instructor } = sample;
  const [student] = sample.students;
  const add = async (title, format, ids) => {
    const id = await addAssignment(instructor, course, title, format);
    await addProblems(instructor, course, id, ids);
    await release(instructor, course, id, "problems", true);
    return id;
  };
  const give = async (sitting, answers) => {
    await answer(student, sitting, answers);
    await handIn(student, sitting);
  };
  const grades = async () => (await ownStanding(student, course)).assignments.map(({ earned }) => earned);
  const slugs = async () =>
    (await syllabusOf(instructor, course)).map(({ problems }) =>
      problems
        .map(({ id }) => id)
        .sort()
        .join(),
    );
  return { ...sample, student, add, give, grades, slugs };
}

test("a practice question returns in a quiz, with its own attempts, points and secrecy", async () => {
  const { course, instructor, student, add, give, grades } = await homework({ attemptLimit: "1", keysShown: "now" });
  await give(await startQuestion(student, course, "p"), { p: "a" });
  const later = await add("Later", "quiz", ["p"]);
  await setPoints(instructor, course, "p~2", { points: "5" });
  expect(await grades()).toEqual([1, undefined]);
  await expect(readProblem(student, course, "p~2")).rejects.toMatchObject({ status: 404 });
  await give(await startQuiz(student, course, later), { "p~2": "b" });
  expect(await grades()).toEqual([1, 0]);
  await expect(startQuiz(student, course, later)).rejects.toThrow("You have used your 1 attempt.");
  await db.assignment.update({ where: { id: later }, data: { attemptLimit: 2 } });
  await give(await startQuiz(student, course, later), { "p~2": "a" });
  expect(await grades()).toEqual([1, 5]);
  expect((await syllabusOf(instructor, course)).flatMap(({ warnings }) => warnings)).toEqual([
    'It shows the answers to "p", which is also in Later.',
  ]);
  await expect(addProblems(instructor, course, later, ["flag", "p"])).rejects.toThrow('"p" is in Later already');
  expect(await db.courseProblem.count({ where: { courseId: course } })).toBe(3);
});

test("code in two assignments has a draft, a limit and a grade in each", async () => {
  const { course, student, add, grades } = await homework({ attemptLimit: "1" });
  await add("Again", "homework", ["flag"]);
  await saveDraft(student, course, "flag", { source: "first", revision: 0 });
  expect((await editorState(student, course, "flag~2")).draft).toBeNull();
  await submit(student, course, "flag", RACY, true);
  await drain();
  expect(await grades()).toEqual([10, undefined]);
  await submit(student, course, "flag~2", RACY, true);
  await drain();
  expect([await grades(), await historyOf(student, course, "flag~2")]).toMatchObject([
    [10, 10],
    [{ problem: "flag~2" }],
  ]);
});

test("removed work returns to its own assignment, and goes to another only when it is moved", async () => {
  const { course, assignment, instructor, student, add, give, grades, slugs } = await homework();
  await give(await startQuestion(student, course, "p"), { p: "a" });
  await moveProblem(instructor, course, "p", null);
  const second = await add("Second", "homework", ["p"]);
  await moveProblem(instructor, course, "p~2", null);
  await addProblems(instructor, course, second, ["p"]);
  await addProblems(instructor, course, assignment, ["p"]);
  expect([await slugs(), await grades()]).toEqual([
    ["flag,p", "p~2"],
    [1, undefined],
  ]);
  await expect(moveProblem(instructor, course, "p", second)).rejects.toThrow("in Second already");
  await moveProblem(instructor, course, "p", await add("Third", "homework", ["flag"]));
  expect(await grades()).toEqual([undefined, undefined, 1]);
  await copyCourse(instructor, course, { title: "Sample copy", days: "0" });
  expect(await db.courseProblem.count({ where: { course: { title: "Sample copy" } } })).toBe(4);
});

test("work from a deleted assignment counts in a new one only if it is moved there", async () => {
  const { course, assignment, instructor, student, add, give, grades, slugs } = await homework();
  await give(await startQuestion(student, course, "p"), { p: "a" });
  await release(instructor, course, assignment, "problems", false);
  await deleteAssignment(instructor, course, assignment);
  await add("Graded", "homework", ["p"]);
  expect(await removedProblems(instructor, course)).toEqual([["p", "p"]]);
  await moveProblem(instructor, course, "p", await add("Restored", "homework", ["flag"]));
  expect([await slugs(), await grades()]).toEqual([
    ["p~2", "flag,p"],
    [undefined, 1],
  ]);
});

test("every use of a problem has one workspace and one newest version, and pins for itself", async () => {
  const { course, instructor, add } = await homework();
  await release(instructor, course, await add("Withdrawn", "quiz", ["p"]), "problems", false);
  const outdated = async () =>
    (await syllabusOf(instructor, course)).map(
      ({ problems }) => problems.find(({ title }) => title === "p").isOutdated,
    );
  await stock(choice("p", "b"), choice("fresh"));
  expect(await outdated()).toEqual([true, true]);
  expect(await editProblem(instructor, course, "p~2")).toBe("p");
  const { versionId } = problemBank().get("p");
  await stock(choice("p", "c"), choice("fresh"));
  expect(await publishVersion({ courseId: course, name: "Sample" }, "p", versionId)).toBe(false);
  await add("Newest", "quiz", ["p"]);
  expect(await outdated()).toEqual([true, false, false]);
  await pinNewest(instructor, course, "p");
  expect(await outdated()).toEqual([false, false, false]);
  expect(await readProblem(instructor, course, await slugToTry(instructor, course, "fresh"))).toMatchObject({
    id: "fresh",
  });
  expect((await catalogueOf(instructor, course)).map(({ id, assignments }) => [id, assignments.length]).sort()).toEqual(
    [
      ["flag", 1],
      ["fresh", 0],
      ["p", 3],
    ],
  );
});

test("one Save stores the points with the rules, or refuses both, and drops no edit", async () => {
  const { course, instructor, save } = await quiz(["p", "q", "r"].map((id) => choice(id)));
  const entries = async () => (await syllabusOf(instructor, course))[0].problems;
  const open = async () =>
    Object.fromEntries(
      (await entries()).flatMap(({ id, stamp, points, pool, draw }) => [
        [`seen:${id}`, stamp],
        [`points:${id}`, String(points)],
        [`pool:${id}`, pool ?? ""],
        [`draw:${id}`, pool ? String(draw) : ""],
      ]),
    );
  const stored = async () => (await entries()).map(({ points, pool, draw }) => `${points} ${pool} ${draw}`);
  const form = await open();
  for (const [edits, message] of [
    [{ "points:p": "2", "points:q": "many" }, 'The points for "q"'],
    [{ "points:p": "2", attemptLimit: "0" }, "The attempt limit"],
    [{ "pool:p": "A", "pool:q": "A", "points:p": "2", "points:q": "3" }, "must have the same points"],
    [{ "draw:p": "2" }, "but no pool"],
  ])
    await expect(save({ ...form, title: "Edited", ...edits })).rejects.toThrow(message);
  expect([await stored(), await db.assignment.count({ where: { title: "Edited" } })]).toEqual([
    Array(3).fill("1 null 1"),
    0,
  ]);

  await setPoints(instructor, course, "r", { points: "9" });
  await expect(save({ ...form, "points:r": "4" })).rejects.toThrow("changed while you had them open");
  await save({ ...form, "pool:p": "A", "pool:q": "A", "points:q": "3", "draw:p": "2" });
  expect(await stored()).toEqual(["3 A 2", "3 A 2", "9 null 1"]);
  await save({ ...(await open()), "pool:p": "", "points:q": "4", "pool:r": "A" });
  expect(await stored()).toEqual(["3 null 1", "4 A 2", "4 A 2"]);
  await db.courseProblem.updateMany({ where: { courseId: course, slug: "p" }, data: { points: 0.125 } });
  await save({ ...(await open()), "points:q": "5" });
  expect(await stored()).toEqual(["0.125 null 1", "5 A 2", "5 A 2"]);
});
