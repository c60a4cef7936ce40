"use client";
import { AlertDialog } from "@base-ui/react/alert-dialog";
import { type ReactNode, useState } from "react";
import { Alert, type Outcome, unreachable } from "./form";

interface Props {
  /** What the button shows. */
  children: ReactNode;
  /** The accessible name, for a button whose text alone does not say which row it acts on. */
  label?: string;
  question: string;
  /** What will happen, and what will not. */
  consequences: string;
  /** The text of the button that agrees. */
  agree: string;
  disabled?: boolean;
  /** The dialog stays open if this gives an error. */
  action: () => Promise<Outcome> | Outcome;
}

/** A button that says what it will do, and asks first. */
export function ConfirmButton({ children, label, question, consequences, agree, disabled, action }: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const [isPending, setPending] = useState(false);
  const [error, setError] = useState<string>();
  const act = async (): Promise<void> => {
    if (isPending) return;
    setPending(true);
    const outcome = await Promise.resolve(action())
      .catch(unreachable)
      .finally(() => setPending(false));
    setError(outcome.error);
    if (!outcome.error) setOpen(false);
  };
  return (
    <AlertDialog.Root
      open={isOpen}
      onOpenChange={(opens) => {
        setOpen(opens && !disabled);
        setError(undefined);
      }}
    >
      {/* The focus comes back here afterwards, which it could not if the button were truly disabled by then. */}
      <AlertDialog.Trigger aria-label={label} aria-disabled={disabled}>
        {children}
      </AlertDialog.Trigger>
      <AlertDialog.Portal>
        <AlertDialog.Backdrop className="backdrop" />
        <AlertDialog.Popup className="dialog stacked">
          <AlertDialog.Title>{question}</AlertDialog.Title>
          <AlertDialog.Description>{consequences}</AlertDialog.Description>
          <Alert>{error}</Alert>
          <div className="inline answers">
            <AlertDialog.Close>Cancel</AlertDialog.Close>
            <button type="button" className="primary" aria-disabled={isPending} onClick={act}>
              {agree}
            </button>
          </div>
        </AlertDialog.Popup>
      </AlertDialog.Portal>
    </AlertDialog.Root>
  );
}
