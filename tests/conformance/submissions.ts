// Grades a folder of submissions, by problem. Each `pass-*` must earn full marks, and each `fail-*` must lose marks to a
// deterministic search: `node cli/setup/run.mjs tests/conformance/submissions.ts [folder] [part of a path]`.

import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { bundledProblems } from "../../graders/problem/folder";
import { gradeSubmission } from "../../graders/services/grade";
import { Sandboxes } from "../../graders/services/sandboxes";

const [folder = "../shared/submissions", filter = ""] = process.argv.slice(2);
const problems = new Map(bundledProblems().map((problem) => [problem.id, problem]));
const paths = readdirSync(folder, { recursive: true })
  .map(String)
  .filter((path) => /^(pass|fail)-.*\.ts$/.test(basename(path)) && new RegExp(filter).test(path))
  .sort();
const counts = { passed: 0, failed: 0 };

async function gradeAll() {
  const sandboxes = new Sandboxes();
  for (let path = paths.shift(); path; path = paths.shift()) {
    const start = performance.now();
    const source = readFileSync(join(folder, path), "utf8");
    const { verdict, score, checks, fault } = await gradeSubmission(sandboxes, {
      problem: problems.get(dirname(path)),
      source,
    });
    const lost = checks.find(({ status }) => status === "failed");
    const isRight = basename(path).startsWith("pass-")
      ? verdict === "passed"
      : lost?.method === "explorer" && lost.coverage;
    counts[isRight ? "passed" : "failed"]++;
    const seconds = ((performance.now() - start) / 1000).toFixed(1);
    const detail = fault ?? (lost ? `${lost.id}: ${lost.finding.kind}` : "");
    console.log(
      `${isRight ? "ok   " : "WRONG"} ${path.padEnd(66)} ${String(score).padStart(3)} ${seconds.padStart(5)} s  ${detail}`,
    );
  }
  await sandboxes.close();
}

await Promise.all([gradeAll(), gradeAll()]);
console.log(`submissions: ${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = counts.failed > 0 || counts.passed === 0 ? 1 : 0;
