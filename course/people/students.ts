import type { Transaction } from "../database/connection";
import { database } from "../database/connection";
import type { Membership, Prisma } from "../database/generated/client";
import { byName } from "./search";

export async function studentsOf(courseId: string, db: Transaction = database()): Promise<Membership[]> {
  return (await db.membership.findMany({ where: { courseId, role: "student", dropped: false } })).sort(byName);
}

/** Matches the accounts of a course's students, dropped ones too. Staff's own trials are not students' work. */
export const studentAccountsOf = (courseId: string): Prisma.UserWhereInput => ({
  memberships: { some: { courseId, role: "student" } },
});
