// The first visit to a new site, which creates its administrator and its first course.
import { type NewAccountDetails, prepareAccount } from "../accounts/accounts";
import { enrol } from "../accounts/enrol";
import { issueLink, redeemLink } from "../accounts/links";
import { database } from "../database/connection";
import type { Fields } from "../formats/input";
import { addCourse } from "./create";

/** Makes a set-up link, or gives undefined if the site already has an administrator. */
export async function setupLink(): Promise<string | undefined> {
  const db = database();
  return (await db.user.count({ where: { administrator: true } })) ? undefined : issueLink(db, "setup", {});
}

/** Makes the administrator, as the instructor of a first course. */
export async function setUpSite(token: string, person: NewAccountDetails, course: Fields): Promise<void> {
  const admit = await prepareAccount(person);
  await redeemLink(token, "setup", async (tx) => {
    const id = await admit(tx);
    await tx.user.update({ where: { id }, data: { administrator: true }, select: { id: true } });
    await enrol(tx, await addCourse(tx, course), id, "instructor", "by setting up the site");
  });
}
