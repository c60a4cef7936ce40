import type { Assignment } from "../database/generated/client";

/** The page on which a student finds an assignment. */
export const assignmentPath = ({ courseId, id, format }: Pick<Assignment, "courseId" | "id" | "format">): string =>
  `/courses/${courseId}/${format === "homework" ? "homework" : "quizzes"}/${id}`;
