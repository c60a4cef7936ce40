"use server";
import type { Outcome } from "@/app/components/form";
import { runUserAction } from "@/app/form-action";
import { startQuestion, startQuiz } from "@/course/sittings/start";

export async function startQuizAction(course: string, id: string): Promise<Outcome> {
  return runUserAction(
    (user) => startQuiz(user, course, id),
    (sitting) => `/sittings/${sitting}`,
  );
}

export async function tryAgainAction(course: string, slug: string): Promise<Outcome> {
  return runUserAction(async (user) => void (await startQuestion(user, course, slug)));
}
