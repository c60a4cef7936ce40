"use client";
import { type ReactNode, useMemo, useState } from "react";
import { Checkbox, Field } from "@/app/components/fields";
import type { StudentChoice } from "@/course/assignments/choices";
import { matches, sectionsOf } from "@/course/people/search";
import { counted } from "@/graders/report/wording";

/** A longer list would push the rest of the form out of sight. The filter finds the others. */
const MAX_SHOWN = 30;

function labelOf({ name, email, studentId, login }: StudentChoice): string {
  const key = email ?? studentId ?? login;
  return key ? `${name} (${key})` : name;
}

/** A student stays ticked while the filter hides them. */
export function StudentPicker({ students }: { students: StudentChoice[] }): ReactNode {
  const [filter, setFilter] = useState("");
  const [isTickedOnly, setTickedOnly] = useState(false);
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  const found = useMemo(
    () => students.filter((one) => matches(one, { person: filter }) || sectionsOf(one).includes(filter.trim())),
    [students, filter],
  );
  const listed = isTickedOnly ? found.filter(({ id }) => ticked.has(id)) : found;
  const shown = listed.slice(0, isTickedOnly ? undefined : MAX_SHOWN);
  const tick = (some: StudentChoice[], isTicked: boolean): void => {
    const ids = new Set(some.map(({ id }) => id));
    setTicked(new Set(isTicked ? [...ticked, ...ids] : [...ticked].filter((id) => !ids.has(id))));
  };
  return (
    <>
      <input type="hidden" name="students" value={[...ticked].join(" ")} />
      <Field
        label="Filter by name, address, id, login or section"
        type="search"
        required={false}
        value={filter}
        onChange={(event) => setFilter(event.target.value)}
        // Enter would send the whole form.
        onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
      />
      <div className="inline">
        <button type="button" disabled={listed.length === 0} onClick={() => tick(listed, true)}>
          Tick all {listed.length}
        </button>
        <button type="button" disabled={ticked.size === 0} onClick={() => setTicked(new Set())}>
          Untick all
        </button>
        <Checkbox
          label="Show only the ticked"
          checked={isTickedOnly}
          onChange={(event) => setTickedOnly(event.target.checked)}
        />
        <span className="muted end" aria-live="polite">
          {counted(ticked.size, "student")} ticked
        </span>
      </div>
      <div className="halves">
        {shown.map((one) => (
          <Checkbox
            key={one.id}
            label={labelOf(one)}
            checked={ticked.has(one.id)}
            onChange={(event) => tick([one], event.target.checked)}
          />
        ))}
      </div>
      {listed.length === 0 && <p className="muted">No student matches. Change the filter.</p>}
      {listed.length > shown.length && (
        <p className="muted">And {listed.length - shown.length} more. Type in the filter to find them.</p>
      )}
    </>
  );
}
