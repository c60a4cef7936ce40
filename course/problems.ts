import { createHash } from "node:crypto";
import type { ProblemFolder } from "../graders/problem/files";
import type { ProblemInfo } from "../graders/problem/info";
import { authorize, notFound, type User } from "./access";
import { site } from "./site";
import { type PublicProblem, publicProblem } from "./visibility";

/** Stores a problem as a version that never changes, unless it is there already. */
export async function storeVersion(folder: ProblemFolder, describe: () => Promise<ProblemInfo>): Promise<void> {
  const { db } = site();
  const files = JSON.stringify(folder.files);
  const id = createHash("sha256").update(folder.id).update(files).digest("hex");
  if (await db.problemVersion.count({ where: { id } })) return;
  await db.problemVersion.create({ data: { id, slug: folder.id, files, info: JSON.stringify(await describe()) } });
}

export async function problemsOf(user: User, courseId: string): Promise<PublicProblem[]> {
  await authorize(user, courseId, "work");
  const select = { version: { select: { files: true, info: true } } };
  const problems = await site().db.courseProblem.findMany({ where: { courseId }, select, orderBy: { slug: "asc" } });
  return problems.map(({ version }) => publicProblem(version));
}

/** A problem that the user may work on. */
export async function problemFor(
  user: User,
  courseId: string,
  slug: string,
): Promise<{ id: string; versionId: string }> {
  await authorize(user, courseId, "work");
  const where = { courseId_slug: { courseId, slug } };
  const problem = await site().db.courseProblem.findUnique({ where, select: { id: true, versionId: true } });
  if (!problem) throw notFound();
  return problem;
}

export async function readProblem(user: User, courseId: string, slug: string): Promise<PublicProblem> {
  const { versionId: id } = await problemFor(user, courseId, slug);
  return publicProblem(
    await site().db.problemVersion.findUniqueOrThrow({ where: { id }, select: { files: true, info: true } }),
  );
}
