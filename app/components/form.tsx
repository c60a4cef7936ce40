"use client";
import { type ReactNode, startTransition, useActionState, useRef } from "react";

export interface Outcome {
  error?: string;
  message?: string;
  warnings?: string[];
  /** A path to show in full, for copying. */
  link?: string;
  file?: { name: string; text: string };
}

interface Props {
  action: (data: FormData) => Promise<Outcome>;
  button: string;
  inline?: boolean;
  /** What it says after it has worked. */
  done?: string;
  /** What it says while it works, if that takes long. */
  busy?: string;
  /** A question that must be answered first. */
  confirm?: string;
  /** Whether the fields are emptied after it has worked. */
  clears?: boolean;
  children?: ReactNode;
}

function save({ name, text }: NonNullable<Outcome["file"]>): void {
  const href = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
}

/** An action that does not get through, or that a proxy or a limit turns down, must not take the typed text with it. */
export function unreachable(error: unknown): Outcome {
  if (error instanceof TypeError) return { error: "The server cannot be reached. Try again." };
  // Redirects and the server's own faults have a digest.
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

export function Form({ action, button, inline, done, busy, confirm, clears, children }: Props): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  const [outcome, dispatch, pending] = useActionState(async (_: Outcome, data: FormData): Promise<Outcome> => {
    const result = await action(data).catch(unreachable);
    if (result.error) return result;
    if (result.file) save(result.file);
    if (clears) form.current?.reset();
    return { message: done, ...result };
  }, {});
  return (
    <form
      ref={form}
      className={inline ? "inline" : "stacked"}
      action={dispatch}
      onSubmit={(event) => {
        // Left to itself, React would empty the fields even when the answer is an error.
        event.preventDefault();
        const data = new FormData(event.currentTarget);
        if (!confirm || window.confirm(confirm)) startTransition(() => dispatch(data));
      }}
    >
      {children}
      <button type="submit" className={inline ? undefined : "primary"} disabled={pending}>
        {button}
      </button>
      {pending && busy && <p role="status">{busy}</p>}
      {pending && <span className="progress" />}
      <Alert>{pending ? undefined : outcome.error}</Alert>
      {outcome.message && !pending && (
        <p role="status" className="passed">
          {outcome.message}
        </p>
      )}
      {[...new Set(outcome.warnings)].map((warning) => (
        <p key={warning} className="notice whole">
          {warning}
        </p>
      ))}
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
