import { expect, test } from "vitest";
import { readQuestion } from "../../graders/questions/file";
import { readGift } from "../../graders/questions/gift/read";
import { writeGift } from "../../graders/questions/gift/write";
import { mark } from "../../graders/questions/marking";
import { isOpinion } from "../../graders/questions/parts";
import { complaintsAbout, viewOf } from "../../graders/questions/view";
import { verify } from "../../graders/verification/verify";
import { sampled } from "../exhaustive";
import { problems, questions, sandboxes } from "../grading";
import { rightAnswer } from "./right-answer";

const written = Object.values(questions)
  .map(readQuestion)
  .filter(({ question }) => question && !isOpinion(question.kind));

test.for(sampled(Object.values(questions), 10))(
  "$id verifies, which has the explorer confirm its claims",
  async (problem) => {
    expect(problems).not.toHaveProperty(problem.id);
    for await (const { subject, ok, detail } of verify(sandboxes, problem))
      expect(ok, `${subject}: ${detail}`).toBe(true);
  },
);

test("at least 60 are written out, each with what a student learns from", () => {
  expect(written.length).toBeGreaterThanOrEqual(60);
  for (const { title, question } of written) {
    if ("rubric" in question) {
      expect([question.rubric.length > 1, Boolean(question.model)], title).toEqual([true, true]);
      continue;
    }
    const answer = rightAnswer(question);
    expect(
      [
        Boolean(question.explanation),
        mark(question, answer).share,
        complaintsAbout(viewOf(question), answer).filter(Boolean),
      ],
      title,
    ).toEqual([true, 1, []]);
    expect(question.options?.filter(({ correct, feedback }) => !correct && !feedback) ?? [], title).toEqual([]);
  }
});

test("each goes through GIFT with its key whole, or is reported", () => {
  for (const { title, question } of written) {
    const { text, warnings } = writeGift("Sample", [{ title, kind: question.kind, question }]);
    const gift = readGift(text);
    if (warnings.join().includes("not exported")) {
      expect(gift.questions, title).toEqual([]);
      continue;
    }
    expect([gift.skipped, gift.questions[0]?.title], gift.warnings.join()).toEqual([0, title]);
    const [{ question: copy }] = gift.questions;
    expect([copy.kind, copy.text.startsWith(question.text.replace("[[1]]", "_____"))], title).toEqual([
      question.kind,
      true,
    ]);
    if (question.kind !== "written") expect(mark(copy, rightAnswer(question)).share, title).toBe(1);
  }
});
