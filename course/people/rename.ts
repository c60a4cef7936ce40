import type { User } from "../access/authorize";
import { database } from "../database/connection";
import { requiredText } from "../formats/input";
import { updateMember } from "./members";

/**
 * Changes a user's own name. A course follows, and logs the change, only if it has the name that they gave. One from
 * its roster or its staff stays. Gives the titles of the courses that keep another name.
 */
export async function renameSelf(user: User, typed: string): Promise<string[]> {
  const name = requiredText(typed, "A name").replace(/\s+/g, " ");
  return database().$transaction(async (tx) => {
    const before = await tx.user.findUniqueOrThrow({ where: { id: user.id }, select: { name: true } });
    await tx.user.update({ where: { id: user.id }, data: { name }, select: { id: true } });
    const members = await tx.membership.findMany({
      where: { userId: user.id, dropped: false, name: { not: name } },
      include: { course: { select: { title: true } } },
    });
    const keeping: string[] = [];
    for (const { course, ...member } of members) {
      if (member.listed || member.name !== before.name) keeping.push(course.title);
      else await updateMember(tx, member, member, { name, surname: null });
    }
    return keeping;
  });
}
