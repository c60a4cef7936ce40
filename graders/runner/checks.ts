// Judges a submission by each of its problem's checks, inside a runner.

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
  const explored = new ExplorerChecks(submission, effort);
  const stress = new StressTester(submission, withDriver(definition, programs, "lean"));
  /** For each check that has not passed, the title of the failed check that is to blame. */
  const unmet = new Map<string, string>();

  const judge = async (check: Check, info: CheckInfo): Promise<CheckResult> => {
    const obstacle = (untilFailure ? [...unmet.keys()] : check.requires).map((id) => unmet.get(id)).find(Boolean);
    let verdict: Verdict | undefined;
    if ("workloads" in check) verdict = obstacle ? undefined : await stress.check(check.workloads);
    else if (!obstacle) verdict = explored.verdict(check);
    // A race is often the cause of the earlier failure, so a race in the states that were already searched is still
    // shown.
    else if (check.properties.every(({ is }) => is === "race-free")) verdict = explored.verdictSoFar(check);
    // A race between two steps of the problem's driver, which have no line, only repeats the earlier failure and is not
    // shown.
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
