import type { ReactNode } from "react";
import { Heading } from "@/app/components/heading";
import { providerName } from "@/course/accounts/auth";
import { providerAction, signInAction } from "../actions";
import { type Address, partsOf, returnPath } from "../address";
import { Field } from "../components/fields";
import { Alert, Form } from "../components/form";
import { Link } from "../components/link";

export default async function SignIn(address: Address): Promise<ReactNode> {
  const { query } = await partsOf(address);
  const [provider, next] = [providerName(), returnPath(query.next)];
  const failure =
    query.error === "unverified"
      ? "The provider has not verified your e-mail address. Verify it there, or use your invitation."
      : "Signing in with the provider did not finish. Try again.";
  return (
    <main className="card">
      <Heading>Sign in</Heading>
      <Alert>{query.error && failure}</Alert>
      {provider && <Form action={providerAction.bind(null, next)} button={`Continue with ${provider}`} />}
      {provider && <p className="muted">Or with a password:</p>}
      <Form action={signInAction.bind(null, next)} button="Sign in">
        <Field label="E-mail" name="email" type="email" autoComplete="email" />
        <Field label="Password" name="password" type="password" autoComplete="current-password" />
      </Form>
      <p className="muted">
        New here? Open your invitation, or <Link href="/join">join with a course code</Link>.{" "}
        <Link href="/forgot">Lost your password?</Link>
      </p>
    </main>
  );
}
