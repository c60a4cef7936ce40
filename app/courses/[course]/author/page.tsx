import type { ReactNode } from "react";
import { Checkbox, Field, Select } from "@/app/components/fields";
import { Form } from "@/app/components/form";
import { Heading } from "@/app/components/heading";
import { asUser } from "@/app/session";
import { catalogueOf } from "@/course/assignments/catalogue";
import { listWorkspaces } from "@/course/authoring/workspaces";
import { KINDS } from "@/graders/questions/parts";
import { importGiftAction, startAction, uploadAction } from "./actions";
import { WorkspaceList } from "./workspace-list";

export default async function Author({ params }: { params: Promise<{ course: string }> }): Promise<ReactNode> {
  const { course } = await params;
  const [workspaces, originals] = await asUser((user) =>
    Promise.all([listWorkspaces(user, course), catalogueOf(user, course)]),
  );
  return (
    <main className="page">
      <Heading>Your own problems</Heading>
      {workspaces.length === 0 ? (
        <p className="muted">None yet. Start one below: the example verifies as it is.</p>
      ) : (
        <WorkspaceList course={course} workspaces={workspaces} />
      )}
      <h2>Start a problem</h2>
      <p className="muted">
        If you give a copy the id of its original, publishing makes a new version of that problem.
      </p>
      <Form inline action={startAction.bind(null, course)} button="Start">
        <Field label="Id" name="id" placeholder="once-flag" />
        <Select
          label="From"
          name="from"
          options={[
            ["", "New: code"],
            ...Object.entries({ ...KINDS, generated: "Generated question" }).map(([kind, name]): [string, string] => [
              `kind:${kind}`,
              `New: ${name.toLowerCase()}`,
            ]),
            ...originals.map(({ id, title }): [string, string] => [id, `Copy: ${title}`]),
          ]}
        />
      </Form>
      <h2>Upload a folder</h2>
      <Form inline action={uploadAction.bind(null, course)} button="Upload">
        <Field label="Zip of at most 1 MB" name="zip" type="file" accept=".zip" />
        <Checkbox label="Replace the files of a problem with the same id" name="replace" />
      </Form>
      <h2>Import questions from Moodle</h2>
      <Form inline action={importGiftAction.bind(null, course)} button="Import">
        <Field label="GIFT file" name="gift" type="file" />
        <Field label="Title of the new quiz" name="title" />
        <Field label="Encoding" name="encoding" required={false} placeholder="Detected" className="short" />
      </Form>
    </main>
  );
}
