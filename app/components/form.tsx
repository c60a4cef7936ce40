"use client";
import { createContext, type ReactNode, startTransition, useActionState, useEffect, useRef, useState } from "react";
import { useLeaveWarning } from "./use-leave-warning";

/** What a server action gives back for its form to show. */
export interface Outcome {
  error?: string;
  message?: string;
  warnings?: string[];
  /** A path of this site, which the form shows as a full link for copying. */
  link?: string;
  /** A file for the browser to download. */
  file?: { name: string; text: string };
}

interface Props {
  action: (data: FormData) => Promise<Outcome>;
  button: string;
  inline?: boolean;
  /** The message to show after the action has succeeded. */
  done?: string;
  /** The message to show while a slow action runs. */
  busy?: string;
  /** A question that the user must confirm before the action runs. A function gives one only if the fields need it. */
  confirm?: string | ((data: FormData) => string | undefined);
  /** Whether the fields are emptied after the action has succeeded. */
  clears?: boolean;
  /** Whether the form edits stored values. It then says when it has unsaved changes, and asks before they are lost. */
  isEditor?: boolean;
  /** Whether the action leads to another page, so that another form's unsaved changes are asked about first. */
  leaves?: boolean;
  children?: ReactNode;
}

export function download({ name, text }: NonNullable<Outcome["file"]>): void {
  const href = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
}

/**
 * Turns a network failure, or a refusal by a proxy or a rate limit, into an outcome. If it were thrown, the error page
 * would replace the form and lose the typed text.
 */
export function unreachable(error: unknown): Outcome {
  if (error instanceof TypeError) return { error: "The server cannot be reached. Try again." };
  // Redirects and the server's own faults have a digest, and are left for Next.js to handle.
  if (error instanceof Error && !("digest" in error)) return { error: error.message };
  throw error;
}

export function Alert({ children }: { children: string | undefined }): ReactNode {
  return (
    children && (
      <p role="alert" className="failed">
        {children}
      </p>
    )
  );
}

export function Warnings({ warnings }: Pick<Outcome, "warnings">): ReactNode {
  return [...new Set(warnings)].map((warning) => (
    <p key={warning} className="notice whole">
      {warning}
    </p>
  ));
}

/** Whether the enclosing form has unsaved edits. `report` tells it of one that fires no event, such as removing a row. */
export const Edits = createContext({ isEdited: false, report: (): void => {} });

export function Form({
  action,
  button,
  inline,
  done,
  busy,
  confirm,
  clears,
  isEditor = false,
  leaves,
  children,
}: Props): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  const focused = useRef<Element>(null);
  const [isEdited, setEdited] = useState(false);
  const [outcome, dispatch, pending] = useActionState(async (_: Outcome, data: FormData): Promise<Outcome> => {
    const result = await action(data).catch(unreachable);
    if (result.error) return result;
    if (result.file) download(result.file);
    if (clears) form.current?.reset();
    setEdited(false);
    return { message: done, ...result };
  }, {});
  const isUnsaved = isEdited && isEditor;
  useLeaveWarning(isUnsaved);
  useEffect(() => {
    // Disabling a field or the button took the focus from it.
    if (!pending && document.activeElement === document.body) (focused.current as HTMLElement | null)?.focus();
  }, [pending]);
  return (
    <form
      ref={form}
      className={inline ? "inline" : "stacked"}
      action={dispatch}
      onChange={() => setEdited(true)}
      onSubmit={(event) => {
        // Left to itself, React would empty the fields even when the answer is an error.
        event.preventDefault();
        focused.current = document.activeElement;
        const data = new FormData(event.currentTarget);
        const question = typeof confirm === "function" ? confirm(data) : confirm;
        if (!question || window.confirm(question)) startTransition(() => dispatch(data));
      }}
    >
      {/* An edit made while the action runs would not be in what was sent, and could then be wiped. */}
      <fieldset className="fields" disabled={pending && (isEditor || clears)}>
        <Edits value={{ isEdited, report: () => setEdited(true) }}>{children}</Edits>
      </fieldset>
      <div className={isEditor ? "save-bar" : "fields"}>
        <button type="submit" data-leaves={leaves} className={inline ? undefined : "primary"} disabled={pending}>
          {button}
        </button>
        {pending && busy && <p role="status">{busy}</p>}
        {pending && <span className="progress" />}
        <Alert>{pending ? undefined : outcome.error}</Alert>
        {isUnsaved && !pending && <p className="muted">There are unsaved changes.</p>}
        {outcome.message && !pending && !isEdited && (
          <p role="status" className="passed">
            {outcome.message}
          </p>
        )}
      </div>
      <Warnings warnings={outcome.warnings} />
      {outcome.link && (
        <input
          readOnly
          aria-label="Link"
          className="link"
          value={location.origin + outcome.link}
          onFocus={(event) => event.target.select()}
        />
      )}
    </form>
  );
}
