"use server";
import type { Outcome } from "@/app/components/form";
import { fields, runUserAction } from "@/app/form-action";
import { deleteAnnouncement, postAnnouncement } from "@/course/notifications/announcements";

export async function postAnnouncementAction(course: string, data: FormData): Promise<Outcome> {
  return runUserAction((user) => postAnnouncement(user, course, fields(data)));
}

export async function deleteAnnouncementAction(course: string, id: string): Promise<Outcome> {
  return runUserAction((user) => deleteAnnouncement(user, course, id));
}
