"use client";
import { type ReactNode, useEffect, useId, useRef, useState } from "react";
import { Field } from "./fields";

/** A field for a time zone. Without `zone`, it starts with the browser's own zone. */
export function ZoneField({ zone }: { zone?: string }): ReactNode {
  const list = useId();
  const input = useRef<HTMLInputElement>(null);
  const [zones, setZones] = useState<string[]>([]);
  useEffect(() => {
    setZones(Intl.supportedValuesOf("timeZone"));
    if (!zone && input.current?.value === "UTC") input.current.value = Intl.DateTimeFormat().resolvedOptions().timeZone;
  }, [zone]);
  return (
    <>
      <Field ref={input} label="Time zone" name="zone" list={list} defaultValue={zone ?? "UTC"} autoComplete="off" />
      <datalist id={list}>
        {zones.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </>
  );
}
