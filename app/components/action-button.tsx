"use client";
import { type ReactNode, startTransition, useActionState } from "react";
import { Alert, download, type Outcome, unreachable, Warnings } from "./form";

interface Props {
  action: () => Promise<Outcome>;
  /** The accessible name, for a button whose text alone does not say which row it acts on. */
  label?: string;
  /** A question that the user must confirm before the action runs. */
  confirm?: string;
  /** Whether the action leads to another page. */
  leaves?: boolean;
  /** What to ask first if a form on the page has unsaved changes, which the action would not heed. */
  ifUnsaved?: string;
  children: ReactNode;
}

/** Runs a server action from inside a form, without sending that form or touching its fields. */
export function ActionButton({ action, label, confirm, leaves, ifUnsaved, children }: Props): ReactNode {
  const [outcome, dispatch, pending] = useActionState(async (): Promise<Outcome> => {
    const result = await action().catch(unreachable);
    if (result.file) download(result.file);
    return result;
  }, {});
  return (
    <>
      <button
        type="button"
        aria-label={label}
        data-leaves={leaves}
        data-if-unsaved={ifUnsaved}
        disabled={pending}
        onClick={() => (!confirm || window.confirm(confirm)) && startTransition(dispatch)}
      >
        {children}
      </button>
      {pending && <span className="progress" />}
      <Alert>{pending ? undefined : outcome.error}</Alert>
      <Warnings warnings={outcome.warnings} />
    </>
  );
}
