// Carries a student's answer over from the question that was asked to a corrected version of that question.
import type { Question } from "../authoring/question";
import { mark } from "./marking";
import type { Answer } from "./parts";
import { fits, viewOf } from "./view";

/** Whether a student sees the same question in both. They may differ in their key, feedback and explanation. */
export function asksTheSame(one: Question, other: Question): boolean {
  return JSON.stringify(viewOf(one)) === JSON.stringify(viewOf(other));
}

/** The texts that an answer can hold, in the author's order. */
function choicesOf(question: Question): string[] {
  if ("options" in question) return question.options.map(({ text }) => text);
  if (question.kind === "matching")
    return [...question.pairs.map(({ match }) => match), ...(question.distractors ?? [])];
  return question.kind === "ordering" ? question.lines : [];
}

/** Some answers refer to lines or blanks by position. This describes those positions, so that a change can be seen. */
function positionsOf(question: Question): string {
  const { input, listing } = viewOf(question);
  if (input.is === "lines") return listing ?? "";
  if (input.is === "typed") return input.slots.map(({ label }) => label).join("\n");
  return input.is === "annotate" ? input.lines.join() : "";
}

/** Finds what a text has become: itself if it is still there, or else a new text that has taken its position. */
function successor(text: string, before: string[], after: string[]): string | undefined {
  if (after.includes(text)) return text;
  const reworded = after[before.indexOf(text)];
  return before.length === after.length && reworded !== undefined && !before.includes(reworded) ? reworded : undefined;
}

/** Returns the answer as it applies to `to`, or nothing if it might no longer mean what the student meant. */
export function carry(answer: Answer, from: Question, to: Question): Answer | undefined {
  const isChoice = "options" in from && "options" in to;
  if ((from.kind !== to.kind && !isChoice) || positionsOf(from) !== positionsOf(to)) return undefined;
  const [before, after] = [choicesOf(from), choicesOf(to)];
  let parts = answer.map((part) => (before.includes(part) ? successor(part, before, after) : part));
  // An option whose wording and credit have both changed counts as a different option.
  const isReplaced = (part: string | undefined, index: number): boolean =>
    part !== answer[index] && mark(to, [part ?? ""]).share !== mark(from, [answer[index] ?? ""]).share;
  if (isChoice && parts.some(isReplaced)) return undefined;
  if (from.kind === "matching" && to.kind === "matching") {
    const [asked, asks] = [from.pairs.map(({ prompt }) => prompt), to.pairs.map(({ prompt }) => prompt)];
    const given = parts;
    parts = asks.map((prompt) => {
      const index = asked.indexOf(successor(prompt, asks, asked) ?? "");
      return index < 0 ? undefined : index < given.length ? given[index] : "";
    });
  }
  return parts.every((part) => part !== undefined) && fits(viewOf(to), parts) ? parts : undefined;
}
