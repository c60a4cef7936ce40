// `racecourse load` verifies a folder of problems, and publishes them in a course.
import type { Actor } from "../../course/access/audit";
import { publishVersion } from "../../course/authoring/publish";
import { storeVerified } from "../../course/authoring/verification";
import { database } from "../../course/database/connection";
import { versionIdOf } from "../../course/problems/versions";
import { BrokenProblem } from "../../graders/problem/files";
import { readProblemFolder } from "../../graders/problem/folder";
import { printable } from "../../graders/report/text";
import type { Sandboxes } from "../../graders/services/sandboxes";
import { failureText, type VerificationResult, verify } from "../../graders/verification/verify";
import { EXIT } from "../exit";
import { foldersNamed, withSandboxes } from "../grading/problems";
import { openCourse, type SiteOptions } from "./existing";

/**
 * Verifies and publishes one problem, and gives the outcome in words. Throws a `BrokenProblem` if it does not verify.
 */
async function loadOne(sandboxes: Sandboxes, actor: Actor, path: string): Promise<string> {
  const folder = readProblemFolder(path);
  if (await database().courseProblem.count({ where: { courseId: actor.courseId, publishedId: versionIdOf(folder) } }))
    return "unchanged";
  const trials: VerificationResult[] = [];
  for await (const trial of verify(sandboxes, folder)) trials.push(trial);
  const failures = trials.filter(({ ok }) => !ok).map(failureText);
  if (failures.length > 0) throw new BrokenProblem(failures.join(" "));
  const isPinned = await publishVersion(actor, folder.id, await storeVerified(sandboxes, folder, trials));
  return isPinned ? "published" : "published, and students keep the old version until you update it under Assignments";
}

export async function loadProblems(name: string, options: SiteOptions): Promise<void> {
  const [actor, paths] = [await openCourse(options), foldersNamed(name)];
  await withSandboxes(Number.POSITIVE_INFINITY, async (sandboxes) => {
    for (const path of paths) {
      const outcome = await loadOne(sandboxes, actor, path).catch((error: unknown) => {
        if (!(error instanceof BrokenProblem)) throw error;
        process.exitCode = EXIT.failed;
        return `not loaded. ${error.message}`;
      });
      console.log(printable(`${path}: ${outcome}`));
    }
  });
}
