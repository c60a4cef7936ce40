import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Field, Select } from "@/app/components/fields";
import { Form } from "@/app/components/form";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { asUser } from "@/app/session";
import { siteMailer } from "@/course/accounts/mail";
import { peopleOf } from "@/course/people/members";
import {
  detachAction,
  dropAction,
  editMemberAction,
  inviteStudentAction,
  mailInvitationsAction,
  resetLinkAction,
} from "../actions";
import { ROLES, statusOf } from "../roles";

export default async function Member(address: Address<"course" | "member">): Promise<ReactNode> {
  const { course, member: id } = await partsOf(address);
  const person = (await asUser((user) => peopleOf(user, course, id))).people[0] ?? notFound();
  const { name, email, account, dropped, listed, role } = person;
  const optional = { email: "E-mail", studentId: "Student id", login: "Login", section: "Section" } as const;
  return (
    <main className="page">
      <Heading>{name}</Heading>
      <p className="muted">
        {statusOf(person)}. {account && `Signs in as ${account}.`}{" "}
        <Link href={`/courses/${course}/gradebook/${id}`}>Grades</Link>
      </p>
      <div className="panels">
        <section className="panel" aria-label="Details">
          <Form action={editMemberAction.bind(null, course, id)} button="Save" done="Saved." isEditor>
            <Field label="Name" name="name" defaultValue={name} />
            {(Object.keys(optional) as (keyof typeof optional)[]).map((key) => (
              <Field key={key} label={optional[key]} name={key} required={false} defaultValue={person[key] ?? ""} />
            ))}
            <Select label="Role" name="role" options={ROLES} defaultValue={role} />
          </Form>
        </section>
        <section className="panel stacked" aria-label="Access">
          {!account && !dropped && (
            <Form
              inline
              action={inviteStudentAction.bind(null, course, id)}
              button="Make an invitation link"
              done="It works once, for 30 days."
            />
          )}
          {!account && !dropped && email && siteMailer() && (
            <Form inline action={mailInvitationsAction.bind(null, course, id)} button="Mail the invitation" />
          )}
          {account && (
            <Form
              inline
              action={resetLinkAction.bind(null, course, id)}
              button="Make a password reset link"
              done="It works once, for a day."
            />
          )}
          {account && listed && role === "student" && (
            <Form
              inline
              action={detachAction.bind(null, course, id)}
              button="Detach the account"
              confirm={`Drop ${account} with its work, and open ${name}'s entry for someone else to claim?`}
            />
          )}
          <Form
            inline
            action={dropAction.bind(null, course, id, !dropped)}
            button={dropped ? "Restore to the course" : "Drop from the course"}
          />
          <div className="muted">Dropping keeps all work and marks.</div>
        </section>
      </div>
    </main>
  );
}
