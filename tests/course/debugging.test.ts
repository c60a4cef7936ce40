import { expect, test, vi } from "vitest";
import { filmSubmission } from "../../course/debugging/debugger";
import { benchOf, measureSubmission } from "../../course/debugging/measurements";
import { submit } from "../../course/submissions/submit";
import { grader, problems } from "../grading";
import { db, drain, sampleCourse } from "./site";

const {
  course,
  students: [student],
} = await sampleCourse({ problems: [problems.counter] });
const [right] = Object.entries(problems.counter.files)
  .filter(([path]) => path.startsWith("solutions/"))
  .map(([, source]) => source);
const id = await submit(student, course, "counter", right, true);
const wrong = await submit(student, course, "counter", problems.counter.files["starter.ts"], true);
await drain();
const [size] = (await benchOf(student, id)).sizes;

test("a measurement gives way to a submission, and does not start while one waits", async () => {
  const measure = vi.spyOn(grader, "measure");
  const measuring = expect(measureSubmission(student, id, size)).rejects.toThrow("they come first");
  await vi.waitFor(() => expect(measure).toHaveBeenCalled(), { timeout: 20_000, interval: 5 });
  await submit(student, course, "counter", `${right}// later`, true);
  await measuring;
  await expect(measureSubmission(student, id, size)).rejects.toThrow("they come first");
  expect([measure.mock.calls.length, await db.measurement.count()]).toEqual([1, 0]);
  await drain();
});

test("wrong code is not measured", async () => {
  await expect(measureSubmission(student, wrong, size)).rejects.toThrow("passes its checks");
});

test.for([
  ["increment | jump", "0", "jump"],
  ["increment", "zero", "schedule"],
])("the scenario %s with the schedule %s is refused with its cause", async ([scenario, schedule, cause]) => {
  await expect(filmSubmission(student, id, { scenario, size: 1, schedule })).rejects.toThrow(cause);
});
