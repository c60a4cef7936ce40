import type { ReactNode } from "react";
import { joinAction } from "../actions";
import { Field, Form, NewAccount } from "../components/form";
import { currentUser } from "../session";

export default async function Join(): Promise<ReactNode> {
  return (
    <main className="card">
      <h1>Join a course</h1>
      <Form action={joinAction} button="Join">
        <Field label="Course code" name="code" autoComplete="off" placeholder="From your instructor" />
        {!(await currentUser()) && <NewAccount />}
      </Form>
    </main>
  );
}
