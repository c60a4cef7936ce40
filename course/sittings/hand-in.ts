import { type Answer, isBlank } from "../../graders/questions/parts";
import { complaintsAbout, viewOf } from "../../graders/questions/view";
import { counted } from "../../graders/report/wording";
import { may, type User } from "../access/authorize";
import { hasClosed } from "../assignments/terms";
import { shownTime } from "../formats/time";
import { Refusal } from "../refusal";
import { attemptsUsed } from "../submissions/attempts";
import type { ItemWithProblem } from "./finish";
import { finishAsSaved, finishSitting } from "./finish";
import { openSitting } from "./open";
import { endOf } from "./timing";

function validateAnswers(items: ItemWithProblem[], seen: Record<string, string> | undefined, isQuiz: boolean): void {
  if (items.some(({ problem, answer }) => seen && (seen[problem.slug] ?? "[]") !== answer)) {
    throw new Refusal("Another tab has changed your answers. Reload to see them before you hand in.", 409);
  }
  const asked = items
    .map((item) => ({ view: viewOf(JSON.parse(item.question)), answer: JSON.parse(item.answer) as Answer }))
    .filter(({ view }) => view.kind !== "note");
  for (const [index, { view, answer }] of asked.entries()) {
    const complaint = complaintsAbout(view, answer).find(Boolean);
    if (complaint)
      throw new Refusal(`${asked.length > 1 ? `Question ${index + 1}: ` : ""}${complaint} No attempt was used.`);
  }
  if (!isQuiz && asked.every(({ answer }) => isBlank(answer)))
    throw new Refusal("There is no answer yet. No attempt was used.");
}

/**
 * Hands in a sitting. `seen` holds the answers on the student's screen, by question. They must equal the stored
 * answers, which another tab may have changed.
 */
export async function handIn(
  user: User,
  id: string,
  seen?: Record<string, string>,
  received = new Date(),
): Promise<void> {
  const { sitting, member, terms } = await openSitting(user, id);
  const isStaff = may(member, "review");
  const end = sitting.assignmentId ? endOf(sitting.startedAt, terms, isStaff) : undefined;
  if (end && received > end) return finishAsSaved(sitting, terms, member);
  await finishSitting(sitting, terms, member, received, async (tx, items) => {
    if (terms && !isStaff && hasClosed(terms, received)) {
      throw new Refusal(`${terms.title} closed on ${shownTime(terms.closesAt as Date, member.zone)}.`, 403);
    }
    if (sitting.problemId && !isStaff) {
      if (!terms?.released || terms.format !== "homework")
        throw new Refusal("This question is no longer part of a homework.", 403);
      const { attemptLimit } = terms;
      if (attemptLimit && (await attemptsUsed(tx, user.id, sitting.problemId)) >= attemptLimit)
        throw new Refusal(`You have used your ${counted(attemptLimit, "attempt")}.`, 403);
    }
    validateAnswers(items, seen, Boolean(sitting.assignmentId) && terms?.format === "quiz");
  });
}
