// Reads the grades and overrides that imported marks are compared with.
import type { Transaction } from "../database/connection";
import type { Membership } from "../database/generated/client";
import { gradesOf } from "../grades/load";
import type { Outline } from "../grades/outline";
import { storedOverrides } from "../review/overrides";

export interface CurrentMark {
  /** Undefined if there is no grade yet. */
  earned: number | undefined;
  /** Whether the gradebook shows 0 only because the problem is alone in an overdue assignment, and has no work. */
  isMissed: boolean;
  isExcused: boolean;
  override: number | null;
  /** Whether the problem is in a quiz that the student sat several times, so that a mark can change which counts. */
  isResat: boolean;
}

const keyOf = (memberId: string, problemId: string): string => `${memberId} ${problemId}`;

/** Gives a function that answers for any of these students and problems. */
export async function currentMarks(
  db: Transaction,
  outline: Outline,
  students: Membership[],
  problemIds: string[],
): Promise<(memberId: string, problemId: string) => CurrentMark> {
  const storedFor = await storedOverrides(db, problemIds);
  const wanted = new Set(problemIds);
  const marks = new Map<string, CurrentMark>();
  // The gradebook leaves out unreleased assignments, so they must not use up grace days here either.
  for (const released of [true, false]) {
    const assignments = outline.assignments.filter(
      ({ policy, problems }) =>
        policy.released === released && (policy.graceLimit > 0 || problems.some(({ id }) => wanted.has(id))),
    );
    if (assignments.length === 0) continue;
    for await (const [student, grade] of gradesOf({ ...outline, assignments }, students, { db })) {
      for (const { terms, problems, sittings = [], earned: total } of grade.assignments) {
        for (const { work, earned, isUnmarked } of problems) {
          const key = keyOf(student.id, work.id);
          const isMissed = problems.length === 1 && earned === undefined && total === 0;
          marks.set(key, {
            earned: isUnmarked ? undefined : earned,
            isResat: sittings.length > 1,
            isMissed,
            isExcused: terms.excused,
            override: storedFor(student.id, work.id)?.override ?? null,
          });
        }
      }
    }
  }
  return (memberId, problemId) => marks.get(keyOf(memberId, problemId)) as CurrentMark;
}
