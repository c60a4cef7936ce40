// Grades one submission: compiles it, has a new runner judge each check, and adds up the report.
import type { ProblemFolder } from "../problem/files";
import { failed, skipped } from "../report/check-results";
import { faultReport } from "../report/fault";
import type { CheckInfo, CheckResult, Finding, Report } from "../report/report";
import { describeProblem } from "./describe";
import { findingForLimit } from "./limits";
import type { Runner } from "./runner-pool";
import type { Sandboxes } from "./sandboxes";

export interface GradeRequest {
  problem: ProblemFolder;
  source: string;
  /** Leaves out hidden checks. */
  visibleOnly?: boolean;
  /** Skips every check after the first that fails. */
  untilFailure?: boolean;
  /** Multiplies the budgets of the searches that are derived from the problem's usage. */
  effort?: number;
  /** The `repeatableResults` of a grading of the same source and problem, with the same options and release. */
  known?: CheckResult[];
  /** Called once for each check, in order. */
  onCheck?: (result: CheckResult) => void;
}

/**
 * The results that grading the same source again would repeat. What happens on real threads, and whether a limit is
 * reached, depend on the machine and the moment.
 */
export function repeatableResults({ checks }: Report): CheckResult[] {
  if (checks.some(({ finding }) => finding?.kind === "resource-limit")) return [];
  const hasStressed = checks.some(({ method, status }) => method === "stress" && status !== "skipped");
  return checks.filter(({ method }) => method !== "stress" || !hasStressed);
}

/**
 * Never rejects: a fault of the grader gives the verdict `error`. A grading with a `signal` stops at once when that
 * aborts, and its report then means nothing.
 */
export async function gradeSubmission(
  sandboxes: Sandboxes,
  request: GradeRequest,
  signal?: AbortSignal,
): Promise<Report> {
  const { problem, source, visibleOnly = false, untilFailure = false, effort = 1, known = [], onCheck } = request;
  const checks: CheckResult[] = [];
  const record = (result: CheckResult): void => {
    checks.push(result);
    onCheck?.(result);
  };
  let maxScore = 0;
  let peakBytes: number | undefined;

  /** Gives a finding only if the submission does not compile. */
  const compileAndRun = async (compileCheck: CheckInfo): Promise<Finding | undefined> => {
    const programs = await sandboxes.compiler.compileSubmission(source);
    if ("kind" in programs) return programs;
    record({ ...compileCheck, status: "passed", points: 0 });
    const { aliases } = programs;
    const recordWithAliases = (result: CheckResult): void =>
      record(aliases && result.finding?.trace ? { ...result, finding: { ...result.finding, aliases } } : result);
    const run = (runner: Runner): Promise<number | undefined> =>
      sandboxes.runTask(
        runner,
        problem,
        { task: "grade", programs, visibleOnly, untilFailure, effort, known },
        recordWithAliases,
      );
    const { runners } = sandboxes;
    peakBytes = await (signal ? runners.withAbortableRunner(signal, run) : runners.withNewRunner(run));
    return undefined;
  };

  try {
    const info = await describeProblem(sandboxes, problem);
    const planned = info.checks.filter(({ hidden }) => !(visibleOnly && hidden));
    maxScore = planned.reduce((sum, { maxPoints }) => sum + maxPoints, 0);
    const repeated = planned.flatMap(({ id }) => known.find((result) => result.id === id) ?? []);
    let finding: Finding | undefined;
    if (repeated.length === planned.length) repeated.forEach(record);
    else finding = await compileAndRun(planned[0] as CheckInfo).catch((error) => findingForLimit(error, "runner"));
    // A compile error or a limit fails the check that was under way, and the rest are skipped.
    const [unfinished, ...rest] = planned.slice(checks.length);
    if (unfinished && !finding) throw new Error(`The sandbox gave no result for the check ${unfinished.id}.`);
    if (unfinished && finding)
      [failed(unfinished, finding), ...rest.map((check) => skipped(check, unfinished.title))].forEach(record);
  } catch (error) {
    return faultReport(problem.id, error instanceof Error ? error.message : String(error), maxScore);
  }
  return {
    version: 1,
    problem: problem.id,
    verdict: checks.every(({ status }) => status === "passed") ? "passed" : "failed",
    score: checks.reduce((sum, { points }) => sum + points, 0),
    maxScore,
    checks,
    peakBytes,
  };
}
