import type { ReactNode } from "react";
import { acceptAction, resetAction, setUpAction } from "@/app/actions";
import { Field, Form, NewAccount, NewPassword } from "@/app/components/form";
import { currentUser } from "@/app/session";
import { purposeOf } from "@/course/accounts/links";

const TITLES = { setup: "Set up Racecourse", invitation: "Join the course staff", reset: "Choose a new password" };

export default async function OneTimeLink({ params }: { params: Promise<{ token: string }> }): Promise<ReactNode> {
  const { token } = await params;
  const purpose = await purposeOf(token);
  return (
    <main className="card">
      <h1>{purpose ? TITLES[purpose] : "This link no longer works"}</h1>
      {!purpose && <p>It has been used or has expired. Ask for a new one.</p>}
      {purpose === "setup" && (
        <Form action={setUpAction.bind(null, token)} button="Create the administrator">
          <Field label="Course title" name="title" defaultValue="Concurrent programming" />
          <label className="inline">
            <input type="checkbox" name="released" defaultChecked /> Open the ready assignments now
          </label>
          <NewAccount />
        </Form>
      )}
      {purpose === "invitation" && (
        <Form action={acceptAction.bind(null, token)} button="Accept">
          {!(await currentUser()) && <NewAccount />}
        </Form>
      )}
      {purpose === "reset" && (
        <Form action={resetAction.bind(null, token)} button="Set the password">
          <NewPassword />
        </Form>
      )}
    </main>
  );
}
