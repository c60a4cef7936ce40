import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Field, Select } from "@/app/components/fields";
import { Form } from "@/app/components/form";
import { Heading } from "@/app/components/heading";
import { asUser } from "@/app/session";
import { authorize, may } from "@/course/access/authorize";
import { syllabusOf } from "@/course/assignments/syllabus";
import { addAssignmentAction, datesAction } from "./actions";
import { DateTable } from "./date-table";

export default async function Assignments(address: Address<"course">): Promise<ReactNode> {
  const { course } = await partsOf(address);
  const [member, assignments] = await asUser((user) =>
    Promise.all([authorize(user, course, "review"), syllabusOf(user, course)]),
  );
  const manages = may(member, "manage");
  const table = <DateTable course={course} assignments={assignments} manages={manages} />;
  return (
    <main className="page wide">
      <div className="inline spread">
        <Heading>Assignments</Heading>
        {manages && (
          <Form inline action={addAssignmentAction.bind(null, course)} button="Create" leaves>
            <Field label="New assignment" name="title" />
            <Select
              label="Format"
              name="format"
              options={{ homework: "Homework", quiz: "Quiz", survey: "Survey or poll" }}
            />
          </Form>
        )}
      </div>
      <p className="muted">
        Students see an assignment once it is released and its opening time has come. Its answers are the explanations,
        the hidden checks and the keys. Work is late after the due time, and refused after the closing time. Times are
        in {member.zone}.
      </p>
      {assignments.length === 0 ? (
        <p className="empty">There is no assignment. An instructor can create one on this page.</p>
      ) : manages ? (
        <Form action={datesAction.bind(null, course)} button="Save the dates" done="Saved." isEditor>
          <input type="hidden" name="zone" value={member.zone} />
          {table}
        </Form>
      ) : (
        table
      )}
    </main>
  );
}
