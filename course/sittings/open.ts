import { authorize, found, type Member, type User } from "../access/authorize";
import { type Terms, termsFor } from "../assignments/terms";
import { database } from "../database/connection";
import type { Sitting } from "../database/generated/client";

/**
 * Finds a sitting, which only its own student may open. They can still finish it if the assignment is withdrawn
 * meanwhile.
 */
export async function openSitting(
  user: User,
  id: string,
): Promise<{ sitting: Sitting; member: Member; terms: Terms | undefined }> {
  const db = database();
  const sitting = found(await db.sitting.findUnique({ where: { id, userId: user.id } }));
  const member = await authorize(user, sitting.courseId, "work");
  const where = sitting.assignmentId
    ? { id: sitting.assignmentId }
    : { problems: { some: { id: found(sitting.problemId) } } };
  const policy = await db.assignment.findFirst({ where, include: { extensions: true } });
  return { sitting, member, terms: policy ? termsFor(policy, member) : undefined };
}
