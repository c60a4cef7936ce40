// How the site is doing. The status page, the metrics and `racecourse doctor` all read it from here.

import { counted } from "../../graders/report/wording";
import type { Layers } from "../../graders/sandbox/layers";
import { authorizeAdministrator, type User } from "../access/authorize";
import { database, databaseDialect } from "../database/connection";
import type { GraderPool } from "../queue/pool";
import { graderPool } from "../queue/pool";
import { siteRelease } from "../runtime/identity";

const RECENT = 200;
const LONG_WAIT_SECONDS = 600;

export interface Status {
  release: string;
  database: "SQLite" | "PostgreSQL";
  /** Whether jobs go to workers through Redis. */
  hasWorkers: boolean;
  jobs: { waiting: number; regrades: number; grading: number; setAside: number };
  /** How long the submission at the head of the queue has been waiting there. */
  longestWaitSeconds: number;
  /** How long the most recent gradings took, in seconds. */
  times?: { count: number; median: number; p95: number; worst: number };
  /** The processes that grade, each with its concurrency. `stations` and `lanes` are their names in `doctor --json`. */
  stations: { name: string; lanes: number; layers: Layers }[];
  /** What an operator should look into. */
  warnings: string[];
}

type PoolState = Pick<GraderPool, "isShared" | "processes" | "trouble">;

async function recentTimes(): Promise<Status["times"]> {
  const rows = await database().report.findMany({
    select: { seconds: true },
    orderBy: { id: "desc" },
    take: 10 * RECENT,
  });
  const times = rows
    .flatMap(({ seconds }) => seconds ?? [])
    .slice(0, RECENT)
    .sort((a, b) => a - b);
  const at = (share: number): number => times[Math.ceil(share * times.length) - 1] ?? 0;
  return times.length > 0 ? { count: times.length, median: at(0.5), p95: at(0.95), worst: at(1) } : undefined;
}

function warningsAbout(
  { jobs, longestWaitSeconds, stations, release }: Omit<Status, "warnings">,
  trouble?: string,
): string[] {
  const bare = stations.filter(({ layers }) => !layers.bubblewrap).length;
  return [
    stations.length === 0 && `Nothing is being graded. ${trouble ?? `No worker of release ${release} is running.`}`,
    bare > 0 && `The sandbox has no bubblewrap on ${counted(bare, "grader")}.`,
    jobs.setAside > 0 &&
      `The grader has given up on ${counted(jobs.setAside, "submission")}. Staff see which in their course.`,
    longestWaitSeconds > LONG_WAIT_SECONDS && `The wait for a grade is ${Math.round(longestWaitSeconds / 60)} minutes.`,
  ].filter((warning) => warning !== false);
}

export async function statusOf(pool: PoolState | undefined = graderPool()): Promise<Status> {
  const db = database();
  const idle = { startedAt: null, availableAt: { not: null } };
  const line = await db.job.aggregate({
    where: { ...idle, regradeId: null },
    _count: true,
    _min: { availableAt: true },
  });
  const status = {
    release: siteRelease(),
    database: databaseDialect() === "sqlite" ? "SQLite" : "PostgreSQL",
    hasWorkers: pool?.isShared ?? false,
    jobs: {
      waiting: line._count,
      regrades: await db.job.count({ where: { ...idle, regradeId: { not: null } } }),
      grading: await db.job.count({ where: { startedAt: { not: null } } }),
      setAside: await db.job.count({ where: { availableAt: null, regradeId: null, submission: { scored: true } } }),
    },
    longestWaitSeconds: Math.max(0, Math.round((Date.now() - Number(line._min.availableAt ?? Date.now())) / 1000)),
    times: await recentTimes(),
    stations: (pool?.processes() ?? []).map(({ name, concurrency, layers }) => ({ name, lanes: concurrency, layers })),
  } as const;
  return { ...status, warnings: warningsAbout(status, pool?.trouble) };
}

export async function readStatus(user: User): Promise<Status> {
  await authorizeAdministrator(user);
  return statusOf();
}
