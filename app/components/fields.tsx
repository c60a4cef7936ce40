import type { ComponentProps, ReactNode } from "react";

interface Labelled {
  label: string;
}

export function Field({ label, ...input }: Labelled & ComponentProps<"input">): ReactNode {
  return (
    <label>
      {label}
      <input required {...input} />
    </label>
  );
}

export function TextArea({ label, ...area }: Labelled & ComponentProps<"textarea">): ReactNode {
  return (
    <label>
      {label}
      <textarea required rows={3} {...area} />
    </label>
  );
}

export function Checkbox({ label, ...input }: Labelled & ComponentProps<"input">): ReactNode {
  return (
    <label className="tick">
      <input type="checkbox" {...input} /> {label}
    </label>
  );
}

/** `options` maps each value to the text that is shown for it. */
export function Select({
  label,
  options,
  ...select
}: Labelled & { options: Record<string, string> | [string, string][] } & ComponentProps<"select">): ReactNode {
  return (
    <label>
      {label}
      <select aria-label={label} {...select}>
        {(Array.isArray(options) ? options : Object.entries(options)).map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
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

export function NewAccount({ name, email }: { name?: string; email?: string | null }): ReactNode {
  return (
    <>
      <Field label="Name" name="name" autoComplete="name" defaultValue={name} />
      <Field label="E-mail" name="email" type="email" autoComplete="email" defaultValue={email ?? undefined} />
      <NewPassword />
    </>
  );
}
