// A version is one immutable state of a problem's files. Its id is their hash.
import { createHash } from "node:crypto";
import type { ProblemFolder } from "../../graders/problem/files";
import type { ProblemInfo } from "../../graders/problem/info";
import { database } from "../database/connection";

export function versionIdOf({ id, files }: ProblemFolder): string {
  return createHash("sha256").update(id).update(JSON.stringify(files)).digest("hex");
}

export const fullMarks = ({ checks }: Pick<ProblemInfo, "checks">): number =>
  checks.reduce((sum, { maxPoints }) => sum + maxPoints, 0);

/** Stores a problem as a version that never changes, unless it is there already. */
export async function storeVersion(folder: ProblemFolder, info: ProblemInfo): Promise<string> {
  const id = versionIdOf(folder);
  const create = { id, slug: folder.id, files: JSON.stringify(folder.files), info: JSON.stringify(info) };
  await database().$transaction((tx) =>
    tx.problemVersion.upsert({ where: { id }, create, update: {}, select: { id: true } }),
  );
  return id;
}
