"use server";
import { copyCourse, createCourse, inviteInstructor } from "@/course/courses/create";
import { act, fields } from "../attempt";
import type { Outcome } from "../components/form";

export async function createCourseAction(data: FormData): Promise<Outcome> {
  return act(async (user) => {
    const link = await createCourse(user, fields(data));
    return { link, message: link ? "Created. Send its instructor this link." : "Created." };
  });
}

export async function copyCourseAction(course: string, data: FormData): Promise<Outcome> {
  return act((user) => copyCourse(user, course, fields(data)));
}

export async function inviteInstructorAction(course: string): Promise<Outcome> {
  return act((user) => inviteInstructor(user, course));
}
