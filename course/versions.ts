import { createHash } from "node:crypto";
import type { ProblemFolder } from "../graders/problem/files";
import type { ProblemInfo } from "../graders/problem/info";
import { site } from "./site";

export function versionIdOf({ id, files }: ProblemFolder): string {
  return createHash("sha256").update(id).update(JSON.stringify(files)).digest("hex");
}

async function isStored(folder: ProblemFolder): Promise<boolean> {
  return (await site().db.problemVersion.count({ where: { id: versionIdOf(folder) } })) > 0;
}

/** Stores a problem as a version that never changes, unless it is there already. */
export async function storeVersion(folder: ProblemFolder, info: ProblemInfo): Promise<string> {
  const id = versionIdOf(folder);
  const create = { id, slug: folder.id, files: JSON.stringify(folder.files), info: JSON.stringify(info) };
  await site().db.problemVersion.upsert({ where: { id }, create, update: {}, select: { id: true } });
  return id;
}

/** Makes these the problems that ship with the site. Courses keep the versions that they have pinned. */
export async function stockBank(
  folders: ProblemFolder[],
  describe: (fresh: ProblemFolder[]) => Promise<ProblemInfo[]>,
): Promise<void> {
  const { db, bank } = site();
  const fresh: ProblemFolder[] = [];
  for (const folder of folders) if (!(await isStored(folder))) fresh.push(folder);
  for (const [index, info] of (fresh.length > 0 ? await describe(fresh) : []).entries())
    await storeVersion(fresh[index] as ProblemFolder, info);
  const rows = await db.problemVersion.findMany({
    where: { id: { in: folders.map(versionIdOf) } },
    select: { id: true, info: true },
  });
  const entries = rows.map(({ id, info }) => ({ versionId: id, info: JSON.parse(info) as ProblemInfo }));
  bank.clear();
  for (const entry of entries.sort((a, b) => a.info.order - b.info.order)) bank.set(entry.info.id, entry);
}
