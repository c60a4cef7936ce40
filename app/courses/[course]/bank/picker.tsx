"use client";
import { type ReactNode, useState } from "react";
import { ActionButton } from "@/app/components/action-button";
import { Field, Select } from "@/app/components/fields";
import { Form } from "@/app/components/form";
import { Table } from "@/app/components/lists";
import type { CatalogueEntry } from "@/course/assignments/catalogue";
import { KINDS } from "@/graders/questions/parts";
import { counted } from "@/graders/report/wording";
import { addProblemsAction, tryAction } from "../assignments/actions";

const KIND_NAMES: Record<CatalogueEntry["kind"], string> = { code: "Code", generated: "Generated", ...KINDS };
const NO_FILTER = { search: "", topic: "", kind: "", difficulty: "" };

function matches(entry: CatalogueEntry, { search, ...chosen }: typeof NO_FILTER): boolean {
  const text = `${entry.id} ${entry.title} ${entry.summary}`.toLowerCase();
  const words = search.toLowerCase().split(/\s+/);
  return (
    words.every((word) => text.includes(word)) &&
    Object.entries(chosen).every(([key, value]) => !value || entry[key as keyof typeof chosen] === value)
  );
}

interface Props {
  course: string;
  entries: CatalogueEntry[];
  /** Pairs of an id and a title. */
  assignments: [string, string][];
  /** The assignment that is chosen at first, or an empty string. */
  initial: string;
}

/** Filters the problems in the browser, so that ticks last from one filter to the next. */
export function Picker({ course, entries, assignments, initial }: Props): ReactNode {
  const [filter, setFilter] = useState(NO_FILTER);
  const [target, setTarget] = useState(initial);
  const [ticked, setTicked] = useState<string[]>([]);
  const shown = entries.filter((entry) => matches(entry, filter));
  const isInTarget = (entry: CatalogueEntry): boolean => entry.assignments.some(({ id }) => id === target);
  const toAdd = ticked.filter((id) => !entries.some((entry) => entry.id === id && isInTarget(entry)));
  const choice = (
    key: "topic" | "kind" | "difficulty",
    label: string,
    names: Record<string, string> = {},
  ): ReactNode => (
    <Select
      label={label}
      value={filter[key]}
      onChange={(event) => setFilter({ ...filter, [key]: event.target.value })}
      options={[
        ["", "Any"],
        ...[...new Set(entries.map((entry) => entry[key]))].map((value): [string, string] => [
          value,
          Object.hasOwn(names, value) ? (names[value] as string) : value,
        ]),
      ]}
    />
  );
  return (
    <div className="controls">
      <search className="inline">
        <Field
          label="Search"
          type="search"
          required={false}
          value={filter.search}
          onChange={(event) => setFilter({ ...filter, search: event.target.value })}
        />
        {choice("topic", "Topic")}
        {choice("kind", "Kind", KIND_NAMES)}
        {choice("difficulty", "Difficulty")}
      </search>
      <p role="status" className="muted">
        {shown.length > 0 ? `${counted(shown.length, "problem")}.` : "No problem matches. Clear a filter."}
      </p>
      <Table label="Bank" heads={["Problem", "Kind", "Difficulty", "In", "Actions"]}>
        {shown.map((entry) => (
          <tr key={entry.id}>
            <td className="lead">
              <label className="tick">
                <input
                  type="checkbox"
                  value={entry.id}
                  disabled={isInTarget(entry)}
                  checked={isInTarget(entry) || ticked.includes(entry.id)}
                  onChange={({ target: box }) =>
                    setTicked(box.checked ? [...ticked, entry.id] : ticked.filter((id) => id !== entry.id))
                  }
                />
                <strong>{entry.title}</strong>
              </label>
              <div className="muted">
                {entry.isOwn && <span className="badge">yours</span>}{" "}
                {entry.summary !== `${KIND_NAMES[entry.kind]}.` && entry.summary}
              </div>
            </td>
            <td>{KIND_NAMES[entry.kind]}</td>
            <td>{entry.difficulty}</td>
            <td className="muted">{entry.assignments.map(({ title }) => title).join(", ")}</td>
            <td>
              <ActionButton action={() => tryAction(course, entry.id)} label={`Try ${entry.title}`}>
                Try
              </ActionButton>
            </td>
          </tr>
        ))}
      </Table>
      <div className="save-bar">
        <Form inline action={addProblemsAction.bind(null, course)} button={`Add ${counted(toAdd.length, "problem")}`}>
          {toAdd.map((id) => (
            <input key={id} type="hidden" name="problem" value={id} />
          ))}
          <Select
            label="Assignment"
            name="assignment"
            value={target}
            onChange={(event) => setTarget(event.target.value)}
            options={[["", "Choose an assignment"], ...assignments]}
          />
        </Form>
      </div>
    </div>
  );
}
