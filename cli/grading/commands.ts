import { bundledProblems } from "../../graders/problem/folder";
import { explorationText, reportText } from "../../graders/report/text";
import type { Inquiry } from "../../graders/sandbox/messages";
import { EXIT } from "../exit";
import { problemCalled, withGrader } from "./problems";
import { readSource } from "./source-file";

interface Options {
  json?: boolean;
}

export async function listProblems({ json }: Options): Promise<void> {
  const infos = await withGrader(1, (grader) => grader.describeBundled(bundledProblems()));
  const rows = infos
    .sort((a, b) => a.order - b.order)
    .map(({ id, title, kind, topic, difficulty }) => ({ id, title, kind, topic, difficulty }));
  console.log(json ? JSON.stringify(rows, null, 2) : rows.map(({ id, title }) => id.padEnd(34) + title).join("\n"));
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
  );
  console.log(json ? JSON.stringify(exploration, null, 2) : explorationText(exploration));
  process.exitCode = exploration.finding ? EXIT.failed : EXIT.passed;
}
