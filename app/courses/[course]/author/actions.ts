"use server";
import type { Outcome } from "@/app/components/form";
import { runUserAction, text } from "@/app/form-action";
import { importGift } from "@/course/authoring/gift";
import { publishWorkspace } from "@/course/authoring/verification";
import {
  deleteWorkspace,
  editProblem,
  startPuzzle,
  startWorkspace,
  uploadWorkspace,
} from "@/course/authoring/workspaces";
import { Refusal } from "@/course/refusal";
import { counted } from "@/graders/report/wording";

const workspaceIn =
  (course: string) =>
  (slug: string): string =>
    `/courses/${course}/author/${slug}`;

export async function startAction(course: string, data: FormData): Promise<Outcome> {
  return runUserAction(
    (user) => startWorkspace(user, course, text(data, "id").trim(), text(data, "from")),
    workspaceIn(course),
  );
}

export async function uploadAction(course: string, data: FormData): Promise<Outcome> {
  return runUserAction((user) => {
    const zip = data.get("zip");
    if (!(zip instanceof File)) throw new Refusal("Choose a zip.");
    return uploadWorkspace(user, course, zip, data.has("replace"));
  }, workspaceIn(course));
}

export async function publishAction(course: string, slug: string): Promise<Outcome & { isPinned?: boolean }> {
  return runUserAction(async (user) => ({ isPinned: await publishWorkspace(user, course, slug) }));
}

export async function deleteWorkspaceAction(course: string, slug: string): Promise<Outcome> {
  return runUserAction((user) => deleteWorkspace(user, course, slug));
}

export async function editAction(course: string, slug: string): Promise<Outcome> {
  return runUserAction((user) => editProblem(user, course, slug), workspaceIn(course));
}

export async function importGiftAction(course: string, data: FormData): Promise<Outcome> {
  return runUserAction(async (user) => {
    const file = data.get("gift");
    const bytes = Buffer.from(file instanceof File ? await file.arrayBuffer() : new ArrayBuffer(0));
    const { read, added, warnings } = await importGift(
      user,
      course,
      bytes,
      text(data, "title"),
      text(data, "encoding").trim(),
    );
    const outcome =
      added > 0
        ? `${added} went into the quiz, which is under Assignments and not released`
        : "none is new to this course";
    return { message: `Read ${counted(read, "question")}, and ${outcome}.`, warnings };
  });
}

export async function puzzleAction(course: string, slug: string, mutant: string): Promise<Outcome> {
  return runUserAction((user) => startPuzzle(user, course, slug, mutant), workspaceIn(course));
}
