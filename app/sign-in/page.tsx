import Link from "next/link";
import type { ReactNode } from "react";
import { signInAction } from "../actions";
import { Field, Form } from "../components/form";

export default function SignIn(): ReactNode {
  return (
    <main className="card">
      <h1>Sign in</h1>
      <Form action={signInAction} button="Sign in">
        <Field label="E-mail" name="email" type="email" autoComplete="email" />
        <Field label="Password" name="password" type="password" autoComplete="current-password" />
      </Form>
      <p className="muted">
        New here? <Link href="/join">Join with a course code.</Link> If you have lost your password, ask your instructor
        for a reset link.
      </p>
    </main>
  );
}
