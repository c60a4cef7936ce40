import type { ProblemInfo } from "../../graders/problem/info";
import type { Policy } from "../assignments/terms";
import { cacheOfRows } from "../database/cache";
import type { Transaction } from "../database/connection";
import { database } from "../database/connection";
import type { Prisma } from "../database/generated/client";

export interface OutlineProblem {
  id: string;
  slug: string;
  points: number;
  extraCredit: boolean;
  pool?: { name: string; chance: number };
  info: ProblemInfo;
}

/**
 * Everything that grades depend on except the students' work: a course's assignments, with their policies and problems.
 */
export interface Outline {
  zone: string;
  graceDays: number;
  assignments: { policy: Policy; problems: OutlineProblem[] }[];
}

/** A version never changes, so each description is read once. */
const knownInfos = cacheOfRows<ProblemInfo>();

async function readInfos(db: Transaction, versionIds: string[]): Promise<Map<string, ProblemInfo>> {
  const infos = knownInfos();
  const missing = versionIds.filter((id) => !infos.has(id));
  if (missing.length === 0) return infos;
  const rows = await db.problemVersion.findMany({ where: { id: { in: missing } }, select: { id: true, info: true } });
  for (const { id, info } of rows) infos.set(id, JSON.parse(info));
  return infos;
}

/** Only released assignments count, unless `where` says otherwise. */
export async function outlineOf(
  courseId: string,
  where: Prisma.AssignmentWhereInput = { released: true },
  db: Transaction = database(),
): Promise<Outline> {
  const orderBy = { position: "asc" } as const;
  const select = {
    id: true,
    slug: true,
    points: true,
    extraCredit: true,
    pool: true,
    draw: true,
    versionId: true,
  };
  const { assignments, ...course } = await db.course.findUniqueOrThrow({
    where: { id: courseId },
    select: {
      zone: true,
      graceDays: true,
      assignments: { where, orderBy, include: { extensions: true, problems: { select, orderBy } } },
    },
  });
  const infos = await readInfos(
    db,
    assignments.flatMap(({ problems }) => problems.map(({ versionId }) => versionId)),
  );
  return {
    ...course,
    assignments: assignments.map(({ problems, ...policy }) => ({
      policy,
      // A survey's questions have no grades of their own.
      problems: (policy.format === "survey" ? [] : problems).map(({ versionId, pool, draw, ...problem }) => ({
        ...problem,
        pool:
          pool && policy.format === "quiz"
            ? { name: pool, chance: Math.min(1, draw / problems.filter((other) => other.pool === pool).length) }
            : undefined,
        info: infos.get(versionId) as ProblemInfo,
      })),
    })),
  };
}
