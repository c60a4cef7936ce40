import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Field, Select } from "@/app/components/fields";
import { Form } from "@/app/components/form";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { asUser } from "@/app/session";
import { authorize, may } from "@/course/access/authorize";
import { syllabusOf } from "@/course/assignments/syllabus";
import { counted } from "@/graders/report/wording";
import { addAssignmentAction, moveAssignmentAction } from "./actions";
import { Releases } from "./releases";

export default async function Assignments(address: Address<"course">): Promise<ReactNode> {
  const { course } = await partsOf(address);
  const [member, { assignments, warnings }] = await asUser((user) =>
    Promise.all([authorize(user, course, "review"), syllabusOf(user, course)]),
  );
  const manages = may(member, "manage");
  return (
    <main className="page">
      <Heading>Assignments</Heading>
      <p className="muted">
        Students see an assignment once it is released and its opening time has come. Its answers are the explanations,
        the hidden checks and the keys.
      </p>
      {assignments.map((assignment, index) => {
        const { id, title, format, released, opens, due, problems } = assignment;
        const outdated = problems.filter(({ isOutdated }) => isOutdated).length;
        const spoilers = warnings.filter(({ assignmentId }) => assignmentId === id);
        return (
          <section key={id} aria-label={title} className="assignment row">
            <div className="inline">
              <h2>{manages ? <Link href={`/courses/${course}/assignments/${id}`}>{title}</Link> : title}</h2>
              <Releases course={course} assignment={assignment} />
              {manages && index > 0 && (
                <Form inline action={moveAssignmentAction.bind(null, course, id)} button="Move up" />
              )}
            </div>
            <div className="muted">
              {format !== "homework" && <span className="badge">{format}</span>} {counted(problems.length, "problem")}
              {outdated > 0 && `, ${outdated} with a newer version`}. {opens && `Opens ${opens}.`}{" "}
              {due ? `Due ${due}.` : "No due time."}{" "}
              {format === "survey" && <Link href={`/courses/${course}/quizzes/${id}/results`}>Answers</Link>}
            </div>
            {spoilers.length > 0 && (
              <details open={released} className={released ? "notice" : undefined}>
                <summary>{released ? "It gives" : "Releasing it would give"} away work that is still open</summary>
                {spoilers.map(({ text }) => (
                  <div key={text}>{text}</div>
                ))}
              </details>
            )}
          </section>
        );
      })}
      {manages && (
        <div className="assignment">
          <Form inline action={addAssignmentAction.bind(null, course)} button="Create">
            <Field label="New assignment" name="title" />
            <Select
              label="Format"
              name="format"
              options={{ homework: "Homework", quiz: "Quiz", survey: "Survey or poll" }}
            />
          </Form>
        </div>
      )}
    </main>
  );
}
