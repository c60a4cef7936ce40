import { expect, test } from "vitest";
import { release } from "../../course/assignments/change";
import { editProblem, readWorkspace, saveWorkspace } from "../../course/authoring/workspaces";
import { setDropped } from "../../course/people/members";
import { divideMarking } from "../../course/review/allocation";
import { askStaff } from "../../course/review/ask";
import { inboxOf, neighbouringRequests } from "../../course/review/inbox";
import { correctKey, keyOf } from "../../course/review/key";
import { markSubmission } from "../../course/review/marks";
import { applyRegrade, discardRegrade, regradeState, regradeWithNewest } from "../../course/review/regrade";
import { neighboursOf, reviewQueue } from "../../course/review/review-queue";
import { addMessage, threadOn } from "../../course/review/threads";
import { workloadOf } from "../../course/review/workload";
import { conditionsOf } from "../../course/submissions/conditions";
import { saveDraft } from "../../course/submissions/drafts";
import { readSubmission } from "../../course/submissions/read";
import { submit } from "../../course/submissions/submit";
import { EXAMPLES } from "../../graders/questions/templates";
import { choice, question, quiz } from "./quizzes";
import { db, drain, openTestSite, RACY, RIGHT, sampleCourse, WRONG } from "./site";

await openTestSite();

const mark = (ta, id) => markSubmission(ta, id, { revision: 0, itemIds: [], override: "", reason: "" });

/** Six students in sections A and B, of whom the first four have written an essay, and two TAs. */
async function essays(policy = {}) {
  const sample = await quiz([question("w", EXAMPLES.written)], { students: 6, ...policy });
  const { course, assignment, instructor, students } = sample;
  const ids = [];
  for (const [index, student] of students.entries()) {
    await db.membership.update({ where: { id: student.member }, data: { section: index < 3 ? "A" : "B" } });
    if (index < 4) ids.push((await sample.sit(student, { w: "Words" }))[0]);
  }
  const divide = (division) => divideMarking(instructor, course, assignment, division);
  /** Marks from the first item of the inbox, pressing Next until there is none. Gives what was marked. */
  const markAll = async (ta) => {
    const [{ firstId, marker, count }] = (await inboxOf(ta, course)).marking;
    const marked = [];
    for (let id = firstId; id; id = (await neighboursOf(ta, id, { status: "unreviewed", marker })).next) {
      await mark(ta, id);
      marked.push(id);
    }
    expect([marked.length, (await inboxOf(ta, course)).marking]).toEqual([count, []]);
    return marked;
  };
  return { ...sample, ids, divide, markAll, other: await sample.join("ta2", "ta") };
}

test("marking divided evenly gives each TA half of the work, under aliases too, and shows its progress", async () => {
  const { course, assignment, instructor, ta, other, ids, divide, markAll } = await essays({ anonymous: "on" });
  expect((await inboxOf(ta, course)).marking).toMatchObject([{ count: 4, done: 0, marker: undefined }]);
  await divide({ by: "turns", markerIds: [ta.member, other.member] });
  await expect(divide({ by: "section", markerIds: [["A", ta.member]] })).rejects.toThrow("Names are hidden");
  const first = await markAll(ta);
  expect(await neighboursOf(ta, first[1], { status: "unreviewed" })).toEqual({ previous: first[0] });
  expect(await workloadOf(other, course, assignment)).toMatchObject({
    sections: [],
    shares: [
      { marker: { id: ta.member }, students: 3, done: 2, total: 2 },
      { marker: { id: other.member }, students: 3, done: 0, total: 2 },
    ],
  });
  expect((await inboxOf(instructor, course)).marking).toMatchObject([{ count: 2, done: 2 }]);
  const queue = async (filter) => (await reviewQueue(ta, course, "w", filter)).rows.map(({ id }) => id);
  expect([await queue({}), (await queue({ marker: "all" })).length]).toEqual([first, 4]);
  expect([...first, ...(await markAll(other))].sort()).toEqual(ids.sort());
});

test("hiding names undoes a division, which could give sections away", async () => {
  const { course, ta, other, divide, save } = await essays();
  await divide({
    by: "section",
    markerIds: [
      ["A", ta.member],
      ["B", other.member],
    ],
  });
  await save({ anonymous: "on" });
  expect((await inboxOf(ta, course)).marking).toMatchObject([{ count: 4, marker: undefined }]);
});

test("by section, requests follow the shares, and the students of a marker who leaves are everyone's", async () => {
  const { course, instructor, ta, other, students, ids, divide, markAll } = await essays();
  await expect(divide({ by: "turns", markerIds: [students[0].member] })).rejects.toThrow("no longer on the staff");
  await divide({
    by: "section",
    markerIds: [
      ["A", ta.member],
      ["B", other.member],
    ],
  });
  for (const index of [0, 1, 3]) await addMessage(students[index], ids[index], { kind: "regrade", text: "Why?" });
  const requests = async (user) => (await inboxOf(user, course)).requests;
  expect(await Promise.all([ta, other, instructor].map(requests))).toEqual([
    { count: 2, firstId: ids[0] },
    { count: 1, firstId: ids[3] },
    { count: 3, firstId: ids[0] },
  ]);
  await addMessage(ta, ids[0], { text: "What do you mean?" });
  expect(await neighbouringRequests(ta, course, ids[0])).toEqual({ next: ids[1] });
  await setDropped(instructor, course, students[1].member, true);
  expect(await requests(ta)).toBeUndefined();
  expect(await markAll(ta)).toEqual([ids[0], ids[2]]);
  await setDropped(instructor, course, other.member, true);
  expect([await markAll(ta), await requests(ta)]).toEqual([[ids[3]], { count: 1, firstId: ids[3] }]);
});

