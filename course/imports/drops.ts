// Imports a list of students to drop. Their work and marks stay.
import { updateMember } from "../people/members";
import { agreed, type Input, type Kind, type Plan } from "./plan";

async function plan({ db, actor, rows }: Input): Promise<Plan> {
  const listed = agreed(
    rows.map((row) => ({ row, target: "course", value: "dropped" })),
    [],
  ).map(({ row }) => row);
  const leaving = listed.filter(({ student }) => !student.dropped);
  const enrolled = await db.membership.count({ where: { courseId: actor.courseId, role: "student", dropped: false } });
  return {
    changes: leaving.map((row) => ({
      row,
      subject: "Place in the course",
      before: "Enrolled",
      after: "Dropped",
      notes: [],
    })),
    unchanged: listed.length - leaving.length,
    faults: [],
    warnings:
      enrolled > 0 && leaving.length === enrolled
        ? ["This drops every student. The file should list only those who have left."]
        : [],
    async apply(tx) {
      for (const { student } of leaving) await updateMember(tx, actor, student, { dropped: true });
    },
  };
}

export const DROPS: Kind = { readsDropped: true, columnsIn: async () => ({ labels: {}, fieldsOf: () => [] }), plan };
