// Divides the marking of an assignment among staff. It only says whose turn the work is: any of them may still mark any.
import { createHash } from "node:crypto";
import { authorize, found, type Member, may, type User } from "../access/authorize";
import { database, type Transaction } from "../database/connection";
import type { Membership } from "../database/generated/client";
import { byName, sectionsOf } from "../people/search";
import { studentsOf } from "../people/students";
import { Refusal } from "../refusal";

const ON_STAFF = { dropped: false, role: { not: "student" } } as const;

export async function staffOf(courseId: string, db: Transaction = database()): Promise<Membership[]> {
  return (await db.membership.findMany({ where: { courseId, ...ON_STAFF } })).sort(byName);
}

/** Gives each student's marker. It leaves out the shares of those who have since left the staff. */
export async function markersIn(
  assignmentId: string,
  db: Transaction = database(),
  studentId?: string,
): Promise<Map<string, string>> {
  const rows = await db.allocation.findMany({
    where: { assignmentId, studentId, marker: ON_STAFF },
    select: { studentId: true, markerId: true },
  });
  return new Map(rows.map((row) => [row.studentId, row.markerId]));
}

export const hasShare = (markers: Map<string, string>, { id }: Member): boolean => [...markers.values()].includes(id);

/** A student who has no marker, because they joined late or their marker left, is in everyone's share. */
export const isInShare = (markers: Map<string, string>, studentId: string, markerId: string): boolean =>
  (markers.get(studentId) ?? markerId) === markerId;

/** An instructor who has no share has everyone's work in their inbox. */
export const oversees = (markers: Map<string, string>, viewer: Member): boolean =>
  may(viewer, "manage") && !hasShare(markers, viewer);

/** Gives a test of whether a student is in the viewer's inbox. */
export function inboxTest(markers: Map<string, string>, viewer: Member): (studentId: string) => boolean {
  const seesAll = oversees(markers, viewer);
  return (studentId) => seesAll || isInShare(markers, studentId, viewer.id);
}

export type Division =
  | { by: "turns"; markerIds: string[] }
  /** Pairs of a section and its marker. */
  | { by: "section"; markerIds: [string, string][] }
  | { by: "nobody" };

/**
 * Deals the students out in turn. Those who have handed in work come first, so that it is the work which is even. The
 * order is otherwise that of a hash, so a share says nothing about the names behind aliases.
 */
async function dealtInTurns(
  tx: Transaction,
  assignmentId: string,
  students: Membership[],
  markerIds: string[],
): Promise<[Membership, string | undefined][]> {
  const authors = await tx.submission.groupBy({ by: ["userId"], where: { scored: true, problem: { assignmentId } } });
  const hasWork = new Set<string | null>(authors.map(({ userId }) => userId));
  const keyOf = ({ id, userId }: Membership): string =>
    `${hasWork.has(userId) ? 0 : 1}${createHash("sha256").update(`share ${assignmentId}${id}`).digest("hex")}`;
  return students
    .map((student) => ({ student, key: keyOf(student) }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ student }, turn) => [student, markerIds[turn % markerIds.length]]);
}

/** Replaces the assignment's division. No mark is touched. */
export async function divideMarking(
  user: User,
  courseId: string,
  assignmentId: string,
  division: Division,
): Promise<void> {
  await authorize(user, courseId, "manage");
  await database().$transaction(async (tx) => {
    const { anonymous } = found(await tx.assignment.findUnique({ where: { id: assignmentId, courseId } }));
    await tx.allocation.deleteMany({ where: { assignmentId } });
    if (division.by === "nobody") return;
    if (division.by === "section" && anonymous)
      throw new Refusal(
        "Names are hidden in this assignment, and a small section would give them away. Divide evenly.",
      );
    const chosen = division.by === "turns" ? division.markerIds : division.markerIds.map(([, id]) => id);
    if (chosen.length === 0) throw new Refusal("Choose at least one marker.");
    const staff = await staffOf(courseId, tx);
    if (!chosen.every((id) => staff.some((member) => member.id === id)))
      throw new Refusal("One of these markers is no longer on the staff. Reload the page.", 409);
    const students = await studentsOf(courseId, tx);
    const dealt: [Membership, string | undefined][] =
      division.by === "turns"
        ? await dealtInTurns(tx, assignmentId, students, [...new Set(chosen)])
        : students.map((one) => [one, division.markerIds.find(([section]) => sectionsOf(one).includes(section))?.[1]]);
    await tx.allocation.createMany({
      data: dealt.flatMap(([{ id }, markerId]) => (markerId ? { assignmentId, studentId: id, markerId } : [])),
    });
  });
}
