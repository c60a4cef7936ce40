import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Checkbox, Select } from "@/app/components/fields";
import { Form } from "@/app/components/form";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { asUser } from "@/app/session";
import { policyForm } from "@/course/assignments/policy-form";
import { syllabusOf } from "@/course/assignments/syllabus";
import { editAction } from "../../author/actions";
import {
  assignAction,
  deleteAssignmentAction,
  exportGiftAction,
  moveAction,
  pointsAction,
  unassignAction,
  updateAction,
} from "../actions";
import { Releases } from "../releases";
import { Extensions } from "./extensions";
import { Policy } from "./policy";

export default async function Assignment(address: Address<"course" | "assignment">): Promise<ReactNode> {
  const { course, assignment: id } = await partsOf(address);
  const [form, { assignments, unassigned }] = await asUser((user) =>
    Promise.all([policyForm(user, course, id), syllabusOf(user, course)]),
  );
  const assignment = assignments.find((one) => one.id === id) ?? notFound();
  const { title, format, problems, released } = assignment;
  return (
    <main className={format === "quiz" ? "page wide" : "page"}>
      <div className="inline">
        <Heading>{title}</Heading>
        <Releases course={course} assignment={assignment} />
        {!released && (
          <Form
            inline
            action={deleteAssignmentAction.bind(null, course, id)}
            button="Delete"
            confirm={`Delete ${title} and its extensions? Its problems and their work stay.`}
          />
        )}
      </div>
      <section aria-label="Problems" className="assignment">
        <h2>Problems</h2>
        {format === "quiz" && (
          <div className="muted">
            Give questions the same pool, and each attempt draws some of them. They then share their points.
          </div>
        )}
        {problems.length === 0 && <p className="muted">No problems yet. Add one from the bank, or write your own.</p>}
        {problems.map((problem, index) => (
          <div key={problem.id} className="inline row">
            <Link className="grow" href={`/courses/${course}/problems/${problem.id}`}>
              {problem.title}
            </Link>
            {problem.isOutdated && (
              <Form inline action={updateAction.bind(null, course, problem.id)} button="Use the newer version" />
            )}
            {index > 0 && <Form inline action={moveAction.bind(null, course, problem.id)} button="Move up" />}
            {format !== "survey" && problem.kind !== "note" && (
              <Form inline action={pointsAction.bind(null, course, problem.id)} button="Set points" done="Set.">
                <input
                  name="points"
                  aria-label={`Points for ${problem.title}`}
                  className="short"
                  inputMode="decimal"
                  defaultValue={problem.points}
                />
                <Checkbox label="Extra credit" name="extraCredit" defaultChecked={problem.extraCredit} />
                {format === "quiz" && problem.kind !== "code" && (
                  <>
                    <input
                      name="pool"
                      aria-label={`Pool of ${problem.title}`}
                      className="short"
                      placeholder="No pool"
                      defaultValue={problem.pool ?? ""}
                    />
                    <input
                      name="draw"
                      aria-label={`How many to draw with ${problem.title}`}
                      className="short"
                      placeholder="Draw 1"
                      defaultValue={problem.pool ? problem.draw : ""}
                    />
                  </>
                )}
              </Form>
            )}
            <Form inline action={editAction.bind(null, course, problem.id)} button="Edit" />
            <Form inline action={unassignAction.bind(null, course, problem.id)} button="Remove" />
          </div>
        ))}
        {unassigned.length > 0 && (
          <Form inline action={assignAction.bind(null, course, id)} button="Add">
            <Select
              label="Problem to add"
              name="problem"
              options={unassigned.map((problem): [string, string] => [problem.id, problem.title])}
            />
          </Form>
        )}
        {problems.some(({ kind }) => kind !== "code") && (
          <Form inline action={exportGiftAction.bind(null, course, id)} button="Export as GIFT" />
        )}
      </section>
      <Policy course={course} form={form} />
      <Extensions course={course} form={form} />
    </main>
  );
}
