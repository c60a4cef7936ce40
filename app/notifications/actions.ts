"use server";
import type { Outcome } from "@/app/components/form";
import { runUserAction } from "@/app/form-action";
import { markAllRead, markSeen, type Sight } from "@/course/notifications/read";

export async function markSeenAction({ of, id }: Sight): Promise<Outcome> {
  return runUserAction((user) => markSeen(user, { of, id: String(id) }));
}

export async function markAllReadAction(): Promise<Outcome> {
  return runUserAction(markAllRead);
}
