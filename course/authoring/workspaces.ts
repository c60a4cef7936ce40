// A workspace is a problem that a course's instructors are writing. Students never see one.

import { z } from "zod";
import { BrokenProblem, checkedFolder, type ProblemFolder } from "../../graders/problem/files";
import { scaffold } from "../../graders/problem/scaffold";
import { KINDS, type Kind } from "../../graders/questions/parts";
import { exampleQuestion } from "../../graders/questions/templates";
import { puzzleFrom } from "../../graders/services/puzzle";
import { authorize, notFound, type User } from "../access/authorize";
import { database } from "../database/connection";
import { newestVersion, problemBank } from "../problems/bank";
import { folderIdOf } from "../problems/slugs";
import { versionIdOf } from "../problems/versions";
import { Refusal } from "../refusal";
import type { Draft } from "../submissions/drafts";
import { fromZip } from "./archive";

function refusingBroken(read: () => ProblemFolder): ProblemFolder {
  try {
    return read();
  } catch (error) {
    throw error instanceof BrokenProblem ? new Refusal(error.message) : error;
  }
}

export interface ListedWorkspace {
  slug: string;
  /** Whether the course has a problem of this id, and if so whether its newest version has exactly these files. */
  state: "unpublished" | "published" | "changed";
}

export async function listWorkspaces(user: User, courseId: string): Promise<ListedWorkspace[]> {
  await authorize(user, courseId, "manage");
  const db = database();
  const [rows, problems] = await Promise.all([
    db.workspace.findMany({ where: { courseId }, select: { slug: true, files: true }, orderBy: { slug: "asc" } }),
    db.courseProblem.findMany({ where: { courseId }, select: { slug: true, publishedId: true, versionId: true } }),
  ]);
  return rows.map(({ slug, files }) => {
    const versions = problems.filter((problem) => folderIdOf(problem.slug) === slug).map(newestVersion);
    if (versions.length === 0) return { slug, state: "unpublished" };
    const own = versionIdOf(checkedFolder(slug, Object.entries(JSON.parse(files))));
    return { slug, state: versions.includes(own) ? "published" : "changed" };
  });
}

/** Deletes the files that are being edited. Published versions, and the work that they graded, are stored apart. */
export async function deleteWorkspace(user: User, courseId: string, slug: string): Promise<void> {
  await authorize(user, courseId, "manage");
  await database().workspace.deleteMany({ where: { courseId, slug } });
}

async function store(courseId: string, { id: slug, files }: ProblemFolder, replace: boolean): Promise<string> {
  await database().$transaction(async (tx) => {
    if (!replace && (await tx.workspace.count({ where: { courseId, slug } }))) {
      throw new Refusal(`You are already writing a problem called ${slug}.`, 409);
    }
    await tx.workspace.upsert({
      where: { courseId_slug: { courseId, slug } },
      create: { courseId, slug, files: JSON.stringify(files) },
      update: { files: JSON.stringify(files), revision: { increment: 1 } },
      select: { slug: true },
    });
  });
  return slug;
}

/** Opens the workspace of one of the course's problems, starting it from the newest version if there is none. */
export async function editProblem(user: User, courseId: string, slug: string): Promise<string> {
  const id = folderIdOf(slug);
  await authorize(user, courseId, "manage");
  const exists = await database().workspace.count({ where: { courseId, slug: id } });
  return exists ? id : startWorkspace(user, courseId, id, id);
}

/**
 * Creates a workspace, and gives its id. `original` is the id of a problem of the course or the bank to copy, or
 * "kind:<kind>" for an example question, or empty for an example code problem.
 */
export async function startWorkspace(user: User, courseId: string, slug: string, original: string): Promise<string> {
  await authorize(user, courseId, "manage");
  const kind = [...Object.keys(KINDS), "generated"].find((one) => original === `kind:${one}`) as Kind | undefined;
  if (!original || kind)
    return store(
      courseId,
      refusingBroken(() => (kind ? exampleQuestion(slug, kind) : scaffold(slug))),
      false,
    );
  const db = database();
  const own = await db.courseProblem.findFirst({
    where: { courseId, slug: original },
    select: { slug: true, publishedId: true, versionId: true },
  });
  const id = own ? newestVersion(own) : problemBank().get(original)?.versionId;
  if (!id) throw notFound();
  const { files } = await db.problemVersion.findUniqueOrThrow({ where: { id }, select: { files: true } });
  return store(
    courseId,
    refusingBroken(() => checkedFolder(slug, Object.entries(JSON.parse(files)))),
    false,
  );
}

/** Starts a scheduler puzzle from a mutant of one of the course's workspaces. Gives its id. */
export async function startPuzzle(user: User, courseId: string, slug: string, mutant: string): Promise<string> {
  const { folder } = await readWorkspace(user, courseId, slug);
  const name = mutant
    .replace(/^mutants\/|\.ts$/g, "")
    .toLowerCase()
    .replace(/[^a-z\d]+/g, "-");
  return store(
    courseId,
    refusingBroken(() => puzzleFrom(`${slug}-${name}`.slice(0, 50), folder, mutant)),
    false,
  );
}

export async function uploadWorkspace(user: User, courseId: string, zip: File, replace: boolean): Promise<string> {
  await authorize(user, courseId, "manage");
  const bytes = new Uint8Array(await zip.arrayBuffer());
  return store(
    courseId,
    refusingBroken(() => fromZip(bytes, zip.name)),
    replace,
  );
}

/** Gives a workspace both as a folder and as a draft. The draft's source is the JSON of all its files. */
export async function readWorkspace(
  user: User,
  courseId: string,
  slug: string,
): Promise<{ folder: ProblemFolder; draft: Draft; verifiedId: string | null }> {
  await authorize(user, courseId, "manage");
  const select = { files: true, revision: true, verifiedId: true };
  const row = await database().workspace.findUnique({ where: { courseId_slug: { courseId, slug } }, select });
  if (!row) throw notFound();
  const folder = checkedFolder(slug, Object.entries(JSON.parse(row.files)));
  return { folder, draft: { source: row.files, revision: row.revision }, verifiedId: row.verifiedId };
}

function filesIn(json: string): [string, string][] {
  try {
    return Object.entries(z.record(z.string(), z.string()).parse(JSON.parse(json)));
  } catch {
    throw new Refusal("The source must be JSON that gives each path its text.");
  }
}

/**
 * Saves the files, and gives what is now stored. If someone else has saved since `revision`, nothing is saved and their
 * files are given.
 */
export async function saveWorkspace(
  user: User,
  courseId: string,
  slug: string,
  { source, revision }: Draft,
): Promise<Draft> {
  await authorize(user, courseId, "manage");
  refusingBroken(() => checkedFolder(slug, filesIn(source)));
  await database().workspace.updateMany({
    where: { courseId, slug, revision },
    data: { files: source, revision: revision + 1 },
  });
  return (await readWorkspace(user, courseId, slug)).draft;
}
