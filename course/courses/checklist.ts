// How far an instructor has come in getting a course ready.
import { authorize, type User } from "../access/authorize";
import { database } from "../database/connection";

export interface Checklist {
  hasTriedProblem: boolean;
  hasDeadline: boolean;
  hasReleased: boolean;
  hasStudents: boolean;
  hasOtherStaff: boolean;
  /** Whether a student has submitted anything. From then on the course is running. */
  isRunning: boolean;
}

export async function checklistOf(user: User, courseId: string): Promise<Checklist> {
  await authorize(user, courseId, "manage");
  const db = database();
  const select = { id: true };
  const student = { courseId, role: "student" } as const;
  const [tried, dated, released, enrolled, colleague, active] = await Promise.all([
    db.submission.findFirst({ where: { userId: user.id, problem: { courseId } }, select }),
    db.assignment.findFirst({ where: { courseId, dueAt: { not: null } }, select }),
    db.assignment.findFirst({ where: { courseId, released: true }, select }),
    db.membership.findFirst({ where: { ...student, dropped: false }, select }),
    db.membership.findFirst({
      where: { courseId, role: { not: "student" }, userId: { not: user.id }, dropped: false },
      select,
    }),
    db.membership.findFirst({
      where: { ...student, user: { submissions: { some: { scored: true, problem: { courseId } } } } },
      select,
    }),
  ]);
  return {
    hasTriedProblem: Boolean(tried),
    hasDeadline: Boolean(dated),
    hasReleased: Boolean(released),
    hasStudents: Boolean(enrolled),
    hasOtherStaff: Boolean(colleague),
    isRunning: Boolean(active),
  };
}
