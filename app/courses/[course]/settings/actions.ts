"use server";
import { act, fields } from "@/app/attempt";
import type { Outcome } from "@/app/components/form";
import { changeSettings } from "@/course/courses/settings";

export async function settingsAction(course: string, data: FormData): Promise<Outcome> {
  return act((user) => changeSettings(user, course, fields(data)));
}