test("code is in the inbox once it is set aside, or its marking is divided", async () => {
  const { course, assignment, instructor, ta, students } = await sampleCourse({ students: 2 });
  const graded = await submit(students[0], course, "flag", WRONG, true);
  await drain();
  expect(await inboxOf(ta, course)).toEqual({ marking: [], regrades: [] });
  const stuck = await submit(students[1], course, "flag", WRONG, true);
  await db.job.update({ where: { submissionId: stuck }, data: { availableAt: null } });
  await divideMarking(instructor, course, assignment, { by: "turns", markerIds: [ta.member] });
  expect(await inboxOf(ta, course)).toMatchObject({
    marking: [{ isCode: true, count: 1, firstId: graded }],
    setAside: { count: 1, firstId: stuck },
  });
});

test("asking about a draft uses no attempt and changes no grade, and staff see the code as it was", async () => {
  const { course, assignment, instructor, ta, students, earned } = await sampleCourse({
    students: 2,
    attemptLimit: "1",
  });
  const [student, classmate] = students;
  const ask = (source, text = "Why?") => askStaff(student, course, "flag", source, text);
  await expect(ask(RACY, " ")).rejects.toThrow("A message has 1 to");
  expect(await db.submission.count({ where: { userId: student.id } })).toBe(0);
  const run = await submit(student, course, "flag", RACY, false);
  const id = await ask(RIGHT);
  await drain();
  expect(await ask(RACY)).toBe(run);
  await saveDraft(student, course, "flag", { source: "// Later", revision: 0 });
  expect(await readSubmission(ta, id)).toMatchObject({ source: RIGHT, scored: false, status: "graded" });
  expect((await inboxOf(ta, course)).requests).toEqual({ count: 2, firstId: id });
  await expect(threadOn(classmate, id)).rejects.toMatchObject({ status: 404 });
  await expect(mark(ta, id)).rejects.toThrow("This is a run");
  await addMessage(ta, id, { text: "Because.", resolved: "on" });
  expect(await threadOn(student, id)).toMatchObject({
    kind: "help",
    open: false,
    messages: [{}, { text: "Because." }],
  });
  expect([await earned(student), (await conditionsOf(student, course, "flag")).attemptsLeft]).toEqual([undefined, 1]);

  for (const number of [1, 2, 3, 4]) await ask(`// ${number}`);
  await expect(ask("// 5")).rejects.toThrow("5 questions that staff have not answered");
  const sixth = await submit(student, course, "flag", "// 5", false);
  await expect(addMessage(student, sixth, { kind: "help", text: "Why?" })).rejects.toThrow("5 questions");
  await db.job.deleteMany({ where: { submission: { userId: student.id } } });
  await release(instructor, course, assignment, "problems", false);
  await expect(ask(RIGHT)).rejects.toMatchObject({ status: 404 });
});

test("a key is corrected in one step, and no score changes before its preview is applied", async () => {
  const sure = question("t", { kind: "true-false", text: "Sure?", answer: true });
  const { course, instructor, ta, students, sit, earned } = await quiz([choice("p"), sure], {
    students: 2,
    resultsShown: "now",
  });
  for (const [index, p] of ["a", "b"].entries()) await sit(students[index], { p });
  const correct = async (slug, right) =>
    correctKey(instructor, course, slug, (await keyOf(instructor, course, slug)).versionId, right);
  const state = () => regradeState(instructor, course, "p");
  const { versionId } = await keyOf(instructor, course, "p");
  await expect(correctKey(ta, course, "p", versionId, [1])).rejects.toMatchObject({ status: 404 });
  await expect(correct("p", [7])).rejects.toThrow("Tick at least one");
  await expect(correct("p", [0])).rejects.toThrow("the key already");

  await editProblem(instructor, course, "p");
  await correct("p", [1]);
  await expect(correctKey(instructor, course, "p", versionId, [2])).rejects.toThrow("has changed while");
  const regradesFor = async (viewer) => (await inboxOf(viewer, course)).regrades;
  expect(await regradesFor(instructor)).toMatchObject([{ slug: "p", isRunning: true }]);
  await drain();
  expect([await regradesFor(instructor), await regradesFor(ta)]).toMatchObject([[{ isRunning: false }], []]);
  const { regrade } = await state();
  expect(regrade.changes.map(({ problem }) => problem)).toEqual([
    { before: 1, after: 0 },
    { before: 0, after: 1 },
  ]);
  await discardRegrade(instructor, course, regrade.id);
  expect([await Promise.all(students.map(earned)), (await state()).stale]).toEqual([[1, 0], 2]);

  await regradeWithNewest(instructor, course, "p");
  await correct("p", [0, 1]);
  await drain();
  await applyRegrade(instructor, course, (await state()).regrade.id);
  expect([await Promise.all(students.map(earned)), (await state()).stale]).toEqual([[1, 1], 0]);
  expect(await regradesFor(instructor)).toEqual([]);

  const { folder, draft } = await readWorkspace(instructor, course, "p");
  expect(folder.files["question.yaml"].match(/correct: true/g)).toHaveLength(2);
  await saveWorkspace(instructor, course, "p", { ...draft, source: draft.source.replace("Pick", "Choose") });
  await expect(correct("p", [2])).rejects.toThrow("edits that are not published");
  await correct("t", [1]);
  expect((await keyOf(instructor, course, "t")).options.map(({ isRight }) => isRight)).toEqual([false, true]);
  await drain();
});
