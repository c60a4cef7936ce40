import type { ProblemInfo } from "../../graders/problem/info";
import type { Policy } from "../assignments/terms";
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
    version: { select: { info: true } },
  };
  const { assignments, ...course } = await db.course.findUniqueOrThrow({
    where: { id: courseId },
    select: {
      zone: true,
      graceDays: true,
      assignments: { where, orderBy, include: { extensions: true, problems: { select, orderBy } } },
    },
  });
  return {
    ...course,
    assignments: assignments.map(({ problems, ...policy }) => ({
      policy,
      // A survey's questions have no grades of their own.
      problems: (policy.format === "survey" ? [] : problems).map(({ version, pool, draw, ...problem }) => ({
        ...problem,
        pool:
          pool && policy.format === "quiz"
            ? { name: pool, chance: Math.min(1, draw / problems.filter((other) => other.pool === pool).length) }
            : undefined,
        info: JSON.parse(version.info),
      })),
    })),
  };
}
