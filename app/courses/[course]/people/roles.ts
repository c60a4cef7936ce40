import type { Person } from "@/course/people/members";

export const ROLES = { student: "Student", ta: "TA", instructor: "Instructor" };

export function statusOf({ dropped, account, listed, role }: Person): string {
  if (dropped) return "Dropped";
  if (!account) return "Not yet claimed";
  return listed || role !== "student" ? "Joined" : "Joined with the code";
}
