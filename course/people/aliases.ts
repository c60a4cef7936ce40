import { createHash } from "node:crypto";

/**
 * The name that staff see while they review. In an anonymous assignment it is an alias, which differs from one
 * assignment to the next.
 */
export function reviewName(
  assignment: { id: string; anonymous: boolean } | null | undefined,
  student: { id: string; name: string },
): string {
  if (!assignment?.anonymous) return student.name;
  return `Student ${createHash("sha256")
    .update(assignment.id + student.id)
    .digest("hex")
    .slice(0, 6)
    .toUpperCase()}`;
}
