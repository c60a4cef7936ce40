// Shows the notifications that were held back, once the clock or staff have released what they are about.
import { database } from "../database/connection";
import { storedVersion } from "../problems/stored";
import { shownFrom } from "./notify";
import { isReleased, releasedAmong } from "./release";

const MEMBER = { select: { id: true, role: true, section: true, dropped: true } };

/** The server calls this regularly. */
export async function showReleased(now = new Date()): Promise<void> {
  const db = database();
  const groups = await db.notification.groupBy({ by: ["problemId", "kind"], where: { shownAt: null } });
  if (groups.length === 0) return;
  const problems = await db.courseProblem.findMany({
    where: { id: { in: groups.flatMap(({ problemId }) => problemId ?? []) }, assignment: { released: true } },
    select: { id: true, versionId: true, assignment: true },
  });
  for (const { id: problemId, versionId, assignment } of problems) {
    const { info } = await storedVersion(versionId);
    // Most held notifications stay so for days. An extension can open an assignment early but only postpones its
    // releases, so none of them need be read until the class as a whole could see them.
    const opened = assignment && { ...assignment, opensAt: null };
    const kinds = groups.flatMap(({ kind, ...group }) =>
      group.problemId === problemId && isReleased(kind, opened, info, now) ? kind : [],
    );
    if (kinds.length === 0) continue;
    const held = await db.notification.findMany({
      where: { shownAt: null, problemId, kind: { in: kinds }, member: { dropped: false } },
      select: { id: true, kind: true, problemId: true, member: MEMBER },
    });
    const ids = (await releasedAmong(held, now)).map(({ id }) => id);
    if (ids.length > 0)
      await db.notification.updateMany({ where: { id: { in: ids }, shownAt: null }, data: shownFrom(now) });
  }
}
