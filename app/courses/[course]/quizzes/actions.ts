"use server";
import { act } from "@/app/attempt";
import type { Outcome } from "@/app/components/form";
import { startQuestion, startQuiz } from "@/course/sittings/start";

export async function startQuizAction(course: string, id: string): Promise<Outcome> {
  return act(
    (user) => startQuiz(user, course, id),
    (sitting) => `/sittings/${sitting}`,
  );
}

export async function tryAgainAction(course: string, slug: string): Promise<Outcome> {
  return act(async (user) => void (await startQuestion(user, course, slug)));
}
