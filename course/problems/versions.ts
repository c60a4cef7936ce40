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

/**
 * What one of a problem's own marks is worth in an assignment that gives it `points`. A problem that is worth nothing
 * keeps its own marks, so that its result still shows how much is right.
 */
export const scaleOf = (points: number, marks: number): number => (points > 0 && marks > 0 ? points / marks : 1);
