import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Checkbox, TextArea } from "@/app/components/fields";
import { Form } from "@/app/components/form";
import { Heading } from "@/app/components/heading";
import { Stamped } from "@/app/components/stamped";
import { asUser } from "@/app/session";
import { schemeForm } from "@/course/grades/scheme";
import { schemeAction } from "./actions";
import { Categories } from "./categories";

export default async function Grading(address: Address<"course">): Promise<ReactNode> {
  const { course } = await partsOf(address);
  const { categories, assignments, letters, lettersShown, stamp } = await asUser((user) => schemeForm(user, course));
  return (
    <main className="page">
      <Heading>Weights and letters</Heading>
      <Form action={schemeAction.bind(null, course)} button="Save" done="Saved." isEditor>
        <Stamped stamp={stamp}>
          <div className="stacked">
            <Categories categories={categories} assignments={assignments} />
            <section aria-label="Letter grades" className="panel stacked">
              <h2>Letter grades</h2>
              <div className="narrow">
                <TextArea
                  label="A line for each letter, with its lowest percentage. Leave it empty for no letters."
                  name="letters"
                  required={false}
                  rows={6}
                  placeholder={"A 90\nB 80\nC 70\nD 60\nF 0"}
                  defaultValue={letters}
                />
              </div>
              <Checkbox label="Show students their letter" name="lettersShown" defaultChecked={lettersShown} />
            </section>
          </div>
        </Stamped>
      </Form>
    </main>
  );
}
