// The assignments and students that an instructor can choose among when giving extensions.
import { authorize, type User } from "../access/authorize";
import { database } from "../database/connection";
import type { Membership } from "../database/generated/client";
import { shownTime } from "../formats/time";
import { studentsOf } from "../people/students";

export interface AssignmentChoices {
  zone: string;
  /** `deadline` is the due time, or else the closing time, as it is shown. */
  assignments: { id: string; title: string; deadline: string | null }[];
}

export type StudentChoice = Pick<Membership, "id" | "name" | "surname" | "email" | "studentId" | "login" | "section">;

export async function assignmentChoices(user: User, courseId: string): Promise<AssignmentChoices> {
  const { zone } = await authorize(user, courseId, "manage");
  const assignments = await database().assignment.findMany({
    where: { courseId },
    select: { id: true, title: true, dueAt: true, closesAt: true },
    orderBy: { position: "asc" },
  });
  return {
    zone,
    assignments: assignments.map(({ id, title, dueAt, closesAt }) => {
      const end = dueAt ?? closesAt;
      return { id, title, deadline: end && shownTime(end, zone) };
    }),
  };
}

export async function studentChoices(user: User, courseId: string): Promise<StudentChoice[]> {
  await authorize(user, courseId, "manage");
  const students = await studentsOf(courseId);
  return students.map(({ id, name, surname, email, studentId, login, section }) => ({
    id,
    name,
    surname,
    email,
    studentId,
    login,
    section,
  }));
}
