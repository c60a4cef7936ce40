import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Select } from "@/app/components/fields";
import { Form } from "@/app/components/form";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { asUser } from "@/app/session";
import { removedProblems } from "@/course/assignments/contents";
import { policyForm } from "@/course/assignments/policy-form";
import { syllabusOf } from "@/course/assignments/syllabus";
import { deleteAssignmentAction, policyAction, reassignAction } from "../actions";
import { ReleaseButtons, ReleaseChip, Spoilers } from "../releases";
import { Extensions } from "./extensions";
import { Policy } from "./policy";
import { Problems } from "./problems";

export default async function Assignment(address: Address<"course" | "assignment">): Promise<ReactNode> {
  const { course, assignment: id } = await partsOf(address);
  const [form, assignments, removed] = await asUser((user) =>
    Promise.all([policyForm(user, course, id), syllabusOf(user, course), removedProblems(user, course)]),
  );
  const assignment = assignments.find((one) => one.id === id) ?? notFound();
  const { title, released } = assignment;
  const elsewhere = [
    ...removed.map(([slug, name]): [string, string] => [slug, `Removed: ${name} (${slug})`]),
    ...assignments
      .filter((other) => other !== assignment)
      .flatMap((other) => other.problems.map((one): [string, string] => [one.id, `${other.title}: ${one.title}`])),
  ];
  return (
    <main className="page medium">
      <div className="inline">
        <Heading>{title}</Heading>
        <ReleaseChip assignment={assignment} />
        <Link className="end" href={`/courses/${course}/homework/${id}`}>
          Try it as a student
        </Link>
        {assignment.format !== "survey" && <Link href={`/courses/${course}/marking/${id}`}>Divide the marking</Link>}
        <ReleaseButtons course={course} assignment={assignment} />
        {!released && (
          <Form
            inline
            action={deleteAssignmentAction.bind(null, course, id)}
            button="Delete"
            confirm={`Delete ${title} and its extensions? Its problems and their work stay.`}
          />
        )}
      </div>
      <Spoilers assignment={assignment} />
      {form.category !== undefined && (
        <p className="muted">
          {form.category ? `It counts under ${form.category}.` : "It is in no category, so it is not counted."}{" "}
          <Link href={`/courses/${course}/gradebook/weights`}>Change the weights or its category</Link>
        </p>
      )}
      <Form action={policyAction.bind(null, course, id)} button="Save" done="Saved." isEditor>
        <Problems course={course} assignment={assignment} />
        <Policy form={form} />
      </Form>
      <Extensions course={course} form={form} />
      {elsewhere.length > 0 && (
        <details className="panel">
          <summary>Move a problem here, with the work that students have done on it</summary>
          <Form
            inline
            action={reassignAction.bind(null, course, id)}
            button="Move it here"
            confirm={`Its submissions and marks will count in ${title} alone, by these dates. In a quiz, only answers given in that quiz count. Move it?`}
          >
            <Select label="Problem to move" name="problem" options={elsewhere} />
          </Form>
        </details>
      )}
    </main>
  );
}
