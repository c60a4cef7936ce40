// From a workspace to a published version. The author's code runs only in the grader's sandboxes.
import type { Trial } from "../../graders/verification/verify";
import type { User } from "../access";
import { Refusal } from "../refusal";
import { site, type Workshop } from "../site";
import { storeVersion, versionIdOf } from "../versions";
import { type PublicProblem, publicProblem } from "../visibility";
import { publishVersion } from "./publish";
import { readWorkspace } from "./workspaces";

function workshop(): Workshop {
  const open = site().workshop;
  if (!open) throw new Refusal("The graders are not running yet. Try again in a moment.", 503);
  return open;
}

/** Gives the trials as they end. If all pass, exactly the files that were tried may be published. */
export async function verifyWorkspace(user: User, courseId: string, slug: string): Promise<AsyncGenerator<Trial>> {
  const { folder } = await readWorkspace(user, courseId, slug);
  const { verify, describe } = workshop();
  return (async function* () {
    let verifies = true;
    for await (const trial of verify(folder)) {
      verifies &&= trial.ok;
      yield trial;
    }
    if (!verifies) return;
    const verifiedId = await storeVersion(folder, await describe(folder));
    await site().db.workspace.updateMany({ where: { courseId, slug }, data: { verifiedId } });
  })();
}

/** Gives whether the new version is pinned. */
export async function publishWorkspace(user: User, courseId: string, slug: string): Promise<boolean> {
  const { folder, verifiedId } = await readWorkspace(user, courseId, slug);
  if (verifiedId !== versionIdOf(folder))
    throw new Refusal("Only files that verify can be published. Verify these first.", 409);
  return publishVersion(courseId, slug, verifiedId);
}

/** What a student would get, or why the definition does not load. */
export async function previewWorkspace(
  user: User,
  courseId: string,
  slug: string,
  answersReleased: boolean,
): Promise<PublicProblem | string> {
  const { folder } = await readWorkspace(user, courseId, slug);
  return workshop()
    .describe(folder)
    .then(
      (info) => publicProblem(folder.files, info, answersReleased),
      ({ message }: Error) => message,
    );
}
