import { expect, test } from "vitest";
import { readProblem } from "../../course/assignments/open-problem";
import { answerInPreview, previewWorkspace, replayInPreview, runInPreview } from "../../course/authoring/preview";
import {
  deleteWorkspace,
  listWorkspaces,
  readWorkspace,
  saveWorkspace,
  startWorkspace,
} from "../../course/authoring/workspaces";
import { submit } from "../../course/submissions/submit";
import { questions } from "../grading";
import { db, flagWith, openTestSite, RACY, RIGHT, sampleCourse } from "./site";

await openTestSite();

const flag = flagWith('(check) => ({ ...check, hidden: check.id === "races" })');
const { course, instructor, students } = await sampleCourse({ problems: [flag, questions["break-a-counter"]] });
const preview = (slug) => previewWorkspace(instructor, course, slug, false);

async function change(slug, path, text) {
  const { folder, draft } = await readWorkspace(instructor, course, slug);
  await saveWorkspace(instructor, course, slug, {
    ...draft,
    source: JSON.stringify({ ...folder.files, [path]: text }),
  });
}

test("code is run against the files as they are, and nothing is stored", async () => {
  await startWorkspace(instructor, course, "own", "flag");
  const run = (source, scored) => runInPreview(instructor, course, "own", { source, scored });
  expect(await run(RIGHT, true)).toMatchObject({ verdict: "passed", score: 100 });
  expect(await run(RACY, false)).toMatchObject({ verdict: "failed", maxScore: 75 });
  await change("own", "problem.ts", "export default {");
  await expect(run(RIGHT, true)).rejects.toThrow("problem.ts");
  expect((await preview("own")).kind).toBe("broken");
  expect(await db.submission.count()).toBe(0);
});

test("a question is marked as it was shown, and not once its files have changed", async () => {
  await startWorkspace(instructor, course, "choice", "kind:single");
  const { answered, variant } = await preview("choice");
  expect(answered.key).toBeUndefined();
  const answer = (...parts) => answerInPreview(instructor, course, "choice", { ...variant, answer: parts });
  const shares = [];
  for (const option of answered.view.input.options) shares.push((await answer(option)).share);
  expect(shares.toSorted().slice(-2)).toEqual([0, 1]);
  await expect(answer("no option")).rejects.toThrow("not an answer");
  await expect(runInPreview(instructor, course, "choice", { source: "", scored: true })).rejects.toThrow("no code");
  await change("choice", "a.svg", "<svg/>");
  await expect(answer()).rejects.toThrow("files have changed");
});

test("a puzzle is played and marked", async () => {
  await startWorkspace(instructor, course, "puzzle", "break-a-counter");
  const { variant } = await preview("puzzle");
  const answer = (schedule) => answerInPreview(instructor, course, "puzzle", { ...variant, answer: [schedule] });
  const missed = await answer("0");
  const { frames } = await replayInPreview(instructor, course, "puzzle", { ...variant, schedule: missed.key.par });
  expect([missed.share, (await answer(missed.key.par)).share]).toEqual([0, 1]);
  expect(frames.at(-1).failure.kind).toBe("wrong-result");
});

test("deleting a workspace leaves the published problem, its submissions and other workspaces", async () => {
  await startWorkspace(instructor, course, "flag", "flag");
  const stateOf = async (id) => (await listWorkspaces(instructor, course)).find(({ slug }) => slug === id)?.state;
  expect([await stateOf("flag"), await stateOf("own")]).toEqual(["published", "unpublished"]);
  await change("flag", "statement.md", "Changed");
  expect(await stateOf("flag")).toBe("changed");
  const id = await submit(students[0], course, "flag", RIGHT, true);
  await deleteWorkspace(instructor, course, "flag");
  expect([await stateOf("flag"), await stateOf("own")]).toEqual([undefined, "unpublished"]);
  expect((await readProblem(students[0], course, "flag")).statement).toBe(flag.files["statement.md"]);
  expect(await db.submission.count({ where: { id } })).toBe(1);
});
