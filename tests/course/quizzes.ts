// Sample questions and quizzes, and a student who answers them.
import { handIn } from "../../course/sittings/hand-in";
import { readSitting } from "../../course/sittings/read";
import { saveAnswer } from "../../course/sittings/save";
import { startQuiz } from "../../course/sittings/start";
import { toYaml } from "../../graders/questions/templates";
import { sampleCourse } from "./site";

let order = 0;
export const question = (id, fields) => ({
  id,
  files: { "question.yaml": toYaml({ title: id, topic: "Other problems", order: order++, ...fields }) },
});
export const choice = (id, right = "a", more = {}) =>
  question(id, {
    kind: "single",
    text: `Pick for ${id}`,
    explanation: "Secret why",
    options: ["a", "b", "c"].map((text) => ({ text, correct: text === right, feedback: "Secret feedback" })),
    ...more,
  });
const START = Date.parse("2026-03-02T15:00Z");
export const after = (minutes) => new Date(START + minutes * 60_000);

export async function answer(student, id, answers, at?) {
  const { asked } = await readSitting(student, id, at);
  for (const [slug, parts] of Object.entries(answers)) {
    await saveAnswer(
      student,
      id,
      slug,
      { source: JSON.stringify([parts].flat()), revision: asked.find((one) => one.slug === slug).draft.revision },
      at,
    );
  }
}

export async function quiz(problems, policy = {}) {
  const sample = await sampleCourse({ problems, ...policy });
  const start = (student, at?) => startQuiz(student, sample.course, sample.assignment, at);
  const sit = async (student, answers, at?) => {
    const id = await start(student, at);
    await answer(student, id, answers, at);
    await handIn(student, id, undefined, at);
    return (await readSitting(student, id)).submissionIds;
  };
  return { ...sample, student: sample.students[0], start, sit };
}
