// Who may do what in a course. Students work, TAs also review, and instructors also manage.
import { database } from "../database/connection";
import type { Role } from "../database/generated/enums";
import { Refusal } from "../refusal";
import { remembered } from "./page-memory";

export interface User {
  id: string;
  name: string;
}

/** A user together with their role in one course. */
export interface Member {
  id: string;
  courseId: string;
  name: string;
  role: Role;
  section: string | null;
  /** The course's time zone. */
  zone: string;
}

const ALLOWED = {
  work: ["student", "ta", "instructor"],
  review: ["ta", "instructor"],
  manage: ["instructor"],
} satisfies Record<string, Role[]>;

type Action = keyof typeof ALLOWED;

export function may({ role }: { role: Role }, action: Action): boolean {
  return ALLOWED[action].some((allowed) => allowed === role);
}

/**
 * The refusal both for what does not exist and for what the user may not see, so that neither can be told from the
 * other.
 */
export const notFound = (): Refusal => new Refusal("There is nothing here that you can open.", 404);

/** Gives the row, or throws `notFound` if a query found none. */
export function found<Row>(row: Row | null | undefined): Row {
  if (row === null || row === undefined) throw notFound();
  return row;
}

/** The one place that decides who may do what. Every operation on a course calls it. */
export async function authorize(user: User, courseId: string, action: Action): Promise<Member> {
  // Nearly every request comes here, and Prisma would make two queries of this join.
  const [row] = await remembered(
    user,
    ["member", courseId],
    () => database().$queryRaw<Member[]>`
    SELECT m."id", m."courseId", m."name", CAST(m."role" AS TEXT) AS "role", m."section", c."zone"
    FROM "Membership" m JOIN "Course" c ON c."id" = m."courseId"
    WHERE m."courseId" = ${courseId} AND m."userId" = ${user.id} AND NOT m."dropped"`,
  );
  const member = found(row);
  if (!may(member, action)) throw notFound();
  return member;
}

export async function isAdministrator(user: User): Promise<boolean> {
  return (await database().user.count({ where: { id: user.id, administrator: true } })) > 0;
}

/** The administrator makes courses, and has no rights inside one without a role in it. */
export async function authorizeAdministrator(user: User): Promise<void> {
  if (!(await isAdministrator(user))) throw notFound();
}
