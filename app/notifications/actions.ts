"use server";
import type { Outcome } from "@/app/components/form";
import { runUserAction } from "@/app/form-action";
import { markAllRead } from "@/course/notifications/read";

export async function markAllReadAction(): Promise<Outcome> {
  return runUserAction(markAllRead);
}
