import { expect, test } from "vitest";
import { addAssignment, deleteAssignment, release } from "../../course/assignments/change";
import { addProblems, moveEarlier, moveProblem, pinNewest } from "../../course/assignments/contents";
import { extend } from "../../course/assignments/extensions";
import { readProblem } from "../../course/assignments/open-problem";
import { setPoints } from "../../course/assignments/points";
import { gradebookOf } from "../../course/grades/gradebook";
import { ownStanding } from "../../course/grades/standing";
import { statisticsOf } from "../../course/grades/statistics";
import { feedbackOn } from "../../course/review/feedback";
import { markingOf } from "../../course/review/marking";
import { markStudent, markSubmission } from "../../course/review/marks";
import { applyRegrade, regradeState, startRegrade } from "../../course/review/regrade";
import { finishExpired } from "../../course/sittings/expiry";
import { handIn } from "../../course/sittings/hand-in";
import { quizOverview } from "../../course/sittings/overview";
import { questionPage } from "../../course/sittings/question-page";
import { clockOf, readSitting } from "../../course/sittings/read";
import { saveAnswer } from "../../course/sittings/save";
import { startQuestion } from "../../course/sittings/start";
import { surveyResults } from "../../course/sittings/survey";
import { historyOf } from "../../course/submissions/lists";
import { readSubmission } from "../../course/submissions/read";
import { submit } from "../../course/submissions/submit";
import { EXAMPLES, exampleQuestion } from "../../graders/questions/templates";
import { after, answer, choice, question, quiz } from "./quizzes";
import { db, drain, flagWith, openTestSite, sampleCourse, stock } from "./site";

await openTestSite();

test("one whole attempt counts, attempts run out, and starting twice at once is one sitting", async () => {
  const { student, start, sit, earned, save } = await quiz([choice("p"), choice("q"), choice("r")]);
  expect(new Set(await Promise.all([start(student), start(student)])).size).toBe(1);
  await sit(student, { p: "a", q: "a" });
  await sit(student, { r: "a" });
  expect(await earned(student)).toBe(2);
  await expect(start(student)).rejects.toThrow("used your 2 attempts");
  await save({ counts: "latest" });
  expect(await earned(student)).toBe(1);
});

test("the server keeps the time, extra time reaches a running quiz, and what was saved is graded at expiry", async () => {
  const {
    course,
    assignment,
    instructor,
    students: [away, slow],
    start,
    earned,
  } = await quiz([choice("p"), question("n", EXAMPLES.numeric)], { minutes: "10", students: 2 });
  const [first, second] = [await start(away, after(0)), await start(slow, after(0))];
  await answer(away, first, { p: "a", n: "1,000" }, after(10));
  await expect(saveAnswer(away, first, "p", { source: '["b"]', revision: 1 }, after(10.001))).rejects.toThrow(
    "The time is up",
  );
  await extend(instructor, course, assignment, { target: `member:${slow.member}`, extraMinutes: "5" });
  await finishExpired(after(11));
  expect([await earned(away), await earned(slow), await clockOf(slow, second, after(11))]).toEqual([
    1,
    undefined,
    { isFinished: false, questions: 2, remainingMs: 240_000 },
  ]);
  expect((await db.submission.findMany({ where: { sittingId: first } })).map(({ createdAt }) => createdAt)).toEqual([
    after(10),
    after(10),
  ]);
  await answer(slow, second, { n: "7/2" }, after(14));
  await Promise.all([handIn(slow, second, undefined, after(16)), finishExpired(after(16))]);
  expect([await earned(slow), await db.submission.count({ where: { sittingId: second } })]).toEqual([1, 2]);
});

test("a quiz ends at its close, however much of the time limit is left", async () => {
  const { student, start } = await quiz([choice("p")], { minutes: "60", closesAt: "2026-03-02T10:05" });
  expect((await clockOf(student, await start(student, after(0)), after(1))).remainingMs).toBe(240_000);
  await expect(start(student, after(6))).rejects.toThrow("closed on Mon 2 Mar 2026, 10:05 EST");
});

