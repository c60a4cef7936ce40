// Decides when a notification may be shown. The bell's count, the lists and mail all go through here.
import type { ProblemInfo } from "../../graders/problem/info";
import { may } from "../access/authorize";
import { hasOpened, termsFor, visibilityAt } from "../assignments/terms";
import { seesHidden, showsMarks } from "../assignments/visibility";
import { database } from "../database/connection";
import type { Assignment, Membership } from "../database/generated/client";
import type { NotificationKind } from "../database/generated/enums";
import { storedVersion } from "../problems/stored";

/** These kinds are about a student's grade on a problem, so they wait for its assignment's releases. */
export const isAboutGrades = (kind: NotificationKind): boolean =>
  kind !== "reply" && kind !== "request" && kind !== "announcement";

/** Whether a student with these terms may know of a notification that is about grades. */
export function isReleased(
  kind: NotificationKind,
  terms: Assignment | null | undefined,
  info: ProblemInfo,
  now: Date,
): boolean {
  if (!terms || !hasOpened(terms, now)) return false;
  // A regrade is told under this kind only if it changed the grade that the student could already see.
  if (kind === "regrade") return true;
  const visibility = visibilityAt(terms, now);
  return kind === "results" ? seesHidden(visibility, info) : showsMarks(visibility, info);
}

export interface Addressed {
  kind: NotificationKind;
  problemId: string | null;
  member: Pick<Membership, "id" | "role" | "section" | "dropped">;
}

/**
 * Keeps the notifications that their members may see at `now`. What was released can be hidden again, by a withdrawal
 * or an extension, so this is asked whenever a notification is about to be used.
 */
export async function releasedAmong<One extends Addressed>(all: One[], now: Date): Promise<One[]> {
  const ids = [...new Set(all.flatMap(({ kind, problemId }) => (isAboutGrades(kind) && problemId) || []))];
  const select = { id: true, versionId: true, assignment: { include: { extensions: true } } };
  const rows = ids.length > 0 ? await database().courseProblem.findMany({ where: { id: { in: ids } }, select }) : [];
  const problems = new Map<string | null, (typeof rows)[number] & { info: ProblemInfo }>();
  for (const row of rows) problems.set(row.id, { ...row, info: (await storedVersion(row.versionId)).info });
  return all.filter(({ kind, problemId, member }) => {
    if (member.dropped) return false;
    if (!isAboutGrades(kind)) return kind !== "request" || may(member, "review");
    const { assignment, info } = problems.get(problemId) ?? {};
    return assignment && info && isReleased(kind, termsFor(assignment, member), info, now);
  });
}
