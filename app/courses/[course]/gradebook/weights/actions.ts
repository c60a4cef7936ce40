"use server";
import type { Outcome } from "@/app/components/form";
import { fields, runUserAction } from "@/app/form-action";
import { setScheme } from "@/course/grades/scheme";

export async function schemeAction(course: string, data: FormData): Promise<Outcome> {
  return runUserAction((user) => setScheme(user, course, fields(data)));
}
