import type { Transaction } from "../database/connection";
import { database } from "../database/connection";
import type { Membership } from "../database/generated/client";
import { byName } from "./search";

export async function studentsOf(courseId: string, db: Transaction = database()): Promise<Membership[]> {
  return (await db.membership.findMany({ where: { courseId, role: "student", dropped: false } })).sort(byName);
}
