import { Grader } from "../../graders/grader";
import { bundledProblems, type ProblemFolder } from "../../graders/problem/folder";
import { ScenarioError } from "../../graders/problem/scenario";
import { explorationText, reportText } from "../../graders/report/text";
import type { Inquiry } from "../../graders/sandbox/messages";
import { EXIT, UsageError } from "../exit";
import { readSource } from "./source-file";

interface Options {
  json?: boolean;
}

async function withGrader<T>(runs: number, work: (grader: Grader) => Promise<T>): Promise<T> {
  const grader = new Grader(runs);
  // The sandboxes are killed at once, and the command need not wait to see them go.
  return work(grader).finally(() => void grader.close());
}

export async function listProblems({ json }: Options): Promise<void> {
  const problems = bundledProblems();
  const infos = await withGrader(problems.length, (grader) =>
    Promise.all(problems.map((problem) => grader.describe(problem))),
  );
  const rows = infos.map(({ id, title, kind }) => ({ id, title, kind }));
  console.log(json ? JSON.stringify(rows, null, 2) : rows.map(({ id, title }) => id.padEnd(26) + title).join("\n"));
}

function problemCalled(id: string): ProblemFolder {
  const problem = bundledProblems().find((folder) => folder.id === id);
  if (!problem) throw new UsageError(`There is no problem called ${id}. "racecourse problems" lists them.`);
  return problem;
}

export async function grade(id: string, path: string, { json }: Options): Promise<void> {
  const report = await withGrader(2, async (grader) =>
    grader.grade({ problem: problemCalled(id), source: await readSource(path) }),
  );
  console.log(json ? JSON.stringify(report, null, 2) : reportText(report));
  process.exitCode = EXIT[report.verdict];
}

export async function explore(id: string, path: string, { json, ...inquiry }: Options & Inquiry): Promise<void> {
  const exploration = await withGrader(1, async (grader) =>
    grader.explore(problemCalled(id), await readSource(path), inquiry),
  ).catch((error: unknown) => {
    throw error instanceof ScenarioError ? new UsageError(error.message) : error;
  });
  console.log(json ? JSON.stringify(exploration, null, 2) : explorationText(exploration));
  process.exitCode = exploration.finding ? EXIT.failed : EXIT.passed;
}
