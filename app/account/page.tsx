import { CalendarDays, KeyRound, type LucideIcon, Mail, MonitorSmartphone, UserRound } from "lucide-react";
import { headers } from "next/headers";
import type { ReactNode } from "react";
import { ActionButton } from "@/app/components/action-button";
import { Field } from "@/app/components/fields";
import { Form } from "@/app/components/form";
import { Heading } from "@/app/components/heading";
import { asUser } from "@/app/session";
import { sessionsOf } from "@/course/accounts/own-sessions";
import { accountOf } from "@/course/accounts/preferences";
import { changePasswordAction, mailChoiceAction, renameAction } from "./actions";
import { CalendarAddress } from "./calendar-address";
import { Sessions } from "./sessions";

function Part({ icon: Icon, title, children }: { icon: LucideIcon; title: string; children: ReactNode }): ReactNode {
  return (
    <section className="account-part" aria-label={title}>
      <h2>
        <Icon /> {title}
      </h2>
      <div className="stacked">{children}</div>
    </section>
  );
}

export default async function Account(): Promise<ReactNode> {
  const [{ name, email, hasPassword, wantsMail, calendarUrl }, sessions] = await asUser(async (user) =>
    Promise.all([accountOf(user), sessionsOf(user, await headers())]),
  );
  return (
    <main className="page">
      <Heading>Account</Heading>
      <Part icon={UserRound} title="Profile">
        <p className="muted">You sign in as {email}.</p>
        <Form inline action={renameAction} button="Save the name">
          <Field label="Name" name="name" autoComplete="name" maxLength={100} defaultValue={name} />
        </Form>
      </Part>
      <Part icon={Mail} title="Mail">
        {wantsMail === undefined ? (
          <p className="muted">This site sends no mail, so your notifications are only here.</p>
        ) : (
          <div className="inline">
            <span role="status">
              {wantsMail
                ? "Notifications that you have not read here are mailed to you."
                : "No notifications are mailed to you."}
            </span>
            <ActionButton action={mailChoiceAction.bind(null, !wantsMail)}>
              Turn mail {wantsMail ? "off" : "on"}
            </ActionButton>
          </div>
        )}
      </Part>
      <Part icon={CalendarDays} title="Calendar">
        <CalendarAddress url={calendarUrl} />
      </Part>
      <Part icon={KeyRound} title="Password">
        {hasPassword ? (
          <Form
            action={changePasswordAction}
            button="Change the password"
            done="Changed. Your other sessions have ended, and so has any calendar address."
            clears
          >
            <input hidden readOnly autoComplete="username" value={email} />
            <Field label="Current password" name="current" type="password" autoComplete="current-password" />
            <Field
              label="New password"
              name="password"
              type="password"
              minLength={8}
              autoComplete="new-password"
              placeholder="At least 8 characters"
            />
          </Form>
        ) : (
          <p className="muted">You sign in through your institution, so this account has no password.</p>
        )}
      </Part>
      <Part icon={MonitorSmartphone} title="Sessions">
        <Sessions sessions={sessions} />
      </Part>
    </main>
  );
}
