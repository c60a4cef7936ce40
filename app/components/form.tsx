"use client";
import { type InputHTMLAttributes, type ReactNode, startTransition, useActionState } from "react";

export interface Outcome {
  error?: string;
  link?: string;
}

interface Props {
  action: (data: FormData) => Promise<Outcome>;
  button: string;
  inline?: boolean;
  children?: ReactNode;
}

export function Form({ action, button, inline, children }: Props): ReactNode {
  const [outcome, dispatch, pending] = useActionState((_: Outcome, data: FormData) => action(data), {});
  return (
    <form
      className={inline ? "inline" : "stacked"}
      action={dispatch}
      onSubmit={(event) => {
        // Left to itself, React would empty the fields even when the answer is an error.
        event.preventDefault();
        const data = new FormData(event.currentTarget);
        startTransition(() => dispatch(data));
      }}
    >
      {children}
      <button type="submit" className={inline ? undefined : "primary"} disabled={pending}>
        {button}
      </button>
      {outcome.error && (
        <p role="alert" className="failed">
          {outcome.error}
        </p>
      )}
      {outcome.link && <input readOnly aria-label="Link" className="link" value={location.origin + outcome.link} />}
    </form>
  );
}

export function Field({ label, ...input }: { label: string } & InputHTMLAttributes<HTMLInputElement>): ReactNode {
  return (
    <label>
      {label}
      <input required {...input} />
    </label>
  );
}

export function NewPassword(): ReactNode {
  return (
    <Field
      label="Password"
      name="password"
      type="password"
      minLength={8}
      autoComplete="new-password"
      placeholder="At least 8 characters"
    />
  );
}

export function NewAccount(): ReactNode {
  return (
    <>
      <Field label="Name" name="name" autoComplete="name" />
      <Field label="E-mail" name="email" type="email" autoComplete="email" />
      <NewPassword />
    </>
  );
}
