"use server";
import { attempt, text } from "@/app/attempt";
import type { Outcome } from "@/app/components/form";
import { asUser } from "@/app/session";
import { addAssignment, assign, moveEarlier, pinNewest, release } from "@/course/assignments/change";

export async function addAssignmentAction(course: string, data: FormData): Promise<Outcome> {
  return attempt(() => asUser((user) => addAssignment(user, course, text(data, "title"))));
}

export async function releaseAction(
  course: string,
  id: string,
  what: "problems" | "answers",
  isReleased: boolean,
): Promise<Outcome> {
  return attempt(() => asUser((user) => release(user, course, id, what, isReleased)));
}

export async function assignAction(course: string, id: string, data: FormData): Promise<Outcome> {
  return attempt(() => asUser((user) => assign(user, course, text(data, "problem"), id)));
}

export async function unassignAction(course: string, slug: string): Promise<Outcome> {
  return attempt(() => asUser((user) => assign(user, course, slug, null)));
}

export async function moveAction(course: string, slug: string): Promise<Outcome> {
  return attempt(() => asUser((user) => moveEarlier(user, course, slug)));
}

export async function updateAction(course: string, slug: string): Promise<Outcome> {
  return attempt(() => asUser((user) => pinNewest(user, course, slug)));
}
