import { randomInt } from "node:crypto";
import { authorize, type User } from "./access";
import { admitting, type Newcomer } from "./accounts/accounts";
import { addReadyAssignments } from "./assignments/change";
import type { Prisma } from "./database/generated/client";
import type { Role } from "./database/generated/enums";
import { Refusal } from "./refusal";
import { site } from "./site";

/** Nothing that can be misread from a slide. */
const ALPHABET = "ABCDEFGHJKMNPQRSTUVWXYZ23456789";
const newCode = (): string => Array.from({ length: 8 }, () => ALPHABET[randomInt(ALPHABET.length)]).join("");

/** A course with the ready assignments, which are open to students if `released`. */
export async function createCourse(
  tx: Prisma.TransactionClient,
  title: string,
  instructorId: string,
  released: boolean,
): Promise<void> {
  if (title.trim().length === 0 || title.length > 100) throw new Refusal("A course title has 1 to 100 characters.");
  const memberships = { create: { userId: instructorId, role: "instructor" as const } };
  const { id } = await tx.course.create({
    data: { title: title.trim(), code: newCode(), memberships },
    select: { id: true },
  });
  await addReadyAssignments(tx, id, released);
}

export function coursesOf(user: User): Promise<{ id: string; title: string }[]> {
  const where = { memberships: { some: { userId: user.id } } };
  return site().db.course.findMany({ where, select: { id: true, title: true }, orderBy: { title: "asc" } });
}

export async function courseFor(user: User, id: string): Promise<{ title: string; role: Role }> {
  const role = await authorize(user, id, "work");
  return { role, ...(await site().db.course.findUniqueOrThrow({ where: { id }, select: { title: true } })) };
}

export async function joinCourse(code: string, person: User | Newcomer): Promise<void> {
  const admit = await admitting(person);
  await site().db.$transaction(async (tx) => {
    const course = await tx.course.findUnique({
      where: { code: code.replace(/[\s-]/g, "").toUpperCase() },
      select: { id: true },
    });
    if (!course) throw new Refusal("No course is open with that code. Check it with your instructor.");
    const member = { courseId: course.id, userId: await admit(tx) };
    await tx.membership.upsert({
      where: { courseId_userId: member },
      create: { ...member, role: "student" },
      update: {},
    });
  });
}

export interface Roster {
  code: string | null;
  memberships: { role: Role; user: User & { email: string } }[];
}

export async function rosterOf(user: User, id: string): Promise<Roster> {
  await authorize(user, id, "manage");
  const select = { role: true, user: { select: { id: true, name: true, email: true } } };
  return site().db.course.findUniqueOrThrow({
    where: { id },
    select: { code: true, memberships: { select, orderBy: { user: { name: "asc" } } } },
  });
}

/** Opening gives a new code, and the old one stops working. */
export async function setJoining(user: User, id: string, open: boolean): Promise<void> {
  await authorize(user, id, "manage");
  await site().db.course.update({ where: { id }, data: { code: open ? newCode() : null } });
}

/** With no role the member is removed, and their work stays. */
export async function setRole(user: User, courseId: string, userId: string, role: Role | undefined): Promise<void> {
  await authorize(user, courseId, "manage");
  await site().db.$transaction(async (tx) => {
    const where = { courseId, userId };
    // An instructor who leaves must not be able to come back through an invitation that they kept.
    if (role !== "instructor" && (await tx.membership.count({ where: { ...where, role: "instructor" } }))) {
      await tx.link.deleteMany({ where: { courseId } });
    }
    await (role ? tx.membership.updateMany({ where, data: { role } }) : tx.membership.deleteMany({ where }));
    if (!(await tx.membership.count({ where: { courseId, role: "instructor" } }))) {
      throw new Refusal("A course needs an instructor. Promote someone else first.");
    }
  });
}
