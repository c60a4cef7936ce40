"use client";
import type { ReactNode } from "react";
import { ActionButton } from "@/app/components/action-button";
import { Field } from "@/app/components/fields";
import { closeCalendarAction, renewCalendarAction } from "./actions";

export function CalendarAddress({ url }: { url: string | undefined }): ReactNode {
  return (
    <>
      <p className="muted">
        Subscribe to a private address in your calendar program, and it shows your deadlines with your extensions.
        Anyone who has the address can read them.
      </p>
      {url && <Field label="Calendar address" readOnly value={url} onFocus={({ target }) => target.select()} />}
      <div className="inline">
        <ActionButton
          action={renewCalendarAction}
          confirm={url && "Replace the address? Calendars that use the present one will stop getting your deadlines."}
        >
          {url ? "Replace the address" : "Make an address"}
        </ActionButton>
        {url && (
          <ActionButton action={closeCalendarAction} confirm="Turn the feed off? Its address will stop working.">
            Turn the feed off
          </ActionButton>
        )}
      </div>
    </>
  );
}
