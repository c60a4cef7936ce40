import { afterAll } from "vitest";
import { Grader } from "../graders/grader";
import { bundledProblems } from "../graders/problem/folder";

export const problems = Object.fromEntries(bundledProblems().map((problem) => [problem.id, problem]));
export const ring = problems["spsc-queue"].files["solutions/spare-slot.ts"];

const grader = new Grader();
afterAll(() => grader.close());

export async function grade(source, problem = problems["spsc-queue"]) {
  const report = await grader.grade({ problem, source });
  if (report.verdict === "error") throw new Error(report.fault);
  return { ...report, finding: report.checks.find((check) => check.finding)?.finding };
}

export function edited(source, from, to) {
  if (!source.includes(from)) throw new Error(`The source has no ${from}`);
  return source.replace(from, () => to);
}
