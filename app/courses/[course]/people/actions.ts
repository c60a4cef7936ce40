"use server";
import type { Outcome } from "@/app/components/form";
import { fields, runUserAction, text } from "@/app/form-action";
import { uploadIn } from "@/app/upload";
import { staffResetLink } from "@/course/accounts/resets";
import { toCsv } from "@/course/formats/csv";
import { inviteStaff, inviteStudents, mailInvitations } from "@/course/people/invitations";
import { setJoining } from "@/course/people/join";
import { detachAccount, editMember, setDropped } from "@/course/people/members";
import { importRoster, type Preview } from "@/course/roster/import";
import { siteUrl } from "@/course/runtime/identity";
import { counted } from "@/graders/report/wording";

export async function joiningAction(course: string, open: boolean): Promise<Outcome> {
  return runUserAction((user) => setJoining(user, course, open));
}

export async function inviteStaffAction(course: string, data: FormData): Promise<Outcome> {
  return runUserAction((user) => inviteStaff(user, course, text(data, "role")));
}

export async function inviteStudentAction(course: string, memberId: string): Promise<Outcome> {
  return runUserAction(async (user) => (await inviteStudents(user, course, { memberId }))[0]?.path);
}

export async function downloadInvitationsAction(course: string): Promise<Outcome> {
  return runUserAction(async (user) => {
    const rows = (await inviteStudents(user, course, {})).map((one) => [
      one.name,
      one.email,
      one.studentId,
      one.login,
      siteUrl() + one.path,
    ]);
    return {
      file: {
        name: "invitations.csv",
        text: toCsv([["Name", "E-mail", "Student ID", "Login", "Link"], ...rows], true),
      },
    };
  });
}

export async function mailInvitationsAction(course: string, memberId: string | null): Promise<Outcome> {
  return runUserAction(async (user): Promise<Outcome> => {
    const { sent, failures } = await mailInvitations(user, course, memberId ?? undefined);
    const message = `Sent ${counted(sent, "invitation")}.`;
    return failures.length > 0
      ? { error: `${message} ${failures.length} failed. ${failures.slice(0, 5).join(" ")}` }
      : { message };
  });
}

export async function editMemberAction(course: string, id: string, data: FormData): Promise<Outcome> {
  return runUserAction((user) => editMember(user, course, id, fields(data)));
}

export async function dropAction(course: string, id: string, dropped: boolean): Promise<Outcome> {
  return runUserAction((user) => setDropped(user, course, id, dropped));
}

export async function detachAction(course: string, id: string): Promise<Outcome> {
  return runUserAction((user) => detachAccount(user, course, id), `/courses/${course}/people`);
}

export async function resetLinkAction(course: string, id: string): Promise<Outcome> {
  return runUserAction((user) => staffResetLink(user, course, id));
}

/** With a `digest` it imports, and without one it previews. */
export async function rosterAction(course: string, data: FormData): Promise<Outcome & { preview?: Preview }> {
  return runUserAction(async (user) => {
    const { bytes, options } = await uploadIn(data);
    const decision = data.has("digest") ? { digest: text(data, "digest"), dropAbsent: data.has("drop") } : undefined;
    return { preview: await importRoster(user, course, bytes, options, decision) };
  });
}