test("an answer that cannot be read is kept and costs no attempt, and a stale tab overwrites nothing", async () => {
  const { student, start, earned } = await quiz([question("n", EXAMPLES.numeric), choice("p")], { attemptLimit: "1" });
  const id = await start(student);
  await answer(student, id, { n: "1,000" });
  await expect(handIn(student, id)).rejects.toThrow("could mean 1 or 1000");
  expect(await saveAnswer(student, id, "n", { source: '["9"]', revision: 0 })).toEqual({
    source: '["1,000"]',
    revision: 1,
  });
  await expect(saveAnswer(student, id, "p", { source: '["z"]', revision: 0 })).rejects.toThrow(
    "not an answer to this question",
  );
  await answer(student, id, { n: "3,5" });
  await expect(handIn(student, id, { n: '["1,000"]' })).rejects.toThrow("Another tab");
  await handIn(student, id, { n: '["3,5"]' });
  expect(await earned(student)).toBe(1);
  await expect(saveAnswer(student, id, "p", { source: '["a"]', revision: 0 })).rejects.toThrow("handed in");
});

test("no score or key reaches a student before its moment", async () => {
  const { course, assignment, students, start, sit, save } = await quiz(
    [choice("p"), question("w", EXAMPLES.written)],
    { students: 2, resultsShown: "never", shuffle: "" },
  );
  const [right, wrong] = students;
  expect(
    JSON.stringify([
      await readSitting(right, await start(right)),
      await quizOverview(right, course, assignment),
      await ownStanding(right, course),
    ]),
  ).not.toMatch(/Secret|correct|Both read|same value/);
  await expect(readProblem(right, course, "p")).rejects.toMatchObject({ status: 404 });
  await expect(startQuestion(right, course, "p")).rejects.toMatchObject({ status: 404 });
  const ids = [await sit(right, { p: "a" }, after(0)), await sit(wrong, { p: "b" }, after(0))];
  const seen = async (index) => {
    const [student, [id, essay]] = [students[index], ids[index]];
    const views = [
      await readSubmission(student, id),
      await readSubmission(student, essay),
      await feedbackOn(student, id),
      await historyOf(student, course, "p"),
      await ownStanding(student, course),
    ];
    return JSON.stringify(views, (key, value) =>
      ["source", "answer", "author"].includes(key) ? undefined : value,
    ).replace(/"c[a-z\d]{24}"/g, '"id"');
  };
  expect(await seen(0)).toBe(await seen(1));
  await save({ resultsShown: "now" });
  expect([await seen(0), await seen(1)]).toEqual([
    expect.stringContaining('"share":1'),
    expect.stringContaining('"share":0'),
  ]);
  expect(await seen(1)).not.toMatch(/Secret|Both read|same value/);
  await save({ keysShown: "now" });
  expect(await seen(1)).toMatch(/Secret feedback.*Secret why.*Both read/);
});

test("pools and shuffling differ by attempt, hold still within one, and are worth what is drawn", async () => {
  const { course, instructor, student, start, earned } = await quiz(
    ["p", "q", "r", "s"].map((id) => choice(id)),
    { attemptLimit: "" },
  );
  for (const slug of ["q", "r", "s"])
    await setPoints(instructor, course, slug, { points: "3", pool: "Sample pool", draw: "2" });
  const variants = new Set();
  for (let attempt = 0; attempt < 25; attempt++) {
    const id = await start(student);
    const { asked } = await readSitting(student, id);
    expect([asked.length, asked.some(({ slug }) => slug === "p"), (await readSitting(student, id)).asked]).toEqual([
      3,
      true,
      asked,
    ]);
    for (const { slug, view } of asked)
      variants
        .add(slug)
        .add(view.input.options.join())
        .add(`first ${asked[0].slug === "p"}`);
    await answer(student, id, Object.fromEntries(asked.map(({ slug }) => [slug, "a"])));
    await handIn(student, id);
  }
  expect([...variants]).toEqual(expect.arrayContaining(["q", "r", "s", "first false"]));
  expect(variants.size).toBeGreaterThan(7);
  expect([await earned(student), (await gradebookOf(instructor, course, {}, 0)).columns[0].possible]).toEqual([7, 7]);
});

test("editing a running quiz puts no answer under another question", async () => {
  const { course, assignment, instructor, student, start, earned } = await quiz([
    choice("moved"),
    choice("rewritten"),
    choice("rekeyed", "b"),
    choice("removed"),
  ]);
  const id = await start(student);
  await answer(student, id, { moved: "a", rewritten: "a", rekeyed: "a", removed: "b" });
  await stock(choice("rewritten", "c", { text: "Something else" }), choice("rekeyed", "a"), choice("added"));
  for (const slug of ["rewritten", "rekeyed"]) await pinNewest(instructor, course, slug);
  await moveEarlier(instructor, course, "rewritten");
  await moveProblem(instructor, course, "removed", null);
  await addProblems(instructor, course, assignment, ["added"]);
  await answer(student, id, { added: "a" });
  expect((await readSitting(student, id)).asked.map(({ slug, view }) => view.text === `Pick for ${slug}`)).toEqual(
    Array(5).fill(true),
  );
  await handIn(student, id);
  expect(await earned(student)).toBe(4);
});

