import type { CheckResult, Report } from "../../graders/report/report";
import { visibleChecks } from "../assignments/visibility";
import { database } from "../database/connection";
import type { Prisma } from "../database/generated/client";

/** Selects a submission's current report: the newest that is not a regrade's preview. */
export const CURRENT_REPORT = {
  where: { regradeId: null },
  select: { json: true },
  orderBy: { id: "desc" },
  take: 1,
} satisfies Prisma.Submission$reportsArgs;

export const pointsOf = (checks: CheckResult[]): number => checks.reduce((sum, { points }) => sum + points, 0);

/**
 * The score that a submission's row stores: its share of all points, and the part of that share from visible checks.
 */
export function sharesOf({ checks, maxScore }: Report): { share: number; shown: number } {
  const of = (counted: CheckResult[]): number => (maxScore > 0 ? pointsOf(counted) / maxScore : 0);
  return { share: of(checks), shown: of(visibleChecks(checks, false)) };
}

export async function currentReports(submissionIds: string[]): Promise<Map<string, Report>> {
  const rows = await database().report.findMany({
    where: { submissionId: { in: submissionIds }, regradeId: null },
    select: { id: true, submissionId: true, json: true },
  });
  return new Map(rows.sort((a, b) => a.id - b.id).map(({ submissionId, json }) => [submissionId, JSON.parse(json)]));
}
