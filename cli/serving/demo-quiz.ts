// The demo's finished quiz, with written answers of which some are marked, and its survey.
import type { User } from "../../course/access/authorize";
import { addAssignment, release } from "../../course/assignments/change";
import { addProblems } from "../../course/assignments/contents";
import { setPolicy } from "../../course/assignments/policy";
import { database } from "../../course/database/connection";
import { markingOf } from "../../course/review/marking";
import { markSubmission } from "../../course/review/marks";
import { handIn } from "../../course/sittings/hand-in";
import { readSitting } from "../../course/sittings/read";
import { saveAnswer } from "../../course/sittings/save";
import { startQuiz } from "../../course/sittings/start";
import { evening, inDays } from "./demo-dates";

/** Three choices, and last a written question. */
const QUESTIONS = ["neighbouring-counters", "placing-barriers", "spin-or-sleep", "which-queue-is-faster"];
const ESSAYS = [
  "Sample answer: the lock-free queue wins in both cases, because it has no locks.",
  "Sample answer: with one thread at each end nobody waits, so they are close. With 32 threads, a pre-empted lock holder stops the others.",
  "Sample answer: both are limited by the cache lines of the head and the tail. I would time both on one workload, several times.",
];
const REMARKS = [
  "Sample answer: condition variables.",
  "Sample answer: the traces.",
  "Sample answer: the ABA problem.",
];

/** `variant` picks the answers. Gives the submission of the written answer. */
async function sit(student: User, courseId: string, quizId: string, variant: number, at: Date): Promise<string> {
  const id = await startQuiz(student, courseId, quizId, at);
  for (const [index, { slug, view }] of (await readSitting(student, id, at)).asked.entries()) {
    const answers = view.input.is === "one" ? view.input.options : ESSAYS;
    const source = JSON.stringify([answers[(variant + index * (variant % 3)) % answers.length]]);
    await saveAnswer(student, id, slug, { source, revision: 0 }, at);
  }
  await handIn(student, id, undefined, at);
  return (await readSitting(student, id)).submissionIds.at(-1) as string;
}

export async function addSampleQuiz(courseId: string, instructor: User, ta: User, students: User[]): Promise<void> {
  const title = "Sample quiz";
  const id = await addAssignment(instructor, courseId, title, "quiz");
  await addProblems(instructor, courseId, id, QUESTIONS);
  const [dueAt, closesAt] = [evening(-1), evening(-1)];
  await setPolicy(instructor, courseId, id, {
    title,
    dueAt,
    closesAt,
    counts: "best",
    attemptLimit: "2",
    keysShown: "close",
  });
  await release(instructor, courseId, id, "problems", true);
  for (const [index, student] of students.entries()) {
    const essay = await sit(student, courseId, id, index, inDays(-3));
    if (index % 3 === 0) await sit(student, courseId, id, index + 1, inDays(-2));
    if (index % 2 === 1) continue;
    const { rubric } = await markingOf(ta, essay);
    const itemIds = rubric.slice(0, index % 3).map((item) => item.id);
    await markSubmission(ta, essay, { revision: 0, itemIds, override: "", reason: "" });
  }
}

export async function addSampleSurvey(courseId: string, instructor: User, students: User[]): Promise<void> {
  const survey = await database().assignment.findFirstOrThrow({ where: { courseId, format: "survey" } });
  await release(instructor, courseId, survey.id, "problems", true);
  for (const [variant, student] of students.entries()) {
    const id = await startQuiz(student, courseId, survey.id);
    for (const [index, { slug, view }] of (await readSitting(student, id)).asked.entries()) {
      const answers = view.input.is === "scale" ? view.input.options.slice(-3) : REMARKS;
      const source = JSON.stringify([answers[(variant * (variant + index)) % answers.length]]);
      await saveAnswer(student, id, slug, { source, revision: 0 });
    }
    await handIn(student, id);
  }
}
