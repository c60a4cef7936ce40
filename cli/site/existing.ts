// What the commands that work on a site's data folder share.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { databaseIn, openSite } from "../../course/open-site";
import { site } from "../../course/site";
import { UsageError } from "../exit";

export interface SiteOptions {
  data: string;
  course?: string;
}

/** Where the site was last reached, for the links that other commands print. */
export const addressIn = (data: string): string => join(data, "address");

export function existingDatabase(data: string): string {
  if (!existsSync(databaseIn(data))) throw new UsageError(`There is no site in ${data}. Name its folder with --data.`);
  return databaseIn(data);
}

export function openExistingSite(data: string): void {
  existingDatabase(data);
  openSite(data, existsSync(addressIn(data)) ? readFileSync(addressIn(data), "utf8") : "http://127.0.0.1:3000", {});
}

/** Opens the site, and gives the course's id. */
export async function openCourse({ data, course: name }: SiteOptions): Promise<string> {
  openExistingSite(data);
  const all = await site().db.course.findMany({ select: { id: true, title: true } });
  const [course, other] = all.filter(({ id, title }) => name === undefined || name === id || name === title);
  if (course && !other) return course.id;
  if (all.length === 0) throw new UsageError("The site has no course yet. Open its set-up link first.");
  throw new UsageError(`Name one course with --course: ${all.map(({ id, title }) => `${id} (${title})`).join(", ")}.`);
}
