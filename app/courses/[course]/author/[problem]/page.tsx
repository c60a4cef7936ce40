import type { ReactNode } from "react";
import { asUser } from "@/app/session";
import { readWorkspace } from "@/course/authoring/workspaces";
import { WorkspaceEditor } from "./workspace-editor";

export default async function Workspace({
  params,
}: {
  params: Promise<{ course: string; problem: string }>;
}): Promise<ReactNode> {
  const { course, problem } = await params;
  const [userId, { draft }] = await asUser((user) => Promise.all([user.id, readWorkspace(user, course, problem)]));
  const draftKey = `workspace/${userId}/${course}/${problem}`;
  return <WorkspaceEditor key={draftKey} course={course} slug={problem} draftKey={draftKey} initial={draft} />;
}
