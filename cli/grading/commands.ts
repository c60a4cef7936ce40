import { Grader } from "../../graders/grader";
import { bundledProblems } from "../../graders/problem/folder";
import { reportText } from "../../graders/report/text";
import { EXIT, UsageError } from "../exit";
import { readSource } from "./source-file";

interface Options {
  json?: boolean;
}

async function withGrader<T>(work: (grader: Grader) => Promise<T>): Promise<T> {
  const grader = new Grader();
  return work(grader).finally(() => grader.close());
}

export async function listProblems({ json }: Options): Promise<void> {
  const infos = await withGrader((grader) => Promise.all(bundledProblems().map((problem) => grader.describe(problem))));
  const rows = infos.map(({ id, title, kind }) => ({ id, title, kind }));
  console.log(json ? JSON.stringify(rows, null, 2) : rows.map(({ id, title }) => id.padEnd(26) + title).join("\n"));
}

export async function grade(id: string, path: string, { json }: Options): Promise<void> {
  const problem = bundledProblems().find((folder) => folder.id === id);
  if (!problem) throw new UsageError(`There is no problem called ${id}. "racecourse problems" lists them.`);
  const source = await readSource(path);
  const report = await withGrader((grader) => grader.grade({ problem, source }));
  console.log(json ? JSON.stringify(report, null, 2) : reportText(report));
  process.exitCode = EXIT[report.verdict];
}
