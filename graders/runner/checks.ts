// One submission's time in the runner: graded against a problem's checks, filmed or measured.

import type { Check, Definition } from "../problem/definition";
import type { ProblemInfo } from "../problem/info";
import { failed, skipped } from "../report/check-results";
import type { CheckInfo, CheckResult, Verdict } from "../report/report";
import { StressTester } from "../stress/stress-tester";
import { ExplorerChecks } from "./explorer-checks";
import { loadSubmission, withDriver } from "./load-submission";
import type { Task } from "./messages";

/** Runs a problem's checks in order. A check earns its points only if all that it requires have passed. */
export async function* runChecks(
  definition: Definition,
  { checks: infos }: ProblemInfo,
  { programs, visibleOnly, untilFailure, effort }: Extract<Task, { task: "grade" }>,
): AsyncGenerator<CheckResult> {
  const submission = loadSubmission(definition, programs);
  const explored = new ExplorerChecks(submission, programs, effort);
  const stress = new StressTester(submission, withDriver(definition, programs, "lean"));
  const unmet = new Map<string, string>();

  const judge = async (check: Check, info: CheckInfo): Promise<CheckResult> => {
    const obstacle = (untilFailure ? [...unmet.keys()] : check.requires).map((id) => unmet.get(id)).find(Boolean);
    let verdict: Verdict | undefined;
    if ("workloads" in check) verdict = obstacle ? undefined : await stress.check(check.workloads);
    else if (!obstacle) verdict = await explored.verdict(check);
    // A race is often the cause of what failed before, so one in the states already seen is still worth showing.
    else if (check.properties.every(({ is }) => is === "race-free")) verdict = explored.verdictSoFar(check);
    // One between two steps of the driver only repeats that failure.
    if (obstacle && !verdict?.finding?.trace?.some(({ mark, line }) => mark && line)) verdict = undefined;
    if (obstacle || verdict?.finding) unmet.set(check.id, obstacle ?? check.title);
    if (verdict?.finding) return { ...failed(info, verdict.finding), coverage: verdict.coverage };
    if (obstacle) return skipped(info, obstacle);
    return { ...info, status: "passed", points: info.maxPoints, coverage: verdict?.coverage };
  };

  for (const check of definition.checks) {
    if (!(visibleOnly && check.hidden)) yield await judge(check, infos.find(({ id }) => id === check.id) as CheckInfo);
  }
}
