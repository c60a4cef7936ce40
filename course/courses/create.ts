// The administrator's work: new courses, copies for a new term, and their instructors.

import { recordChange } from "../access/audit";
import { authorizeAdministrator, found, type User } from "../access/authorize";
import { enrol } from "../accounts/enrol";
import { issueLink } from "../accounts/links";
import { addDefaultAssignments } from "../assignments/defaults";
import type { Transaction } from "../database/connection";
import { database } from "../database/connection";
import { type Fields, numberIn, requiredText } from "../formats/input";
import { daysAfter, zoneIn } from "../formats/time";
import { newCode } from "../people/join";

export const courseTitleIn = (text: string | undefined): string => requiredText(text, "A course title");

/** Creates a course with the default assignments. The form has `title` and `zone`, and may tick `released`. */
export async function addCourse(tx: Transaction, form: Fields): Promise<string> {
  const data = { title: courseTitleIn(form.title), zone: zoneIn(form.zone), code: newCode() };
  const { id } = await tx.course.create({ data, select: { id: true } });
  await addDefaultAssignments(tx, id, Boolean(form.released));
  return id;
}

/** Unless the form ticks `teaches`, this gives the link that invites its instructor. */
export async function createCourse(user: User, form: Fields): Promise<string | undefined> {
  await authorizeAdministrator(user);
  const id = await database().$transaction(async (tx) => {
    const courseId = await addCourse(tx, form);
    if (form.teaches) await enrol(tx, courseId, user.id, "instructor", "by creating the course");
    return courseId;
  });
  return form.teaches ? undefined : inviteInstructor(user, id);
}

export async function inviteInstructor(user: User, courseId: string): Promise<string> {
  await authorizeAdministrator(user);
  return database().$transaction(async (tx) => {
    found(await tx.course.findUnique({ where: { id: courseId }, select: { id: true } }));
    await recordChange(
      tx,
      { courseId, name: user.name },
      "role",
      "Made an invitation for an instructor, as administrator.",
    );
    return issueLink(tx, "invitation", { courseId, role: "instructor", issuerId: user.id });
  });
}

/**
 * Copies instructors, the grading scheme, assignments, problems, rubrics and workspaces. Every date moves by `days` and
 * keeps its time of day.
 */
export async function copyCourse(user: User, originalId: string, form: Fields): Promise<void> {
  await authorizeAdministrator(user);
  const [title, days] = [courseTitleIn(form.title), numberIn(form.days, "The shift in days", -3660, 3660)];
  await database().$transaction(async (tx) => {
    const original = found(
      await tx.course.findUnique({
        where: { id: originalId },
        include: {
          categories: true,
          assignments: true,
          workspaces: true,
          problems: { include: { rubric: { select: { text: true, points: true, position: true } } } },
          memberships: { where: { role: "instructor", dropped: false }, select: { userId: true } },
        },
      }),
    );
    const { zone, graceDays, sample, letters } = original;
    const { id: courseId } = await tx.course.create({
      data: { title, zone, graceDays, sample, letters, code: newCode() },
    });
    const shifted = (time: Date | null): Date | null => time && daysAfter(time, days, zone);
    const copies = new Map<string | null, string>();
    for (const { id, ...rest } of original.categories)
      copies.set(id, (await tx.category.create({ data: { ...rest, courseId } })).id);
    for (const { id, opensAt, dueAt, closesAt, categoryId, ...rest } of original.assignments) {
      // An assignment with no opening time was released by hand last term, and must not be open on the first day of the
      // new term.
      const data = { ...rest, courseId, released: rest.released && opensAt !== null, answersReleased: false };
      const dates = { opensAt: shifted(opensAt), dueAt: shifted(dueAt), closesAt: shifted(closesAt) };
      copies.set(
        id,
        (await tx.assignment.create({ data: { ...data, ...dates, categoryId: copies.get(categoryId) } })).id,
      );
    }
    for (const { id: _, assignmentId, removedFromId: __, rubric, ...rest } of original.problems) {
      const data = { ...rest, courseId, assignmentId: copies.get(assignmentId), rubric: { create: rubric } };
      await tx.courseProblem.create({ data });
    }
    await tx.workspace.createMany({ data: original.workspaces.map((workspace) => ({ ...workspace, courseId })) });
    await recordChange(
      tx,
      { courseId, name: user.name },
      "date",
      `Copied ${original.title}, with dates shifted by ${days} days.`,
    );
    for (const { userId } of original.memberships)
      await enrol(tx, courseId, found(userId), "instructor", "with the copy");
  });
}

export async function allCourses(
  user: User,
): Promise<{ id: string; title: string; zone: string; instructors: string[] }[]> {
  await authorizeAdministrator(user);
  const memberships = { where: { role: "instructor", dropped: false }, select: { name: true } } as const;
  const rows = await database().course.findMany({
    select: { id: true, title: true, zone: true, memberships },
    orderBy: { title: "asc" },
  });
  return rows.map(({ memberships: staff, ...course }) => ({ ...course, instructors: staff.map(({ name }) => name) }));
}
