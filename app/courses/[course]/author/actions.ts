"use server";
import { act, text } from "@/app/attempt";
import type { Outcome } from "@/app/components/form";
import { publishWorkspace } from "@/course/authoring/verification";
import { startWorkspace, uploadWorkspace } from "@/course/authoring/workspaces";
import { Refusal } from "@/course/refusal";

const workspaceIn =
  (course: string) =>
  (slug: string): string =>
    `/courses/${course}/author/${slug}`;

export async function startAction(course: string, data: FormData): Promise<Outcome> {
  return act((user) => startWorkspace(user, course, text(data, "id").trim(), text(data, "from")), workspaceIn(course));
}

export async function uploadAction(course: string, data: FormData): Promise<Outcome> {
  return act((user) => {
    const zip = data.get("zip");
    if (!(zip instanceof File)) throw new Refusal("Choose a zip.");
    return uploadWorkspace(user, course, zip, data.has("replace"));
  }, workspaceIn(course));
}

export async function publishAction(course: string, slug: string): Promise<Outcome & { isPinned?: boolean }> {
  return act(async (user) => ({ isPinned: await publishWorkspace(user, course, slug) }));
}
