"use server";
import type { Outcome } from "@/app/components/form";
import { fields, runUserAction, text } from "@/app/form-action";
import { addComment, deleteComment } from "@/course/review/comments";
import { type MarksForm, markSubmission } from "@/course/review/marks";
import { addMessage } from "@/course/review/threads";
import { retry } from "@/course/submissions/submit";

export async function retryAction(id: string): Promise<Outcome> {
  return runUserAction((user) => retry(user, id));
}

export async function markAction(id: string, form: MarksForm): Promise<Outcome> {
  return runUserAction((user) => markSubmission(user, id, form));
}

export async function commentAction(id: string, data: FormData): Promise<Outcome> {
  return runUserAction((user) => addComment(user, id, text(data, "line"), text(data, "text")));
}

export async function deleteCommentAction(commentId: string): Promise<Outcome> {
  return runUserAction((user) => deleteComment(user, commentId));
}

export async function messageAction(id: string, data: FormData): Promise<Outcome> {
  return runUserAction((user) => addMessage(user, id, fields(data)));
}
