// A problem's failing submissions, grouped by how they fail.

import type { User } from "../access/authorize";
import { type Failure, reviewQueue } from "./review-queue";

export interface Group {
  /** The failure of the group's first member. */
  failure: Failure;
  members: { id: string; name: string }[];
}

/** Gives the groups, largest first, and how many students pass everything. */
export async function failureGroups(
  user: User,
  courseId: string,
  slug: string,
): Promise<{ passing: number; groups: Group[] }> {
  const { rows } = await reviewQueue(user, courseId, slug, { marker: "all" });
  const groups = new Map<string, Group>();
  for (const { id, name, failure } of rows) {
    if (!failure) continue;
    if (!groups.has(failure.key)) groups.set(failure.key, { failure, members: [] });
    groups.get(failure.key)?.members.push({ id, name });
  }
  const passing = rows.filter(({ failure }) => !failure).length;
  return { passing, groups: [...groups.values()].sort((a, b) => b.members.length - a.members.length) };
}
