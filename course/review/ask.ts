// A student's question about code that they have not submitted.
import type { User } from "../access/authorize";
import { openProblem } from "../assignments/open-problem";
import { database } from "../database/connection";
import { NOT_SET_ASIDE } from "../submissions/attempts";
import { submit } from "../submissions/submit";
import { addMessage, messageIn } from "./threads";

/**
 * Opens a request on a run of this source, and gives the run's id. So staff see the code as it was, with what the
 * visible checks say of it, and no attempt is used. If the student has run this source already, that run is used.
 */
export async function askStaff(
  user: User,
  courseId: string,
  slug: string,
  source: string,
  typed: string,
): Promise<string> {
  const { id: problemId, versionId } = await openProblem(user, courseId, slug);
  const text = messageIn(typed);
  const run = await database().submission.findFirst({
    where: { userId: user.id, problemId, scored: false, versionId, source, ...NOT_SET_ASIDE },
    select: { id: true },
    orderBy: { createdAt: "desc" },
  });
  const id = run?.id ?? (await submit(user, courseId, slug, source, false));
  await addMessage(user, id, { kind: "help", text });
  return id;
}
