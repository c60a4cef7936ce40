import type { User } from "../access/authorize";
import { openProblem } from "../assignments/open-problem";
import { database } from "../database/connection";

export interface Draft {
  source: string;
  /** The number of saves so far. Revision 0 is the starter code. */
  revision: number;
}

const select = { source: true, revision: true };

/**
 * Saves a draft, and gives what is now stored. If another tab has saved since `revision`, nothing is saved and that
 * tab's draft is given.
 */
export async function saveDraft(
  user: User,
  courseId: string,
  slug: string,
  { source, revision }: Draft,
): Promise<Draft> {
  const key = { userId: user.id, problemId: (await openProblem(user, courseId, slug)).id };
  const where = { userId_problemId: key };
  return database().$transaction(async (tx) => {
    const stored = await tx.draft.findUnique({ where, select });
    if (stored && stored.revision !== revision) return stored;
    const draft = { source, revision: revision + 1 };
    return tx.draft.upsert({ where, create: { ...key, ...draft }, update: draft, select });
  });
}
