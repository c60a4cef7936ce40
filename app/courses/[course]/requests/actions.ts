"use server";
import type { Outcome } from "@/app/components/form";
import { runUserAction, text } from "@/app/form-action";
import { askStaff } from "@/course/review/ask";

export async function askStaffAction(
  course: string,
  slug: string,
  source: string,
  data: FormData,
): Promise<Outcome & { id?: string }> {
  return runUserAction(async (user) => ({
    id: await askStaff(user, course, slug, String(source), text(data, "text")),
  }));
}
