// Judges a submission by each of its problem's checks, inside a runner.

import type { Check, Definition } from "../problem/definition";
import type { ProblemInfo } from "../problem/info";
import { failed, skipped } from "../report/check-results";
import type { CheckInfo, CheckResult, Verdict } from "../report/report";
import { StressTester } from "../stress/stress-tester";
import { ExplorerChecks } from "./explorer-checks";
import { loadSubmission, withDriver } from "./load-submission";
import type { Task } from "./messages";

/**
 * Gives those of the `known` results that can stand in for their checks without changing any other result. The searches
 * of one explorer share budgets and automata, so either all of its checks are left out or none is.
 */
function usableResults(planned: Check[], known: CheckResult[]): CheckResult[] {
  const searched = planned.filter((check) => "properties" in check);
  const isSearched = (id: string): boolean => searched.some((check) => check.id === id);
  // A check that requires a stress check depends on what happens on real threads.
  if (!searched.every(({ requires }) => requires.every(isSearched))) return [];
  const results = known.filter(({ id }) => isSearched(id));
  const missing = searched.filter(({ id }) => !results.some((result) => result.id === id));
  const hasOwnExplorer = missing.every(({ hidden }) => hidden) && results.every(({ status }) => status === "passed");
  return missing.length === 0 || hasOwnExplorer ? results : [];
}

/** Runs a problem's checks in order. A check earns its points only if all that it requires have passed. */
export async function* runChecks(
  definition: Definition,
  { checks: infos }: ProblemInfo,
  { programs, visibleOnly, untilFailure, effort, known }: Extract<Task, { task: "grade" }>,
): AsyncGenerator<CheckResult> {
  const submission = loadSubmission(definition, programs);
  const stress = new StressTester(submission, withDriver(definition, programs, "lean"));
  /** For each check that has not passed, the title of the failed check that is to blame. */
  const unmet = new Map<string, string>();
  const planned = definition.checks.filter(({ hidden }) => !(visibleOnly && hidden));
  const usable = usableResults(planned, known);
  // Few programs that reach the derived searches fail them, so the stress tester's threads start meanwhile.
  const startThreads = (): void =>
    stress.prepare(planned.flatMap((check) => ("workloads" in check ? check.workloads : [])));
  let explored = new ExplorerChecks(submission, effort, startThreads);

  const judge = async (check: Check, obstacle: string | undefined): Promise<CheckResult> => {
    const info = infos.find(({ id }) => id === check.id) as CheckInfo;
    let verdict: Verdict | undefined;
    if ("workloads" in check) verdict = obstacle ? undefined : await stress.check(check.workloads);
    else if (!obstacle) verdict = explored.verdict(check);
    // A race is often the cause of the earlier failure, so a race in the states that were already searched is still
    // shown.
    else if (check.properties.every(({ is }) => is === "race-free")) verdict = explored.verdictSoFar(check);
    // A race between two steps of the problem's driver, which have no line, only repeats the earlier failure and is not
    // shown.
    if (obstacle && !verdict?.finding?.trace?.some(({ mark, line }) => mark && line)) verdict = undefined;
    if (verdict?.finding) return { ...failed(info, verdict.finding), coverage: verdict.coverage };
    if (obstacle) return skipped(info, obstacle);
    return { ...info, status: "passed", points: info.maxPoints, coverage: verdict?.coverage };
  };

  const searched = planned.filter((check) => "properties" in check);
  const firstHidden = searched.find(({ hidden }) => hidden);
  for (const check of planned) {
    const obstacle = (untilFailure ? [...unmet.keys()] : check.requires).map((id) => unmet.get(id)).find(Boolean);
    // Once the visible searches have passed, the hidden ones get their own explorer, so that their results are the same
    // whether or not the visible ones ran in this process. After a failure they go on reading the graphs that show it.
    if (check === firstHidden && !searched.some(({ id }) => unmet.has(id)))
      explored = new ExplorerChecks(loadSubmission(definition, programs), effort, startThreads);
    const result = usable.find(({ id }) => id === check.id) ?? (await judge(check, obstacle));
    if (result.status !== "passed") unmet.set(check.id, obstacle ?? check.title);
    yield result;
  }
}
