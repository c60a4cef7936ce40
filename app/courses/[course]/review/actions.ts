"use server";
import type { Outcome } from "@/app/components/form";
import { fields, runUserAction, text } from "@/app/form-action";
import { commentOnAll } from "@/course/review/comments";
import { correctKey } from "@/course/review/key";
import { markStudent } from "@/course/review/marks";
import { applyRegrade, discardRegrade, regradeWithNewest, startRegrade } from "@/course/review/regrade";
import { addRubricItem, changeRubricItem } from "@/course/review/rubric";
import { counted } from "@/graders/report/wording";

export async function overrideAction(
  course: string,
  member: string,
  slug: string,
  revision: number,
  data: FormData,
): Promise<Outcome> {
  return runUserAction((user) =>
    markStudent(user, course, member, slug, {
      revision,
      override: text(data, "override"),
      reason: text(data, "reason"),
    }),
  );
}

export async function addItemAction(course: string, slug: string, data: FormData): Promise<Outcome> {
  return runUserAction((user) => addRubricItem(user, course, slug, fields(data)));
}

export async function changeItemAction(course: string, id: string, revision: number, data: FormData): Promise<Outcome> {
  return runUserAction((user) => changeRubricItem(user, course, id, revision, fields(data)));
}

export async function deleteItemAction(course: string, id: string, revision: number): Promise<Outcome> {
  return runUserAction((user) => changeRubricItem(user, course, id, revision));
}

export async function commentOnAllAction(course: string, ids: string[], data: FormData): Promise<Outcome> {
  return runUserAction(async (user) => ({
    message: `Commented on ${counted(await commentOnAll(user, course, ids, text(data, "text")), "submission")}.`,
  }));
}

export async function startRegradeAction(course: string, slug: string): Promise<Outcome> {
  return runUserAction((user) => startRegrade(user, course, slug));
}

export async function regradeWithNewestAction(course: string, slug: string): Promise<Outcome> {
  return runUserAction(async (user) => void (await regradeWithNewest(user, course, slug)));
}

export async function correctKeyAction(
  course: string,
  slug: string,
  version: string,
  data: FormData,
): Promise<Outcome> {
  return runUserAction((user) => correctKey(user, course, slug, version, data.getAll("right").map(Number)));
}

export async function applyRegradeAction(course: string, slug: string, id: string): Promise<Outcome> {
  return runUserAction((user) => applyRegrade(user, course, id), `/courses/${course}/review/${slug}?regraded=1`);
}

export async function discardRegradeAction(course: string, id: string): Promise<Outcome> {
  return runUserAction((user) => discardRegrade(user, course, id));
}
