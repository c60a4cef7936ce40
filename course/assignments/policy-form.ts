// What the page for editing an assignment's policy and extensions shows.
import { fullName } from "../access/audit";
import { authorize, found, type User } from "../access/authorize";
import { database } from "../database/connection";
import type { Assignment } from "../database/generated/client";
import { shownTime } from "../formats/time";
import { sectionsAmong } from "../people/search";
import { studentsOf } from "../people/students";
import { type TypedDates, typedDates } from "./dates";
import { stampOf } from "./policy";

export interface PolicyForm {
  zone: string;
  graceDays: number;
  stamp: string;
  /** The title of the grade category. It is null if the assignment has none, and undefined if the course has none. */
  category?: string | null;
  policy: Omit<Assignment, keyof TypedDates> & TypedDates;
  /** The sections and students that can get an extension. `target` is written as `extend` expects it. */
  targets: { target: string; label: string }[];
  extensions: (TypedDates & {
    target: string;
    label: string;
    extraAttempts: number;
    extraMinutes: number;
    excused: boolean;
    due?: string;
  })[];
}

export async function policyForm(user: User, courseId: string, id: string): Promise<PolicyForm> {
  await authorize(user, courseId, "manage");
  const { extensions, course, ...policy } = found(
    await database().assignment.findUnique({
      where: { id, courseId },
      include: {
        course: { select: { zone: true, graceDays: true, categories: true } },
        extensions: { include: { member: true } },
      },
    }),
  );
  const students = await studentsOf(courseId);
  const ofSection = (name: string | null): PolicyForm["targets"][number] => ({
    target: `section:${name}`,
    label: `Section ${name}`,
  });
  const ofMember = (member: (typeof students)[number]): PolicyForm["targets"][number] => ({
    target: `member:${member.id}`,
    label: fullName(member),
  });
  return {
    zone: course.zone,
    graceDays: course.graceDays,
    category:
      course.categories.length > 0
        ? (course.categories.find((one) => one.id === policy.categoryId)?.title ?? null)
        : undefined,
    stamp: stampOf(policy),
    policy: { ...policy, ...typedDates(policy, course.zone) },
    targets: [...sectionsAmong(students).map(ofSection), ...students.map(ofMember)],
    extensions: extensions
      .map((extension) => ({
        ...(extension.member ? ofMember(extension.member) : ofSection(extension.section)),
        ...typedDates(extension, course.zone),
        extraAttempts: extension.extraAttempts,
        extraMinutes: extension.extraMinutes,
        excused: extension.excused,
        due: extension.dueAt ? shownTime(extension.dueAt, course.zone) : undefined,
      }))
      .sort((a, b) => a.label.localeCompare(b.label)),
  };
}
