import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Checkbox, Field, Select } from "@/app/components/fields";
import { Form } from "@/app/components/form";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { asUser } from "@/app/session";
import { assignmentChoices, studentChoices } from "@/course/assignments/choices";
import { sectionsAmong } from "@/course/people/search";
import { Dates } from "../[assignment]/policy";
import { extendSeveralAction } from "./actions";
import { StudentPicker } from "./students";
import { Times } from "./times";

const EXCUSED = { "": "No change", yes: "Yes", no: "No" };

function Part({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className="panel stacked" aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

export default async function ExtendSeveral(address: Address<"course">): Promise<ReactNode> {
  const { course, query } = await partsOf(address);
  const [{ zone, assignments }, students] = await asUser((user) =>
    Promise.all([assignmentChoices(user, course), studentChoices(user, course)]),
  );
  const sections = sectionsAmong(students);
  const path = `/courses/${course}`;
  return (
    <main className="page">
      <Heading>Extend several at once</Heading>
      <p className="muted">
        Everyone you tick gets the extension in every assignment you tick. For different times for each student,{" "}
        <Link href={`${path}/gradebook/import?kind=extensions`}>import a file</Link>.
      </p>
      <Form action={extendSeveralAction.bind(null, course)} button="Grant">
        {sections.length > 0 && (
          <Part title="Sections">
            <div className="columns">
              {sections.map((name) => (
                <Checkbox key={name} label={name} name="section" value={name} />
              ))}
            </div>
          </Part>
        )}
        <Part title="Students">
          {students.length > 0 ? (
            <StudentPicker students={students} />
          ) : (
            <Link href={`${path}/people`}>There are no students yet. Add some.</Link>
          )}
        </Part>
        <Part title="Assignments">
          <div className="halves">
            {assignments.map(({ id, title, deadline }) => (
              <Checkbox
                key={id}
                label={`${title} (${deadline ?? "no deadline"})`}
                name="assignment"
                value={id}
                defaultChecked={id === query.assignment}
              />
            ))}
          </div>
          {assignments.length === 0 && (
            <Link href={`${path}/assignments`}>There are no assignments yet. Create one.</Link>
          )}
        </Part>
        <Part title="Extension">
          <span className="muted">
            What you leave blank stays as it is in the extensions that they already have. Times are in {zone}.
          </span>
          <Times>
            <Dates zone={zone} />
          </Times>
          <div className="thirds">
            <Field label="Extra attempts" name="extraAttempts" inputMode="numeric" required={false} />
            <Field label="Extra minutes, in quizzes" name="extraMinutes" inputMode="numeric" required={false} />
            <Select label="Excused" name="excused" options={EXCUSED} />
          </div>
        </Part>
      </Form>
    </main>
  );
}
