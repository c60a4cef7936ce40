"use client";
import type { ReactNode } from "react";
import { Field } from "./fields";
import { Form, type Outcome } from "./form";

interface Props {
  action: (data: FormData) => Promise<Outcome>;
  /** What the problem is worth. */
  points: number;
  override: string;
  reason: string;
  inline?: boolean;
}

export function OverrideForm({ action, points, override, reason, inline }: Props): ReactNode {
  const questionFor = (data: FormData): string | undefined => {
    const typed = Number(String(data.get("override")).replace(",", "."));
    return typed > points ? `The problem is worth ${points}. Give ${typed} all the same?` : undefined;
  };
  return (
    <Form inline={inline} action={action} button="Save the override" confirm={questionFor}>
      <Field
        label="Points"
        name="override"
        required={false}
        inputMode="decimal"
        defaultValue={override}
        placeholder={`Out of ${points}, or empty for none`}
      />
      <Field label="Reason, which the student sees" name="reason" required={false} defaultValue={reason} />
    </Form>
  );
}
