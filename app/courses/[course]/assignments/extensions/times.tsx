"use client";
import { type ReactNode, useState } from "react";
import { Checkbox, Field, Select } from "@/app/components/fields";

const WAYS = { days: "Some days later than each assignment's own", fixed: "The same times for all" };

/** Shows either a number of days or `children`, which are the fields for fixed times. Only what is shown is sent. */
export function Times({ children }: { children: ReactNode }): ReactNode {
  const [way, setWay] = useState("days");
  const only = (own: string): { hidden: boolean; disabled: boolean } => ({
    hidden: way !== own,
    disabled: way !== own,
  });
  return (
    <>
      <Select label="Times" options={WAYS} value={way} onChange={(event) => setWay(event.target.value)} />
      <fieldset {...only("days")}>
        <div className="thirds">
          <Field label="Days later" name="days" inputMode="numeric" required={false} />
          <Checkbox label="Open later too" name="opensLater" />
        </div>
      </fieldset>
      <fieldset {...only("fixed")}>
        <div className="thirds">{children}</div>
      </fieldset>
    </>
  );
}
