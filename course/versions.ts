import { createHash } from "node:crypto";
import type { ProblemFolder } from "../graders/problem/files";
import type { ProblemInfo } from "../graders/problem/info";
import { site } from "./site";

export function versionIdOf({ id, files }: ProblemFolder): string {
  return createHash("sha256").update(id).update(JSON.stringify(files)).digest("hex");
}

export const fullMarks = ({ checks }: Pick<ProblemInfo, "checks">): number =>
  checks.reduce((sum, { maxPoints }) => sum + maxPoints, 0);

/** The course's own, or else the bank's, or else the one that it has pinned. */
export function newestVersion(problem: { slug: string; publishedId: string | null; versionId: string }): string {
  return problem.publishedId ?? site().bank.get(problem.slug)?.versionId ?? problem.versionId;
}

/** Stores a problem as a version that never changes, unless it is there already. */
export async function storeVersion(folder: ProblemFolder, info: ProblemInfo): Promise<string> {
  const id = versionIdOf(folder);
  const create = { id, slug: folder.id, files: JSON.stringify(folder.files), info: JSON.stringify(info) };
  await site().db.$transaction((tx) =>
    tx.problemVersion.upsert({ where: { id }, create, update: {}, select: { id: true } }),
  );
  return id;
}

/** Makes these the problems that ship with the site. Courses keep the versions that they have pinned. */
export async function stockBank(
  folders: ProblemFolder[],
  describe: (fresh: ProblemFolder[]) => Promise<ProblemInfo[]>,
): Promise<void> {
  const { db, bank } = site();
  const ids = folders.map(versionIdOf);
  const rows = await db.problemVersion.findMany({ where: { id: { in: ids } }, select: { id: true, info: true } });
  const entries = rows.map(({ id, info }) => ({ versionId: id, info: JSON.parse(info) as ProblemInfo }));
  const fresh = folders.filter((_, index) => !rows.some(({ id }) => id === ids[index]));
  for (const [index, info] of (fresh.length > 0 ? await describe(fresh) : []).entries()) {
    entries.push({ versionId: await storeVersion(fresh[index] as ProblemFolder, info), info });
  }
  bank.clear();
  for (const entry of entries.sort((a, b) => a.info.order - b.info.order)) bank.set(entry.info.id, entry);
}
