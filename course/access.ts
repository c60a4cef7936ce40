import type { Role } from "./database/generated/enums";
import { Refusal } from "./refusal";
import { site } from "./site";

export interface User {
  id: string;
  name: string;
}

const ALLOWED = {
  work: ["student", "ta", "instructor"],
  review: ["ta", "instructor"],
  manage: ["instructor"],
} satisfies Record<string, Role[]>;

type Action = keyof typeof ALLOWED;

export function may(role: Role, action: Action): boolean {
  return ALLOWED[action].some((allowed) => allowed === role);
}

/** The same for what does not exist and for what is not the user's to see. */
export const notFound = (): Refusal => new Refusal("There is nothing here that you can open.", 404);

/** The one place that decides who may do what. Every operation on a course calls it. */
export async function authorize(user: User, courseId: string, action: Action): Promise<Role> {
  const where = { courseId_userId: { courseId, userId: user.id } };
  const membership = await site().db.membership.findUnique({ where, select: { role: true } });
  if (!membership || !may(membership.role, action)) throw notFound();
  return membership.role;
}
