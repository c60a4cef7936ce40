import { expect, test } from "vitest";
import { readProblem } from "../../course/assignments/open-problem";
import { withScaledPoints } from "../../course/assignments/statement-points";
import { editorState } from "../../course/submissions/editor-state";
import { readSubmission } from "../../course/submissions/read";
import { submit } from "../../course/submissions/submit";
import { problems } from "../grading";
import { db, drain, flagWith, openTestSite, RACY, RIGHT, sampleCourse } from "./site";

await openTestSite();

const flag = flagWith('(check) => ({ ...check, hidden: check.id === "races" })');
const statement = "| Points | Rule |\n| --- | --- |\n| 10 | Alone, 10 times |\n| 65 | Together |\n";
const {
  course,
  students: [student, classmate],
  earned,
} = await sampleCourse({ problems: [{ ...flag, files: { ...flag.files, "statement.md": statement } }], students: 2 });
const worth = (points) => db.courseProblem.updateMany({ where: { courseId: course }, data: { points } });

test("the editor opens with the student's own last run or submission", async () => {
  const latest = async (user) => (await editorState(user, course, "flag")).latest;
  await submit(student, course, "flag", RIGHT, true, new Date(Date.now() - 2000));
  const id = await submit(student, course, "flag", RACY, false, new Date(Date.now() - 1000));
  expect([await latest(student), await latest(classmate)]).toEqual([{ id, isGraded: false }, undefined]);
  await drain();
  expect(await latest(student)).toEqual({ id, isGraded: true });
});

test("a result and a statement count in the assignment's points, also where some checks are hidden", async () => {
  await worth(10);
  const { id } = await db.submission.findFirst({ where: { scored: true } });
  const { score, maxScore, scale } = await readSubmission(student, id);
  expect([score, maxScore, scale * score]).toEqual([75, 75, await earned(student)]);
  expect((await readProblem(student, course, "flag")).statement).toContain("| 1 | Alone, 10 times |\n| 6.5 | Together");
  await worth(0);
  expect((await readSubmission(student, id)).scale).toBe(1);
});

test("every bundled statement's points can be scaled, and a table that does not add up is left alone", () => {
  for (const { id, files } of Object.values(problems))
    expect(withScaledPoints(files["statement.md"], 0.1, [100]), id).not.toBe(files["statement.md"]);
  expect(withScaledPoints(statement, 0.1, [100])).toBe(statement);
  expect(withScaledPoints(statement.replaceAll("\n", "\r\n"), 0.1, [75])).toContain("|\r\n| 6.5 | Together");
});
