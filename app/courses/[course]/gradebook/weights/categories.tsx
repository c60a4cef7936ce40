"use client";
import { type ReactNode, useContext, useRef, useState } from "react";
import { Select } from "@/app/components/fields";
import { Edits } from "@/app/components/form";
import { Table } from "@/app/components/lists";
import { sumOf } from "@/course/formats/points";
import type { SchemeForm } from "@/course/grades/scheme";

type Row = Record<"id" | "title" | "weight" | "dropLowest", string>;

const LABELS = { title: "Title", weight: "Weight", dropLowest: "Lowest dropped" };

/** Edits the categories and each assignment's category together, so that a new one can be chosen before it is saved. */
export function Categories({ categories, assignments }: Pick<SchemeForm, "categories" | "assignments">): ReactNode {
  const [rows, setRows] = useState<Row[]>(
    categories.map((one) => ({ ...one, weight: String(one.weight), dropLowest: String(one.dropLowest) })),
  );
  const added = useRef(0);
  const edits = useContext(Edits);
  const change = (next: Row[]): void => {
    setRows(next);
    edits.report();
  };
  const cell = (row: Row, key: keyof typeof LABELS, number: number): ReactNode => (
    <td>
      <input
        name={`${key}:${row.id}`}
        aria-label={`${LABELS[key]} of category ${number}`}
        className={key === "title" ? undefined : "short"}
        inputMode={key === "title" ? undefined : "decimal"}
        value={row[key]}
        onChange={({ target }) => change(rows.map((one) => (one === row ? { ...row, [key]: target.value } : one)))}
      />
    </td>
  );
  const total = sumOf(rows, ({ weight }) => Number.parseFloat(weight.replace(",", ".")) || 0);
  const options = rows.map(({ id, title }): [string, string] => [id, title]);
  return (
    <>
      <section aria-label="Categories" className="panel controls">
        <h2>Categories</h2>
        <p className="muted">
          {rows.length === 0
            ? "There are none, so every point of the course is worth the same."
            : "A category is scored by the points of its assignments, and gives its weight of the course's percentage."}
        </p>
        {rows.length > 0 && (
          <Table label="Weights" heads={["Title", "Weight, in %", "Lowest dropped", "Actions"]}>
            {rows.map((row, index) => (
              <tr key={row.id}>
                {cell(row, "title", index + 1)}
                {cell(row, "weight", index + 1)}
                {cell(row, "dropLowest", index + 1)}
                <td>
                  <button type="button" onClick={() => change(rows.filter((one) => one !== row))}>
                    Remove
                  </button>
                </td>
              </tr>
            ))}
          </Table>
        )}
        <div className="inline">
          <button
            type="button"
            onClick={() => change([...rows, { id: `new-${++added.current}`, title: "", weight: "", dropLowest: "0" }])}
          >
            Add a category
          </button>
          {rows.length > 0 && (
            <span className={total === 100 ? "muted" : "failed"}>The weights add up to {total}%.</span>
          )}
        </div>
      </section>
      {rows.length > 0 && (
        <section aria-label="Category of each assignment" className="panel stacked">
          <h2>Category of each assignment</h2>
          <div className="thirds">
            {assignments.map(({ id, title, categoryId }) => (
              <Select
                key={id}
                label={title}
                name={`category:${id}`}
                defaultValue={categoryId ?? ""}
                options={[["", "Not counted"], ...options]}
              />
            ))}
          </div>
        </section>
      )}
    </>
  );
}
