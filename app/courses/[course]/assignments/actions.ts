"use server";
import type { Outcome } from "@/app/components/form";
import { fields, runUserAction, text } from "@/app/form-action";
import { addAssignment, deleteAssignment, moveAssignmentEarlier, release } from "@/course/assignments/change";
import { addProblems, moveEarlier, moveProblem, slugToTry } from "@/course/assignments/contents";
import { setDates } from "@/course/assignments/dates";
import { extend } from "@/course/assignments/extensions";
import { setPolicy } from "@/course/assignments/policy";
import { exportGift } from "@/course/authoring/gift";
import { regradeWithNewest } from "@/course/review/regrade";

export async function addAssignmentAction(course: string, data: FormData): Promise<Outcome> {
  return runUserAction(
    (user) => addAssignment(user, course, text(data, "title"), text(data, "format") || undefined),
    (id) => `/courses/${course}/assignments/${id}`,
  );
}

export async function deleteAssignmentAction(course: string, id: string): Promise<Outcome> {
  return runUserAction((user) => deleteAssignment(user, course, id), `/courses/${course}/assignments`);
}

export async function moveAssignmentAction(course: string, id: string): Promise<Outcome> {
  return runUserAction((user) => moveAssignmentEarlier(user, course, id));
}

export async function releaseAction(
  course: string,
  id: string,
  what: "problems" | "answers",
  isReleased: boolean,
): Promise<Outcome> {
  return runUserAction((user) => release(user, course, id, what, isReleased));
}

export async function policyAction(course: string, id: string, data: FormData): Promise<Outcome> {
  return runUserAction((user) => setPolicy(user, course, id, fields(data)));
}

export async function datesAction(course: string, data: FormData): Promise<Outcome> {
  return runUserAction((user) => setDates(user, course, fields(data)));
}

export async function extendAction(course: string, id: string, data: FormData): Promise<Outcome> {
  return runUserAction((user) => extend(user, course, id, fields(data)));
}

export async function addProblemsAction(course: string, data: FormData): Promise<Outcome> {
  const id = text(data, "assignment");
  return runUserAction(
    (user) => addProblems(user, course, id, data.getAll("problem").map(String)),
    `/courses/${course}/assignments/${id}`,
  );
}

export async function tryAction(course: string, folderId: string): Promise<Outcome> {
  return runUserAction(
    (user) => slugToTry(user, course, folderId),
    (slug) => `/courses/${course}/problems/${slug}`,
  );
}

export async function unassignAction(course: string, slug: string): Promise<Outcome> {
  return runUserAction((user) => moveProblem(user, course, slug, null));
}

export async function reassignAction(course: string, id: string, data: FormData): Promise<Outcome> {
  return runUserAction((user) => moveProblem(user, course, text(data, "problem"), id));
}

export async function moveAction(course: string, slug: string): Promise<Outcome> {
  return runUserAction((user) => moveEarlier(user, course, slug));
}

export async function updateAction(course: string, slug: string): Promise<Outcome> {
  return runUserAction(
    (user) => regradeWithNewest(user, course, slug),
    (isRegrading) => (isRegrading ? `/courses/${course}/review/${slug}/regrade` : undefined),
  );
}

export async function exportGiftAction(course: string, id: string): Promise<Outcome> {
  return runUserAction(async (user) => {
    const { text: gift, warnings } = await exportGift(user, course, id);
    return { file: { name: "questions.gift", text: gift }, warnings };
  });
}
