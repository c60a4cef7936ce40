import type { ReactNode } from "react";
import { Heading } from "@/app/components/heading";
import { allCourses } from "@/course/courses/create";
import { Checkbox, Field } from "../components/fields";
import { Form } from "../components/form";
import { ZoneField } from "../components/zone-field";
import { asUser } from "../session";
import { copyCourseAction, createCourseAction, inviteInstructorAction } from "./actions";

export default async function Administration(): Promise<ReactNode> {
  const courses = await asUser(allCourses);
  return (
    <main className="page">
      <Heading>Courses</Heading>
      {courses.map(({ id, title, zone, instructors }) => (
        <section key={id} aria-label={title} className="assignment">
          <h2>{title}</h2>
          <div className="muted">
            {zone}. {instructors.length > 0 ? `Taught by ${instructors.join(", ")}.` : "No instructor yet: invite one."}
          </div>
          <Form inline action={inviteInstructorAction.bind(null, id)} button="Invite an instructor" />
          <details>
            <summary>Copy for a new term</summary>
            <p className="muted">
              The copy has the instructors, assignments, problems and rubrics, and no students. Each date keeps its time
              of day. Whole weeks, such as 364 days, also keep its weekday.
            </p>
            <Form inline action={copyCourseAction.bind(null, id)} button="Copy" done="Copied." clears>
              <Field label="Title of the copy" name="title" />
              <Field label="Shift dates by days" name="days" inputMode="numeric" defaultValue="364" className="short" />
            </Form>
          </details>
        </section>
      ))}
      <section aria-label="New course" className="panel narrow">
        <h2>New course</h2>
        <Form action={createCourseAction} button="Create the course">
          <Field label="Course title" name="title" />
          <ZoneField />
          <Checkbox label="I teach it myself" name="teaches" />
          <Checkbox label="Open the ready assignments now" name="released" />
        </Form>
      </section>
    </main>
  );
}
