"use client";
// The form of every import: a file or pasted rows, what its columns hold, a preview, and the button that confirms it.
import { type ReactNode, useRef, useState, useTransition } from "react";
import type { TablePreview } from "../../course/roster/preview";
import { Field, Select, TextArea } from "./fields";
import { Alert, type Outcome, unreachable } from "./form";

type Reply<Preview> = Outcome & { preview?: Preview };
/** The fields that the user has chosen, by the column's number from 1. */
type Mapping = Record<string, string>;

interface Props<Preview> {
  /** Imports if the form has a `digest`, and otherwise previews. */
  action: (data: FormData) => Promise<Reply<Preview>>;
  /** An example of pasted rows. */
  placeholder: string;
  /** Fields on which the preview depends. */
  settings?: ReactNode;
  /** Fields that are needed only to confirm. They keep their text from one preview to the next. */
  confirmation?: ReactNode;
  changes: (preview: Preview) => ReactNode;
  isEmpty?: (preview: Preview) => boolean;
  /** What replaces the form after the import. */
  done: (preview: Preview) => ReactNode;
}

function Columns({
  preview: { columns, labels, obstacle },
  mapping,
  onChange,
}: {
  preview: TablePreview;
  mapping: Mapping;
  onChange: (mapping: Mapping) => void;
}): ReactNode {
  // Choosing a field for one column takes it away from any other column.
  const choose = (number: number, field: string): void =>
    onChange({
      ...Object.fromEntries(Object.entries(mapping).map(([other, own]) => [other, own === field ? "ignore" : own])),
      [number]: field,
    });
  const numbered = columns.map((column, index) => ({ ...column, number: index + 1 }));
  return (
    <details open={Boolean(obstacle) || Object.keys(mapping).length > 0 || columns.length <= 8}>
      <summary>Columns</summary>
      <div className="columns">
        {numbered.map(({ title, sample, field, number }) => (
          <div key={number}>
            <Select
              label={title}
              options={{ ignore: "Not read", ...labels }}
              value={field ?? "ignore"}
              onChange={(event) => choose(number, event.target.value)}
            />
            <div className="muted">{sample}</div>
          </div>
        ))}
      </div>
    </details>
  );
}

/** The rows that are left out, and then the warnings. */
export function Notices({ preview: { faults, warnings } }: { preview: TablePreview }): ReactNode {
  return [...new Set([...faults, ...warnings])].map((sentence) => (
    <p key={sentence} className="notice">
      {sentence}
    </p>
  ));
}

export function Importer<Preview extends TablePreview>({
  action,
  placeholder,
  settings,
  confirmation,
  changes,
  isEmpty,
  done,
}: Props<Preview>): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  const [{ error, preview, isImported }, setReply] = useState<Reply<Preview> & { isImported?: boolean }>({});
  const [mapping, setMapping] = useState<Mapping>({});
  const [pending, startTransition] = useTransition();

  const send = (columns: Mapping, digest?: string): void => {
    const data = new FormData(form.current as HTMLFormElement);
    for (const [number, field] of Object.entries(columns)) data.set(`column:${number}`, field);
    if (digest) data.set("digest", digest);
    setMapping(columns);
    startTransition(async () => {
      const reply: Reply<Preview> = await action(data).catch(unreachable);
      // A mapping that no preview shows could not be corrected.
      if (!digest && !reply.preview) setMapping({});
      setReply({ preview: digest ? preview : undefined, ...reply, isImported: Boolean(digest) && !reply.error });
    });
  };
  const startOver = (): void => {
    setReply({});
    setMapping({});
  };

  if (isImported && preview) return <p role="status">{done(preview)}</p>;
  const isReady = preview !== undefined && !preview.obstacle && !isEmpty?.(preview);
  return (
    <form
      ref={form}
      className="stacked"
      onSubmit={(event) => {
        event.preventDefault();
        send(mapping);
      }}
    >
      <div className="stacked" onChange={startOver}>
        <div className="inline">
          <Field label="File" name="file" type="file" required={false} />
          <Field label="Encoding, if names look wrong" name="encoding" required={false} placeholder="windows-1250" />
        </div>
        <TextArea label="Or paste rows" name="pasted" required={false} placeholder={placeholder} />
      </div>
      {settings && <div onChange={() => preview && send(mapping)}>{settings}</div>}
      <div>
        <button type="submit" disabled={pending}>
          Preview
        </button>
        {pending && <span className="progress" />}
      </div>
      {preview && <Columns preview={preview} mapping={mapping} onChange={send} />}
      <Alert>{preview?.obstacle}</Alert>
      {preview && (preview.obstacle ? <Notices preview={preview} /> : changes(preview))}
      {confirmation && <div hidden={!isReady}>{confirmation}</div>}
      {isReady && (
        <div>
          <button type="button" className="primary" disabled={pending} onClick={() => send(mapping, preview.digest)}>
            Import
          </button>
        </div>
      )}
      <Alert>{error}</Alert>
    </form>
  );
}
