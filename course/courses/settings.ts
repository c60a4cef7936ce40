import { differences, recordChange } from "../access/audit";
import { authorize, type User } from "../access/authorize";
import { database } from "../database/connection";
import type { Role } from "../database/generated/enums";
import { type Fields, numberIn } from "../formats/input";
import { zoneIn } from "../formats/time";
import { courseTitleIn } from "./create";

interface Settings {
  title: string;
  zone: string;
  graceDays: number;
  sample: boolean;
}

const select = { title: true, zone: true, graceDays: true, sample: true };

interface OwnCourse extends Pick<Settings, "title" | "sample"> {
  id: string;
  role: Role;
}

export async function coursesOf(user: User): Promise<OwnCourse[]> {
  // Every page's header comes here, and Prisma would make two queries of this join.
  const rows = await database().$queryRaw<OwnCourse[]>`
    SELECT c."id", c."title", c."sample", CAST(m."role" AS TEXT) AS "role"
    FROM "Membership" m JOIN "Course" c ON c."id" = m."courseId"
    WHERE m."userId" = ${user.id} AND NOT m."dropped" ORDER BY c."title"`;
  return rows.map((row) => ({ ...row, sample: Boolean(row.sample) }));
}

export async function settingsOf(user: User, id: string): Promise<Settings> {
  await authorize(user, id, "manage");
  return database().course.findUniqueOrThrow({ where: { id }, select });
}

/** Changing the time zone moves no deadline. Each stays the same instant, and is shown in the new zone. */
export async function changeSettings(user: User, id: string, form: Fields): Promise<void> {
  const actor = await authorize(user, id, "manage");
  const data = {
    title: courseTitleIn(form.title),
    zone: zoneIn(form.zone),
    graceDays: numberIn(form.graceDays, "The number of grace days", 0, 100),
  };
  await database().$transaction(async (tx) => {
    const before = await tx.course.findUniqueOrThrow({ where: { id }, select });
    await tx.course.update({ where: { id }, data });
    const changes = differences<Settings>({ zone: "time zone", graceDays: "grace days" }, before, data, data.zone);
    await recordChange(tx, actor, "date", ...changes.map((change) => `Changed the course's ${change}.`));
  });
}
