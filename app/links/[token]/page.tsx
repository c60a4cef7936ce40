import type { ReactNode } from "react";
import { acceptAction, providerAction, resetAction, setUpAction } from "@/app/actions";
import { type Address, partsOf } from "@/app/address";
import { Checkbox, Field, NewAccount, NewPassword } from "@/app/components/fields";
import { Form } from "@/app/components/form";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { ZoneField } from "@/app/components/zone-field";
import { currentUser } from "@/app/session";
import { providerName } from "@/course/accounts/auth";
import { linkDetailsOf } from "@/course/accounts/links";

export default async function OneTimeLink(address: Address<"token">): Promise<ReactNode> {
  const { token } = await partsOf(address);
  const [offer, user, provider] = [await linkDetailsOf(token), await currentUser(), providerName()];
  const { purpose, course, entry } = offer ?? {};
  const titles = {
    setup: "Set up Racecourse",
    invitation: entry ? `Join ${course}` : `Join the staff of ${course}`,
    reset: "Choose a new password",
  };
  return (
    <main className="card">
      <Heading>{purpose ? titles[purpose] : "This link no longer works"}</Heading>
      {!purpose && (
        <p>
          It has been used or has expired. <Link href="/">Go to your courses</Link>, or ask for a new one.
        </p>
      )}
      {purpose === "setup" && (
        <Form action={setUpAction.bind(null, token)} button="Create the administrator">
          <Field label="Course title" name="title" defaultValue="Concurrent programming" />
          <ZoneField />
          <Checkbox label="Open the ready assignments now" name="released" />
          <NewAccount />
        </Form>
      )}
      {purpose === "invitation" && (
        <>
          <p>
            {entry && `This invitation is for ${entry.name}.`} {user && `You are signed in as ${user.name}.`}
          </p>
          {!user && provider && (
            <Form action={providerAction.bind(null, `/links/${token}`)} button={`Continue with ${provider}`} />
          )}
          {!user && provider && <p className="muted">Or choose a password:</p>}
          <Form action={acceptAction.bind(null, token)} button="Accept">
            {!user && <NewAccount {...entry} />}
          </Form>
          {!user && (
            <p>
              <Link href={`/sign-in?next=/links/${token}`}>I have an account.</Link>
            </p>
          )}
        </>
      )}
      {purpose === "reset" && (
        <Form action={resetAction.bind(null, token)} button="Set the password">
          <NewPassword />
        </Form>
      )}
    </main>
  );
}
