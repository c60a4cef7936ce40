"use server";
import { copyCourse, createCourse, inviteInstructor } from "@/course/courses/create";
import type { Outcome } from "../components/form";
import { fields, runUserAction } from "../form-action";

export async function createCourseAction(data: FormData): Promise<Outcome> {
  return runUserAction(async (user) => {
    const link = await createCourse(user, fields(data));
    return { link, message: link ? "Created. Send its instructor this link." : "Created." };
  });
}

export async function copyCourseAction(course: string, data: FormData): Promise<Outcome> {
  return runUserAction((user) => copyCourse(user, course, fields(data)));
}

export async function inviteInstructorAction(course: string): Promise<Outcome> {
  return runUserAction((user) => inviteInstructor(user, course));
}
