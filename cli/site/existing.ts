// What the commands that work on an existing site share.

import type { Actor } from "../../course/access/audit";
import { database } from "../../course/database/connection";
import { type Store, storeFor } from "../../course/database/store";
import type { Fields } from "../../course/formats/input";
import { openSite } from "../../course/open-site";
import { UsageError } from "../exit";

export interface SiteOptions {
  data: string;
  course?: string;
}

export async function existingStore(data: string, env: Fields): Promise<Store> {
  const store = await storeFor(data, env);
  if (await store.pending()) return store;
  throw new UsageError(`There is no site in ${store.name}. Name its folder with --data, or its DATABASE_URL.`);
}

export async function openExistingSite(data: string): Promise<void> {
  await existingStore(data, process.env);
  await openSite(data, undefined, { DATABASE_URL: process.env.DATABASE_URL });
}

/**
 * Opens the site and finds the course. Gives the actor under whose name the audit log records the command's changes.
 */
export async function openCourse({ data, course: name }: SiteOptions): Promise<Actor> {
  await openExistingSite(data);
  const all = await database().course.findMany({ select: { id: true, title: true } });
  const [course, other] = all.filter(({ id, title }) => name === undefined || name === id || name === title);
  if (course && !other) return { courseId: course.id, name: "The command line" };
  if (all.length === 0) throw new UsageError("The site has no course yet. Open its set-up link first.");
  throw new UsageError(`Name one course with --course: ${all.map(({ id, title }) => `${id} (${title})`).join(", ")}.`);
}
