import type { ReactNode } from "react";
import { Heading } from "@/app/components/heading";
import { joinAction } from "../actions";
import { Field, NewAccount } from "../components/fields";
import { Form } from "../components/form";
import { Link } from "../components/link";
import { currentUser } from "../session";

export default async function Join(): Promise<ReactNode> {
  const user = await currentUser();
  return (
    <main className="card">
      <Heading>Join a course</Heading>
      <Form action={joinAction} button="Join">
        <Field label="Course code" name="code" autoComplete="off" placeholder="From your instructor" />
        {!user && <NewAccount />}
      </Form>
      <p className="muted">
        If you have an invitation, open its link instead.{" "}
        {!user && <Link href="/sign-in?next=/join">I have an account.</Link>}
      </p>
    </main>
  );
}
