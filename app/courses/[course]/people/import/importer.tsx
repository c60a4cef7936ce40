"use client";
import { type ReactNode, useRef, useState, useTransition } from "react";
import { Checkbox, Field, Select, TextArea } from "@/app/components/fields";
import { Alert, unreachable } from "@/app/components/form";
import { Link } from "@/app/components/link";
import type { Field as RosterField } from "@/course/roster/columns";
import { rosterAction } from "../actions";
import { Changes } from "./changes";

const FIELDS: Record<RosterField | "ignore", string> = {
  ignore: "Not read",
  name: "Full name",
  firstName: "First name",
  lastName: "Last name",
  email: "E-mail",
  studentId: "Student id",
  login: "Login",
  section: "Section",
  role: "Role",
};

type Reply = Awaited<ReturnType<typeof rosterAction>> & { isImported?: boolean };

export function Importer({ course }: { course: string }): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  const [{ error, preview, isImported }, setReply] = useState<Reply>({});
  const [mapping, setMapping] = useState<Record<string, string>>({});
  const [pending, startTransition] = useTransition();

  const send = (columns: typeof mapping, digest?: string): void => {
    const data = new FormData(form.current as HTMLFormElement);
    for (const [number, field] of Object.entries(columns)) data.set(`column:${number}`, field);
    if (digest) data.set("digest", digest);
    setMapping(columns);
    startTransition(async () => {
      const reply = await rosterAction(course, data).catch(unreachable);
      setReply({ preview: digest ? preview : undefined, ...reply, isImported: Boolean(digest) && !reply.error });
    });
  };
  // Choosing a field for one column takes it away from any other column.
  const choose = (number: number, field: string): void =>
    send({
      ...Object.fromEntries(Object.entries(mapping).map(([other, own]) => [other, own === field ? "ignore" : own])),
      [number]: field,
    });

  if (isImported && preview) {
    return (
      <p role="status">
        Imported: {preview.added.length} added and {preview.changed.length} changed.{" "}
        <Link href={`/courses/${course}/people`}>Hand out their invitations.</Link>
      </p>
    );
  }
  const columns = preview?.columns.map((column, index) => ({ ...column, number: index + 1 })) ?? [];
  return (
    <form
      ref={form}
      className="stacked"
      onSubmit={(event) => {
        event.preventDefault();
        send({});
      }}
    >
      <div className="stacked" onChange={() => setReply({})}>
        <div className="inline">
          <Field label="File" name="file" type="file" required={false} />
          <Field label="Encoding, if names look wrong" name="encoding" required={false} placeholder="windows-1250" />
        </div>
        <TextArea label="Or paste rows" name="pasted" required={false} placeholder="Name <name@example.edu>" />
      </div>
      <div>
        <button type="submit" disabled={pending}>
          Preview
        </button>
      </div>
      {preview && (
        <details open={Boolean(preview.obstacle) || Object.keys(mapping).length > 0 || columns.length <= 8}>
          <summary>Columns</summary>
          <div className="columns">
            {columns.map(({ title, sample, field, number }) => (
              <div key={number}>
                <Select
                  label={title}
                  options={FIELDS}
                  value={field ?? "ignore"}
                  onChange={(event) => choose(number, event.target.value)}
                />
                <div className="muted">{sample}</div>
              </div>
            ))}
          </div>
        </details>
      )}
      <Alert>{preview?.obstacle}</Alert>
      {preview && !preview.obstacle && (
        <>
          <Changes preview={preview} />
          {preview.absent.length > 0 && (
            <Checkbox
              name="drop"
              label={`Drop the ${preview.absent.length} who are not in this roster. Their work stays.`}
            />
          )}
          <div>
            <button type="button" className="primary" disabled={pending} onClick={() => send(mapping, preview.digest)}>
              Import
            </button>
          </div>
        </>
      )}
      <Alert>{error}</Alert>
    </form>
  );
}
