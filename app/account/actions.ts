"use server";
import { headers } from "next/headers";
import type { Outcome } from "@/app/components/form";
import { runUserAction, text } from "@/app/form-action";
import { changePassword } from "@/course/accounts/change-password";
import { endOtherSessions } from "@/course/accounts/own-sessions";
import { closeCalendar, renewCalendar, setWantsMail } from "@/course/accounts/preferences";
import { renameSelf } from "@/course/people/rename";
import { listed } from "@/graders/report/wording";

export async function renameAction(data: FormData): Promise<Outcome> {
  return runUserAction(async (user) => {
    const keeping = await renameSelf(user, text(data, "name"));
    const note = ` In ${listed(keeping, "and")} your name comes from the staff or the roster, so ask an instructor to change it.`;
    return { message: `Saved.${keeping.length > 0 ? note : ""}` };
  });
}

export async function changePasswordAction(data: FormData): Promise<Outcome> {
  return runUserAction(async (user) =>
    changePassword(user, await headers(), text(data, "current"), text(data, "password")),
  );
}

/** With a null `id`, it ends all the user's other sessions. */
export async function endSessionsAction(id: string | null): Promise<Outcome> {
  return runUserAction(async (user) => endOtherSessions(user, await headers(), id === null ? undefined : String(id)));
}

export async function mailChoiceAction(wantsMail: boolean): Promise<Outcome> {
  return runUserAction((user) => setWantsMail(user, Boolean(wantsMail)));
}

export async function renewCalendarAction(): Promise<Outcome> {
  return runUserAction(renewCalendar);
}

export async function closeCalendarAction(): Promise<Outcome> {
  return runUserAction((user) => closeCalendar(user));
}
