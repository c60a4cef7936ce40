// The bank is the set of problems that ship with this release.
import type { ProblemFolder } from "../../graders/problem/files";
import type { ProblemInfo } from "../../graders/problem/info";
import { database } from "../database/connection";
import { ProcessWide } from "../runtime/process-wide";
import { folderIdOf } from "./slugs";
import { storeVersion, versionIdOf } from "./versions";

interface BankEntry {
  versionId: string;
  info: ProblemInfo;
}

const current = new ProcessWide<ReadonlyMap<string, BankEntry>>("bank");

/** The bank's problems by id, in their suggested order. It is empty until `loadBank` has run. */
export const problemBank = (): ReadonlyMap<string, BankEntry> => current.find() ?? new Map();

/** A problem's newest version: the one that the course last published, or else the bank's, or else the pinned one. */
export function newestVersion(problem: { slug: string; publishedId: string | null; versionId: string }): string {
  return problem.publishedId ?? problemBank().get(folderIdOf(problem.slug))?.versionId ?? problem.versionId;
}

/**
 * Makes these folders the bank, and stores those that are new as versions. Courses keep the versions that they have
 * pinned.
 */
export async function loadBank(
  folders: ProblemFolder[],
  describe: (fresh: ProblemFolder[]) => Promise<ProblemInfo[]>,
): Promise<void> {
  const db = database();
  const ids = folders.map(versionIdOf);
  const rows = await db.problemVersion.findMany({ where: { id: { in: ids } }, select: { id: true, info: true } });
  const entries = rows.map(({ id, info }) => ({ versionId: id, info: JSON.parse(info) as ProblemInfo }));
  const fresh = folders.filter((_, index) => !rows.some(({ id }) => id === ids[index]));
  for (const [index, info] of (fresh.length > 0 ? await describe(fresh) : []).entries()) {
    entries.push({ versionId: await storeVersion(fresh[index] as ProblemFolder, info), info });
  }
  entries.sort((a, b) => a.info.order - b.info.order);
  current.set(new Map(entries.map((entry) => [entry.info.id, entry])));
}
