// Saves searching the same source twice. A stored report says which release made it and how long each check took, and
// a later grading of that source and version, in that course, is given the results that would come out the same.
//
// A student's own results come back at once. Another student's must not, or the speed would show that somebody had sent
// that source. So each of those is held back for as long as it first took. The job keeps its lane meanwhile, which makes
// its progress, its stored seconds and everybody's place in the queue those of an ordinary grading.

import { setTimeout as sleep } from "node:timers/promises";
import type { CheckResult, Report } from "../../graders/report/report";
import { type GradeRequest, repeatableResults } from "../../graders/services/grade";
import { CPU_SECONDS } from "../../graders/services/limits";
import { database } from "../database/connection";
import type { Submission } from "../database/generated/client";
import { siteRelease } from "../runtime/identity";
import type { GraderPool } from "./pool";

/**
 * Another student's results are used only while they are this recent. Their times would not pass for an ordinary
 * grading's once the load on the machine had changed.
 */
const [RECENT_MS, RECENT_REPORTS] = [10 * 60_000, 1000];

/** The results of a slower grading are not reused, since leaving out its searches might keep it within the time limit. */
const SLOWEST_MS = (1000 * CPU_SECONDS.runner) / 4;

interface TimedReport extends Report {
  /** Absent if the report must not be reused. */
  timing?: {
    release: string;
    /** When the oldest of the times was measured, in milliseconds since the epoch. */
    at: number;
    /** How long each check took when it really ran, by its id. */
    milliseconds: Record<string, number>;
  };
}

export interface EarlierGrading {
  report: Required<Pick<TimedReport, "timing">> & Report;
  isOwn: boolean;
}

function reusableIn([row]: { json: string }[]): EarlierGrading["report"] | undefined {
  const { timing, ...report }: TimedReport = JSON.parse(row?.json ?? "{}");
  return timing?.release === siteRelease() ? { ...report, timing } : undefined;
}

/** Finds a grading of the same source and version. A problem's id belongs to one course. */
export async function earlierGrading({
  userId,
  problemId,
  versionId,
  source,
}: Pick<Submission, "userId" | "problemId" | "versionId" | "source">): Promise<EarlierGrading | undefined> {
  // CROSS JOIN makes SQLite start from the first table, of which it then reads only a few rows.
  const own = reusableIn(
    await database().$queryRaw`
      SELECT r."json" FROM "Submission" s CROSS JOIN "Report" r
      WHERE s."userId" = ${userId} AND s."problemId" = ${problemId} AND s."source" = ${source}
        AND r."submissionId" = s."id" AND r."versionId" = ${versionId}
      ORDER BY r."id" DESC LIMIT 1`,
  );
  if (own) return { report: own, isOwn: true };
  const other = reusableIn(
    await database().$queryRaw`
      SELECT r."json" FROM "Report" r CROSS JOIN "Submission" s
      WHERE r."id" > (SELECT max("id") FROM "Report") - ${RECENT_REPORTS} AND r."versionId" = ${versionId}
        AND s."id" = r."submissionId" AND s."problemId" = ${problemId} AND s."source" = ${source}
      ORDER BY r."id" DESC LIMIT 1`,
  );
  return other && Date.now() - other.timing.at < RECENT_MS ? { report: other, isOwn: false } : undefined;
}

/**
 * Has the pool grade, with what is known from an earlier grading, and gives a report that can be reused in its turn.
 * Gives undefined if the pool does, or if `stop` aborts while results are held back.
 */
export async function gradeReusing(
  pool: Pick<GraderPool, "grade">,
  request: GradeRequest,
  earlier: EarlierGrading | undefined,
  stop: AbortSignal,
): Promise<TimedReport | undefined> {
  const known = earlier ? repeatableResults(earlier.report) : [];
  const took = new Map<string, number>();
  let arrivedAt = performance.now();
  let dueAt = arrivedAt;
  let passedOn = Promise.resolve(true);

  const onCheck = (result: CheckResult): void => {
    const { id } = result;
    if (took.has(id)) return;
    const first = known.some((check) => check.id === id) ? earlier?.report.timing.milliseconds[id] : undefined;
    const now = performance.now();
    const milliseconds = Math.max(Math.round(now - arrivedAt), first ?? 0);
    took.set(id, milliseconds);
    [arrivedAt, dueAt] = [now, dueAt + milliseconds];
    const until = earlier?.isOwn === false ? dueAt : now;
    passedOn = passedOn.then(async () => {
      const isDue = await waitUntil(until, stop);
      if (isDue) request.onCheck?.(result);
      return isDue;
    });
  };

  const report = await pool.grade({ ...request, known, onCheck });
  // A worker's report can overtake the news of its last checks.
  report?.checks.forEach(onCheck);
  if (!(await passedOn) || !report) return undefined;
  const total = [...took.values()].reduce((sum, milliseconds) => sum + milliseconds, 0);
  if (total > SLOWEST_MS || repeatableResults(report).length === 0) return report;
  const at = earlier?.report.timing.at ?? Date.now();
  return { ...report, timing: { release: siteRelease(), at, milliseconds: Object.fromEntries(took) } };
}

/** Gives false if `stop` aborts before that time. */
async function waitUntil(time: number, stop: AbortSignal): Promise<boolean> {
  const left = time - performance.now();
  return left <= 0 || sleep(left, true, { signal: stop }).catch(() => false);
}
