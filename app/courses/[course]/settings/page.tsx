import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Field } from "@/app/components/fields";
import { Form } from "@/app/components/form";
import { Heading } from "@/app/components/heading";
import { ZoneField } from "@/app/components/zone-field";
import { asUser } from "@/app/session";
import { settingsOf } from "@/course/courses/settings";
import { settingsAction } from "./actions";

export default async function Settings(address: Address<"course">): Promise<ReactNode> {
  const { course } = await partsOf(address);
  const { title, zone, graceDays } = await asUser((user) => settingsOf(user, course));
  return (
    <main className="page">
      <Heading>Settings</Heading>
      <div className="narrow">
        <Form action={settingsAction.bind(null, course)} button="Save" done="Saved." isEditor>
          <Field label="Course title" name="title" defaultValue={title} />
          <ZoneField zone={zone} />
          <div className="muted">Changing the zone moves no deadline: each is then shown on the new clock.</div>
          <Field label="Grace days for each student" name="graceDays" inputMode="numeric" defaultValue={graceDays} />
          <div className="muted">Each assignment says how many of them can be spent on it.</div>
        </Form>
      </div>
    </main>
  );
}
