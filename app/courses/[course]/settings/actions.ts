"use server";
import type { Outcome } from "@/app/components/form";
import { fields, runUserAction } from "@/app/form-action";
import { changeSettings } from "@/course/courses/settings";

export async function settingsAction(course: string, data: FormData): Promise<Outcome> {
  return runUserAction((user) => changeSettings(user, course, fields(data)));
}
