// Writes problems/example-failures.json: `npm run record-failures`. The bank's test says when that is needed.
import { writeFileSync } from "node:fs";
import { BUNDLED_FAILURES, examplesIn, failureKey } from "../../course/problems/example-failures";
import { bundledProblems } from "../../graders/problem/folder";
import { gradeSubmission } from "../../graders/services/grade";
import { Sandboxes } from "../../graders/services/sandboxes";

const sandboxes = new Sandboxes();
const keys = {};
for (const problem of bundledProblems()) {
  for (const [path, source] of examplesIn(problem)) {
    const { checks, fault } = await gradeSubmission(sandboxes, { problem, source, untilFailure: true });
    const failed = checks.find(({ finding }) => finding);
    if (fault || !failed) throw new Error(`${problem.id}/${path}: ${fault ?? "It earns full marks."}`);
    keys[problem.id] = { ...keys[problem.id], [path]: failureKey(failed.id, failed.finding) };
  }
}
await sandboxes.close();
writeFileSync(BUNDLED_FAILURES, `${JSON.stringify(keys, undefined, 2)}\n`);
