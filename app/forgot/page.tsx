import type { ReactNode } from "react";
import { Heading } from "@/app/components/heading";
import { siteMailer } from "@/course/accounts/mail";
import { forgotAction } from "../actions";
import { Field } from "../components/fields";
import { Form } from "../components/form";

export default function Forgot(): ReactNode {
  return (
    <main className="card">
      <Heading>Reset your password</Heading>
      {siteMailer() ? (
        <Form action={forgotAction} button="Send a link" done="If that address has an account, a link is on its way.">
          <Field label="E-mail" name="email" type="email" autoComplete="email" />
        </Form>
      ) : (
        <p>
          This site sends no mail. Ask your instructor for a reset link. If you teach, or are in several courses, ask
          the site's operator.
        </p>
      )}
    </main>
  );
}
