import { expect } from "vitest";
import { isQuestion } from "../graders/problem/files";
import { bundledProblems } from "../graders/problem/folder";
import { exploreScenario } from "../graders/services/explore";
import { gradeSubmission } from "../graders/services/grade";
import { replaySchedule } from "../graders/services/replay";
import { Sandboxes } from "../graders/services/sandboxes";

const byId = (folders) => Object.fromEntries(folders.map((problem) => [problem.id, problem]));
export const problems = byId(bundledProblems().filter((problem) => !isQuestion(problem)));
export const questions = byId(bundledProblems().filter(isQuestion));
export const ring = problems["spsc-queue"].files["solutions/spare-slot.ts"];

/** They serve every test file of this process, and end with it. */
export const sandboxes = new Sandboxes();

export async function grade(source, problem = problems["spsc-queue"]) {
  const report = await gradeSubmission(sandboxes, { problem, source });
  if (report.verdict === "error") throw new Error(report.fault);
  return { ...report, finding: report.checks.find((check) => check.finding)?.finding };
}

/** The finding's schedule must lead the debugger to the same failure. */
export async function expectToReplay(problem, source, { scenario, schedule, kind }) {
  const request = { scenario: scenario.text, size: scenario.size, schedule, goal: kind };
  const { frames, dropped } = await replaySchedule(sandboxes, problem, source, request);
  expect([dropped, frames.at(-1).failure?.kind]).toEqual([0, kind]);
}

export function edited(source, from, to) {
  if (!source.includes(from)) throw new Error(`The source has no ${from}`);
  return source.replace(from, () => to);
}

export const explore = (problem, source, scenario, size, more = {}) =>
  exploreScenario(sandboxes, problem, source, { scenario, size, ...more });

/** A problem made for one test. `parts` is source text that goes inside its definition, and may use `authoring`. */
export function problemWith(parts) {
  const definition = `import * as authoring from "racecourse/authoring";
    export default { title: "Sample", summary: "", sizeName: "capacity", ${parts} };`;
  return { id: "sample", files: { "problem.ts": definition } };
}

/** The `checks` of such a problem: one for each of `rules`, with no order among them. */
export const checking = (...rules) =>
  `checks: ${JSON.stringify(rules.map((rule, id) => ({ id: String(id), title: String(id), points: 1, ...rule })))}`;

/** A `specification` under which each of `signatures`, such as "put(value)", never waits and may return anything. */
export function anythingGoes(...signatures) {
  const operations = signatures.map((one) => one.replace(/(\w+)\((.*)\)/, "$1: { apply: (state, $2) => [{ state }] }"));
  return `specification: { initial: () => 0, operations: { ${operations} } }`;
}

export const over = (size, texts, ...properties) => ({
  properties: properties.map((one) => (typeof one === "string" ? { is: one } : one)),
  scenarios: texts.map((text) => ({ size, text })),
});

/** The problem with its listed scenarios alone, for tests that are not about the derived searches. */
export function withoutUsage(problem) {
  const definition = edited(problem.files["problem.ts"], "derived: true,", "");
  return { ...problem, files: { ...problem.files, "problem.ts": definition } };
}
