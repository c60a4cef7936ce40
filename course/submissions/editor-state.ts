import type { User } from "../access/authorize";
import { openProblem } from "../assignments/open-problem";
import { database } from "../database/connection";
import { type Conditions, conditionsOf } from "./conditions";
import type { Draft } from "./drafts";

export interface LatestResult {
  id: string;
  isGraded: boolean;
}

/** What the editor opens with. */
export interface EditorState {
  /** It is null until the user has typed something. */
  draft: Draft | null;
  /** What the user last ran or submitted. */
  latest: LatestResult | undefined;
  conditions: Conditions | undefined;
}

export async function editorState(user: User, courseId: string, slug: string, now = new Date()): Promise<EditorState> {
  const problem = await openProblem(user, courseId, slug, now);
  const db = database();
  const [draft, [last], conditions] = await Promise.all([
    db.draft.findUnique({
      where: { userId_problemId: { userId: user.id, problemId: problem.id } },
      select: { source: true, revision: true },
    }),
    // Naming `scored` makes SQLite use the index by user, and not read the work of the whole class.
    db.$queryRaw<{ id: string; share: number | null }[]>`
      SELECT "id", "share" FROM "Submission"
      WHERE "userId" = ${user.id} AND "problemId" = ${problem.id} AND "scored" IN (${true}, ${false})
      ORDER BY "createdAt" DESC, "id" DESC LIMIT 1`,
    conditionsOf(user, courseId, slug, now),
  ]);
  return { draft, latest: last && { id: last.id, isGraded: last.share !== null }, conditions };
}