test("staff see difficulty and wrong options, then fix the key and regrade", async () => {
  const { course, assignment, instructor, students, sit, earned } = await quiz([choice("p")], { students: 4 });
  for (const [index, student] of students.entries()) await sit(student, { p: "abbc"[index] });
  const { facility, answers } = (await statisticsOf(instructor, course, assignment, {})).problems[0].analysis;
  expect([facility, answers.map(({ label, count, isRight }) => `${label} ${count} ${isRight}`)]).toEqual([
    25,
    ["a 1 true", "b 2 false", "c 1 false"],
  ]);
  await stock(choice("p", "b", { options: [{ text: "b", correct: true }, { text: "a" }] }));
  await pinNewest(instructor, course, "p");
  await startRegrade(instructor, course, "p");
  await drain();
  const { id, changes, faults } = (await regradeState(instructor, course, "p")).regrade;
  expect([changes.length, faults.length]).toEqual([3, 1]);
  await applyRegrade(instructor, course, id);
  expect(await Promise.all(students.map(earned))).toEqual([0, 1, 1, 0]);
});

test("a homework mixes code with questions, and a written answer is marked by its rubric", async () => {
  const {
    course,
    instructor,
    ta,
    students: [student],
    earned,
  } = await sampleCourse({ problems: [flagWith(), question("w", EXAMPLES.written)], attemptLimit: "1" });
  await setPoints(instructor, course, "w", { points: "6" });
  await expect(submit(student, course, "w", "code", true)).rejects.toThrow("takes an answer");
  const { id } = (await questionPage(student, course, "w")).sitting;
  await expect(handIn(student, id)).rejects.toThrow("no answer yet");
  await answer(student, id, { w: "word ".repeat(101) });
  await expect(handIn(student, id)).rejects.toThrow("the limit is 100");
  await answer(student, id, { w: "Sample answer" });
  await handIn(student, id);
  expect(await questionPage(student, course, "w")).toMatchObject({
    sitting: undefined,
    obstacle: "You have used your 1 attempt.",
  });
  expect((await gradebookOf(ta, course, {}, 0)).rows[0].cells[0].isUnmarked).toBe(true);
  const [submission] = (await readSitting(student, id)).submissionIds;
  await markSubmission(ta, submission, {
    revision: 0,
    itemIds: [(await markingOf(ta, submission)).rubric[0].id],
    override: "",
    reason: "",
  });
  expect([await earned(student), (await gradebookOf(ta, course, {}, 0)).rows[0].cells[0].isUnmarked]).toEqual([
    3,
    false,
  ]);
});

test("a generator gives each attempt its own variant, and a fixed one regrades by the same seed", async () => {
  const sound = exampleQuestion("g", "generated");
  const faulty = {
    ...sound,
    files: { ...sound.files, "generator.ts": sound.files["generator.ts"].replace("threads * times", "-1") },
  };
  const {
    course,
    instructor,
    students: [student],
    earned,
  } = await sampleCourse({ problems: [faulty] });
  const texts = new Set();
  for (let attempt = 0; attempt < 6; attempt++) {
    const id = await startQuestion(student, course, "g");
    const [{ view }] = (await readSitting(student, id)).asked;
    const [threads, , times] = view.text.match(/\d+/g);
    texts.add(view.text);
    await answer(student, id, { g: String(threads * times) });
    await handIn(student, id);
  }
  expect([texts.size > 1, await earned(student)]).toEqual([true, 0]);
  await stock(sound);
  await pinNewest(instructor, course, "g");
  await startRegrade(instructor, course, "g");
  await drain();
  await applyRegrade(instructor, course, (await regradeState(instructor, course, "g")).regrade.id);
  expect((await historyOf(student, course, "g")).map(({ score }) => score)).toEqual(Array(6).fill(1));
});

