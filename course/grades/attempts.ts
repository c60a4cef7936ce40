// Reads the attempts that may count for a grade. Each student's come packed into one string, because a row for each
// submission costs the driver several times as much.

import type { Policy } from "../assignments/terms";
import { databaseDialect, type Transaction } from "../database/connection";
import { Prisma } from "../database/generated/client";
import type { Outline } from "./outline";
import type { Attempt } from "./problem-grade";

const [EARLIEST, LATEST] = [new Date(0), new Date("9999-01-01T00:00:00Z")];

/** Until then, every student's work is on time. An extension can postpone a deadline, or set one where there is none. */
function onTimeUntil({ dueAt, extensions }: Policy): Date {
  return dueAt ?? new Date(Math.min(...[{ dueAt: LATEST }, ...extensions].map((one) => Number(one.dueAt ?? LATEST))));
}

/**
 * Gives each student's packed attempts. Unless `isEveryAttempt`, it leaves out code that was outdone on time. Answers
 * to questions are all read, since sittings, marking and statistics go by other things than the score.
 */
export async function packedAttempts(
  db: Transaction,
  { assignments }: Outline,
  userIds: string[],
  isEveryAttempt: boolean,
): Promise<Map<string | null, string | null>> {
  const asTime = databaseDialect() === "postgresql" ? Prisma.sql`::timestamp` : Prisma.empty;
  const wanted = assignments.flatMap(({ policy, problems }) => {
    const until = isEveryAttempt ? EARLIEST : onTimeUntil(policy);
    return problems.map(({ id, info }) => Prisma.sql`(${id}, ${info.kind === "code" ? until : EARLIEST}${asTime})`);
  });
  if (userIds.length === 0 || wanted.length === 0) return new Map();
  const rows = await db.$queryRaw<{ id: string; packed: string | null }[]>`
    WITH wanted ("problem", "outdoneAfter") AS (VALUES ${Prisma.join(wanted)})
    SELECT u."id", (
      SELECT string_agg(concat("problemId", '|', s."id", '|', s."createdAt", '|', "share", '|', "shown", '|', "quizId", '|', "digest"), ',')
      FROM wanted CROSS JOIN "Submission" s
      WHERE "userId" = u."id" AND "problemId" = "problem" AND "scored" = ${true} AND "outdoneAt" > "outdoneAfter"
    ) AS packed
    FROM "User" u WHERE u."id" IN (${Prisma.join(userIds)})`;
  return new Map(rows.map(({ id, packed }) => [id, packed]));
}

/** Gives one student's attempts by problem, oldest first. */
export function unpack(
  packed: string | null | undefined,
  isWhole: (problemId: string) => boolean,
  shares?: Map<string, number>,
): Map<string, Attempt[]> {
  const attempts: Map<string, Attempt[]> = new Map();
  for (const row of packed?.split(",") ?? []) {
    const [problemId = "", id = "", time = "", whole, shown, quizId, digest] = row.split("|");
    const share = whole ? (shares?.get(id) ?? Number(isWhole(problemId) ? whole : shown)) : undefined;
    // PostgreSQL writes a space for the T, and leaves out that the time is in UTC.
    const attempt = {
      id,
      at: Date.parse(time[10] === " " ? `${time.replace(" ", "T")}Z` : time),
      share,
      quizId,
      digest,
    };
    const own = attempts.get(problemId);
    if (own) own.splice(own.findLastIndex(({ at }) => at <= attempt.at) + 1, 0, attempt);
    else attempts.set(problemId, [attempt]);
  }
  return attempts;
}
