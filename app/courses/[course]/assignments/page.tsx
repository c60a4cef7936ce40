import Link from "next/link";
import type { ReactNode } from "react";
import { Field, Form } from "@/app/components/form";
import { asUser } from "@/app/session";
import { authorize, may } from "@/course/access";
import { syllabusOf } from "@/course/assignments/read";
import { addAssignmentAction, assignAction, moveAction, releaseAction, unassignAction, updateAction } from "./actions";

export default async function Assignments({ params }: { params: Promise<{ course: string }> }): Promise<ReactNode> {
  const { course } = await params;
  const [role, { assignments, unassigned, warnings }] = await asUser((user) =>
    Promise.all([authorize(user, course, "review"), syllabusOf(user, course)]),
  );
  const manages = may(role, "manage");
  return (
    <main className="page">
      <h1>Assignments</h1>
      <p className="muted">
        Students see an assignment once it is released. Its answers are the explanations and the hidden checks.
      </p>
      {warnings.map((warning) => (
        <p key={warning} className="notice">
          {warning}
        </p>
      ))}
      {assignments.map(({ id, title, released, answersReleased, problems }) => (
        <section key={id} aria-label={title} className="assignment">
          <div className="inline">
            <h2>{title}</h2>
            <span className="muted grow">
              {released ? "Released" : "Not released"}
              {answersReleased && ", with answers"}
            </span>
            <Form
              inline
              action={releaseAction.bind(null, course, id, "problems", !released)}
              button={released ? "Withdraw" : "Release"}
            />
            <Form
              inline
              action={releaseAction.bind(null, course, id, "answers", !answersReleased)}
              button={answersReleased ? "Hide answers" : "Release answers"}
            />
          </div>
          {problems.length === 0 && <p className="muted">No problems yet. Add one from the bank, or write your own.</p>}
          {problems.map((problem, index) => (
            <div key={problem.id} className="inline row">
              <Link className="grow" href={`/courses/${course}/problems/${problem.id}`} prefetch={false}>
                {problem.title}
              </Link>
              {manages && problem.isOutdated && (
                <Form inline action={updateAction.bind(null, course, problem.id)} button="Use the newer version" />
              )}
              {manages && index > 0 && (
                <Form inline action={moveAction.bind(null, course, problem.id)} button="Move up" />
              )}
              {manages && <Form inline action={unassignAction.bind(null, course, problem.id)} button="Remove" />}
            </div>
          ))}
          {manages && unassigned.length > 0 && (
            <Form inline action={assignAction.bind(null, course, id)} button="Add">
              <select name="problem" aria-label="Problem to add">
                {unassigned.map((problem) => (
                  <option key={problem.id} value={problem.id}>
                    {problem.title}
                  </option>
                ))}
              </select>
            </Form>
          )}
        </section>
      ))}
      {manages && (
        <section className="assignment">
          <Form inline action={addAssignmentAction.bind(null, course)} button="Create">
            <Field label="New assignment" name="title" />
          </Form>
        </section>
      )}
    </main>
  );
}
