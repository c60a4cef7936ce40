import { acceptedBy, blanksOf } from "../../graders/questions/parts";

export function rightAnswer(question) {
  if (question.options) return question.options.filter(({ correct }) => correct).map(({ text }) => text);
  if (question.kind === "true-false") return [question.answer ? "True" : "False"];
  if (question.kind === "matching") return question.pairs.map(({ match }) => match);
  if (question.kind === "ordering") return question.lines;
  if (question.kind === "lines") return question.answer.map(String);
  return blanksOf(question).map((blank) => String(acceptedBy(blank).find(({ credit = 1 }) => credit === 1).answer));
}
