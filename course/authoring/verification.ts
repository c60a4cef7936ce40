// Verifies and publishes a workspace. The author's code runs only in sandboxes.

import { describeProblem } from "../../graders/services/describe";
import { type VerificationResult, verify } from "../../graders/verification/verify";
import { authorize, type User } from "../access/authorize";
import { database } from "../database/connection";
import { storeVersion, versionIdOf } from "../problems/versions";
import { Refusal } from "../refusal";
import { sandboxes } from "../runtime/sandboxes";
import { publishVersion } from "./publish";
import { readWorkspace } from "./workspaces";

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
    let verifies = true;
    for await (const trial of verify(graders, folder)) {
      verifies &&= trial.ok;
      yield trial;
    }
    if (!verifies) return;
    const verifiedId = await storeVersion(folder, await describeProblem(graders, folder));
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