test("a survey repeats for each class, credits those on time, keeps no names, and shows its trend", async () => {
  // Mondays and Wednesdays from 10:00 to 12:00 in New York, where the clocks change on 8 March.
  const policy = {
    students: 3,
    opensAt: "2026-03-02T10:00",
    dueAt: "2026-03-02T12:00",
    day1: "on",
    day3: "on",
    credit: "0.5",
  };
  const { course, assignment, instructor, ta, students, start, sit, earned } = await quiz(
    [question("pace", EXAMPLES.rating), question("more", EXAMPLES.text)],
    policy,
  );
  const results = () => surveyResults(ta, course, assignment);
  await sit(students[0], { pace: "1", more: "Sample remark" }, after(5));
  await expect(start(students[0], after(24 * 60))).rejects.toThrow("answered for this class");
  expect(await results()).toMatchObject({ withheld: 1, respondents: 0, tallies: [{ answers: 0 }, { texts: [] }] });
  expect((await ownStanding(students[0], course, after(6))).earned).toBe(0);
  for (const person of [students[1], students[2], instructor]) await sit(person, { pace: "4" }, after(6));
  expect((await results()).tallies[1].texts).toMatchObject([{ text: "Sample remark", author: null }]);

  for (const [index, student] of students.entries())
    await sit(student, { pace: "5" }, new Date(`2026-03-09T${["10:00", "12:00", "12:01"][index]}-04:00`));
  expect((await results()).tallies[0].trend.means).toEqual([
    { round: "2026-03-02", mean: 3, count: 3 },
    { round: "2026-03-09", mean: 5, count: 3 },
  ]);
  expect([await Promise.all(students.map(earned)), (await ownStanding(students[0], course)).possible]).toEqual([
    [1, 1, 0.5],
    0,
  ]);
  const stored = [
    await db.response.findMany(),
    await db.item.findMany({ where: { sitting: { assignmentId: assignment } } }),
  ];
  for (const { id, name } of students) expect(JSON.stringify(stored)).not.toMatch(new RegExp(`${id}|${name}`));
  await release(instructor, course, assignment, "problems", false);
  await expect(deleteAssignment(instructor, course, assignment)).rejects.toThrow("holds answers");
});

test("answers from before a question came into a quiz are no sitting of it", async () => {
  const {
    course,
    instructor,
    students: [student],
  } = await sampleCourse({ problems: [flagWith(), choice("p")] });
  const practice = await startQuestion(student, course, "p");
  await answer(student, practice, { p: "a" });
  await handIn(student, practice);
  const later = await addAssignment(instructor, course, "Later", "quiz");
  await moveProblem(instructor, course, "p", later);
  await release(instructor, course, later, "problems", true);
  expect((await ownStanding(student, course)).assignments[1]).toMatchObject({ earned: undefined, problems: [] });
});

test("a pool is never worth more than its draw, and is fixed once students have drawn", async () => {
  const { course, instructor, student, sit, earned, save } = await quiz([choice("p"), choice("q")]);
  for (const slug of ["p", "q"]) await setPoints(instructor, course, slug, { points: "1", pool: "Sample pool" });
  await sit(student, {});
  for (const slug of ["p", "q"])
    await markStudent(instructor, course, student.member, slug, { revision: 0, override: "1", reason: "Sample" });
  expect(await earned(student)).toBe(1);
  await expect(setPoints(instructor, course, "p", { points: "1" })).rejects.toThrow("pools can no longer change");
  await expect(moveProblem(instructor, course, "p", null)).rejects.toThrow("pools can no longer change");
  await expect(save({ dueAt: "2026-03-02T12:00", keysShown: "due" })).rejects.toThrow("copied into a late attempt");
});

test("what was saved on time is on time, even if it was never handed in", async () => {
  const dates = { dueAt: "2026-03-02T12:00", closesAt: "2026-03-05T12:00", latePenalty: "20", credit: "1" };
  for (const problem of [choice("p"), question("p", { kind: "poll", text: "Sample", choices: ["a", "b"] })]) {
    const { student, start, earned } = await quiz([problem], dates);
    await answer(student, await start(student, after(0)), { p: "a" }, after(1));
    await finishExpired();
    expect(await earned(student)).toBe(1);
  }
});

test("an anonymous answer never appears alone", async () => {
  const { course, assignment, ta, students, sit } = await quiz([question("t", EXAMPLES.text)], { students: 6 });
  const shown = [];
  for (const student of students) {
    await sit(student, { t: "Sample" });
    shown.push((await surveyResults(ta, course, assignment)).tallies[0].texts.length);
  }
  expect(shown).toEqual([0, 0, 3, 3, 3, 6]);
});

test("a survey takes no code", async () => {
  const { course, instructor } = await sampleCourse();
  await expect(
    moveProblem(instructor, course, "flag", await addAssignment(instructor, course, "Sample", "survey")),
  ).rejects.toThrow("only questions");
});
