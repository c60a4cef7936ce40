import { expect, test } from "vitest";
import { scaffold } from "../../graders/problem/scaffold";
import { gradeSubmission, repeatableResults } from "../../graders/services/grade";
import { Sandboxes } from "../../graders/services/sandboxes";
import { sampled } from "../exhaustive";
import { edited, problems, ring, sandboxes } from "../grading";

const flag = scaffold("flag");
const [RIGHT, RACY] = [flag.files["solutions/exchange.ts"], flag.files["mutants/looks-then-writes.ts"]];

/** The problem with its list of checks passed through `change`, which is source text. */
function changed(problem, change) {
  const definition = edited(problem.files["problem.ts"], "checks: standardChecks(", "checks: change(");
  const helper = `const change = (plan: any): any => ((checks: any[]) => ${change})(standardChecks(plan));\nexport default`;
  return { ...problem, files: { ...problem.files, "problem.ts": edited(definition, "export default", helper) } };
}
const hiding = (problem, id) => changed(problem, `checks.map((one) => ({ ...one, hidden: one.id === "${id}" }))`);

/** Marks each result, so that one which is reused can be told from one that is worked out again. */
const marked = (results) => results.map((result) => ({ ...result, isReused: true }));
const reusedIn = ({ checks }) => checks.flatMap(({ id, isReused }) => (isReused ? id : []));
const comparable = ({ checks }) =>
  checks.map(({ isReused, ...check }) => (check.method === "stress" ? check.status : check));

const AFTER_STRESS = 'checks.concat({ ...checks[2], id: "late", points: 0, requires: ["stress"] })';

test.for(
  sampled(
    [
      ["a right program", flag, RIGHT, ["in-turns", "interleavings", "races"]],
      ["a hidden check", hiding(flag, "races"), RIGHT, ["in-turns", "interleavings"]],
      ["a hidden stress check", hiding(flag, "stress"), RACY, ["in-turns", "interleavings", "races"]],
      [
        "hidden derived searches",
        hiding(problems["spsc-queue"], "no-locks"),
        ring,
        ["in-turns", "interleavings", "races"],
      ],
      ["a hidden check that reads the graphs of a failure", hiding(flag, "races"), RACY, []],
      ["a search that requires a stress check", changed(flag, AFTER_STRESS), RIGHT, []],
    ],
    2,
  ),
)("with a run's results, the report is the same as without: %s", async ([, problem, source, reused]) => {
  const run = await gradeSubmission(sandboxes, { problem, source, visibleOnly: true });
  const report = await gradeSubmission(sandboxes, { problem, source, known: marked(repeatableResults(run)) });
  expect(report.fault).toBeUndefined();
  expect(reusedIn(report)).toEqual(reused);
  expect(comparable(report)).toEqual(comparable(await gradeSubmission(sandboxes, { problem, source })));
});

test.for([RACY, "syntax error"])("a failure that nothing random led to needs no sandbox again", async (source) => {
  const own = new Sandboxes({ runs: 1 });
  const first = await gradeSubmission(own, { problem: flag, source });
  await own.close();
  const again = await gradeSubmission(own, { problem: flag, source, known: repeatableResults(first) });
  expect([again.verdict, again.score, again.checks]).toEqual(["failed", first.score, first.checks]);
});

test("nothing is repeatable once a limit has been reached", () => {
  const passed = { method: "explorer", status: "passed" };
  const limited = { method: "explorer", status: "failed", finding: { kind: "resource-limit" } };
  expect(repeatableResults({ checks: [passed] })).toEqual([passed]);
  expect(repeatableResults({ checks: [passed, limited] })).toEqual([]);
});
