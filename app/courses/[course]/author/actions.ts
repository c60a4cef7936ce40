"use server";
import { attempt, text } from "@/app/attempt";
import type { Outcome } from "@/app/components/form";
import { asUser } from "@/app/session";
import { publishWorkspace } from "@/course/authoring/verification";
import { startWorkspace, uploadWorkspace } from "@/course/authoring/workspaces";
import { Refusal } from "@/course/refusal";

const workspaceIn =
  (course: string) =>
  (slug: string): string =>
    `/courses/${course}/author/${slug}`;

export async function startAction(course: string, data: FormData): Promise<Outcome> {
  return attempt(
    () => asUser((user) => startWorkspace(user, course, text(data, "id").trim(), text(data, "from"))),
    workspaceIn(course),
  );
}

export async function uploadAction(course: string, data: FormData): Promise<Outcome> {
  return attempt(() => {
    const zip = data.get("zip");
    if (!(zip instanceof File)) throw new Refusal("Choose a zip.");
    return asUser((user) => uploadWorkspace(user, course, zip, data.has("replace")));
  }, workspaceIn(course));
}

export async function publishAction(course: string, slug: string): Promise<Outcome & { isPinned?: boolean }> {
  let isPinned: boolean | undefined;
  const outcome = await attempt(async () => {
    isPinned = await asUser((user) => publishWorkspace(user, course, slug));
  });
  return { ...outcome, isPinned };
}
