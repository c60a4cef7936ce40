import { authorize, found, may, type User } from "../access/authorize";
import { database } from "../database/connection";
import { numberIn, requiredText } from "../formats/input";
import { notify } from "../notifications/notify";
import { Refusal } from "../refusal";
import { openSubmission } from "../submissions/open";

const commentIn = (text: string): string => requiredText(text, "A comment", 5000);

/** Adds a comment. If `typedLine` is empty, the comment is about the whole submission. */
export async function addComment(user: User, id: string, typedLine: string, text: string): Promise<void> {
  const { viewer, author, problem } = await openSubmission(user, id, "review");
  const db = database();
  const { source } = await db.submission.findUniqueOrThrow({ where: { id }, select: { source: true } });
  const line = typedLine.trim() ? numberIn(typedLine, "The line", 1, source.split("\n").length) : null;
  const data = { submissionId: id, line, text: commentIn(text), authorId: user.id, author: viewer.name };
  await db.$transaction(async (tx) => {
    await tx.comment.create({ data });
    if (author.id !== viewer.id) await notify(tx, "comment", problem.id, [{ ...author, submissionId: id }]);
  });
}

/** Adds one comment to several submissions, skipping those that have it already. Gives how many got it. */
export async function commentOnAll(
  user: User,
  courseId: string,
  submissionIds: string[],
  typed: string,
): Promise<number> {
  const { name: author } = await authorize(user, courseId, "review");
  const text = commentIn(typed);
  return database().$transaction(async (tx) => {
    const rows = await tx.submission.findMany({
      where: { id: { in: submissionIds }, problem: { courseId } },
      select: { id: true, userId: true, problemId: true, comments: { where: { text }, select: { id: true } } },
    });
    const fresh = rows.filter(({ comments }) => comments.length === 0);
    const members = await tx.membership.findMany({
      where: { courseId, userId: { in: fresh.map(({ userId }) => userId) } },
    });
    const byUser = new Map(members.map((member) => [member.userId, member]));
    for (const problemId of new Set(fresh.map((row) => row.problemId))) {
      const own = fresh.filter((row) => row.problemId === problemId);
      await notify(
        tx,
        "comment",
        problemId,
        own.map(({ id, userId }) => ({ ...found(byUser.get(userId)), submissionId: id })),
      );
    }
    const data = fresh.map(({ id }) => ({ submissionId: id, text, authorId: user.id, author }));
    return (await tx.comment.createMany({ data })).count;
  });
}

export async function deleteComment(user: User, id: string): Promise<void> {
  const db = database();
  const { submissionId, authorId } = found(await db.comment.findUnique({ where: { id } }));
  const { viewer } = await openSubmission(user, submissionId, "review");
  if (authorId !== user.id && !may(viewer, "manage"))
    throw new Refusal("Only its author or an instructor can delete a comment.", 403);
  await db.$transaction(async (tx) => {
    await tx.comment.deleteMany({ where: { id } });
    await tx.notification.deleteMany({
      where: { submissionId, kind: "comment", submission: { comments: { none: {} } } },
    });
  });
}
