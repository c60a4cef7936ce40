// Verifies and publishes a workspace. The author's code runs only in sandboxes.

import type { ProblemFolder } from "../../graders/problem/files";
import { describeProblem } from "../../graders/services/describe";
import type { Sandboxes } from "../../graders/services/sandboxes";
import { type VerificationResult, verify } from "../../graders/verification/verify";
import { authorize, type User } from "../access/authorize";
import { database } from "../database/connection";
import { examplesIn, failureKey, storeExampleFailure } from "../problems/example-failures";
import { storeVersion, versionIdOf } from "../problems/versions";
import { Refusal } from "../refusal";
import { sandboxes } from "../runtime/sandboxes";
import { publishVersion } from "./publish";
import { readWorkspace } from "./workspaces";

/** Stores a folder that passed all its trials as a version, with how its examples failed in them. Gives its id. */
export async function storeVerified(
  graders: Sandboxes,
  folder: ProblemFolder,
  trials: VerificationResult[],
): Promise<string> {
  const versionId = await storeVersion(folder, await describeProblem(graders, folder));
  for (const [path] of examplesIn(folder)) {
    const { check, finding } = trials.find(({ subject }) => subject === path) ?? {};
    await storeExampleFailure(versionId, path, check && finding && failureKey(check, finding));
  }
  return versionId;
}

/**
 * Yields each trial as it ends. If all pass, the files that were tried become publishable, and any later edit needs a
 * new verification.
 */
export async function verifyWorkspace(
  user: User,
  courseId: string,
  slug: string,
): Promise<AsyncGenerator<VerificationResult>> {
  const { folder } = await readWorkspace(user, courseId, slug);
  const graders = sandboxes();
  return (async function* () {
    const trials: VerificationResult[] = [];
    for await (const trial of verify(graders, folder)) {
      trials.push(trial);
      yield trial;
    }
    if (!trials.every(({ ok }) => ok)) return;
    const verifiedId = await storeVerified(graders, folder, trials);
    await database().workspace.updateMany({ where: { courseId, slug }, data: { verifiedId } });
  })();
}

/** Publishes a verified workspace, and gives whether the new version is pinned. */
export async function publishWorkspace(user: User, courseId: string, slug: string): Promise<boolean> {
  const { folder, verifiedId } = await readWorkspace(user, courseId, slug);
  if (verifiedId !== versionIdOf(folder))
    throw new Refusal("Only files that verify can be published. Verify these first.", 409);
  return publishVersion(await authorize(user, courseId, "manage"), slug, verifiedId);
}
