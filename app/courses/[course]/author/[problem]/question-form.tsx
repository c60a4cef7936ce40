import { type ReactNode, useState } from "react";
import { parse, stringify } from "yaml";
import { Checkbox, Field, TextArea } from "@/app/components/fields";
import { CODECS, type FieldSpec, fieldsOf } from "./question-fields";

type Values = Record<string, unknown>;

interface Props<Value> {
  spec: FieldSpec;
  value: Value;
  onChange: (value: unknown) => void;
}

/** In the YAML, an accepted answer may be a bare value instead of an object. */
const rowOf = (row: unknown): Values => (typeof row === "object" && row !== null ? (row as Values) : { answer: row });

function Rows({ spec, value = [], onChange }: Props<unknown[] | undefined> & { spec: { is: "rows" } }): ReactNode {
  // The fields are uncontrolled. Removing a row changes their keys, so that the rows which move up show their own text.
  const [removals, setRemovals] = useState(0);
  return (
    <div className="stacked whole">
      {[...value.entries()].map(([index, row]) => (
        <fieldset key={`${removals} ${index}`} className="panel inline cells">
          <legend>
            {spec.noun} {index + 1}
          </legend>
          <Fields specs={spec.of} values={rowOf(row)} onChange={(next) => onChange(value.with(index, next))} />
          <button
            type="button"
            onClick={() => {
              onChange(value.toSpliced(index, 1));
              setRemovals(removals + 1);
            }}
          >
            Remove
          </button>
        </fieldset>
      ))}
      <button type="button" onClick={() => onChange([...value, {}])}>
        Add {spec.noun.toLowerCase()}
      </button>
    </div>
  );
}

function Control({ spec, value, onChange }: Props<unknown>): ReactNode {
  const { is, label } = spec;
  if (spec.is === "rows") return <Rows spec={spec} value={value as unknown[]} onChange={onChange} />;
  if (spec.is === "tick")
    return <Checkbox label={label} checked={value === true} onChange={(event) => onChange(event.target.checked)} />;
  const { read, show } = CODECS[spec.is];
  const text = value === undefined || value === null ? "" : show(value as never);
  const own = {
    label,
    required: false,
    defaultValue: text,
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value ? read(target.value) : undefined),
  };
  return ["prose", "code", "lines", "grid"].includes(is) ? (
    <TextArea {...own} className={is === "prose" ? undefined : "mono"} />
  ) : (
    <Field {...own} className={is === "number" ? "short" : undefined} />
  );
}

function Fields({
  specs,
  values,
  onChange,
}: {
  specs: FieldSpec[];
  values: Values;
  onChange: (values: Values) => void;
}): ReactNode {
  return specs.map((spec) => (
    <Control
      key={spec.key}
      spec={spec}
      value={values[spec.key]}
      onChange={(value) => onChange({ ...values, [spec.key]: value })}
    />
  ));
}

function isShown(specs: FieldSpec[], values: Values): boolean {
  return specs.every((spec) => {
    const value = values[spec.key];
    if (value === undefined || spec.is === "tick") return true;
    if (spec.is === "rows") return (value as unknown[]).every((row) => isShown(spec.of, rowOf(row)));
    const text = CODECS[spec.is].show(value as never);
    return spec.is !== "grid" || JSON.stringify(CODECS.grid.read(text)) === JSON.stringify(value);
  });
}

/** Parses a question for the form. Gives undefined if the form could not show the file without losing some of it. */
export function formOf(yaml: string): { specs: FieldSpec[]; values: Values } | undefined {
  try {
    const values = parse(yaml);
    const specs = fieldsOf(values.kind);
    return specs && isShown(specs, values) ? { specs, values } : undefined;
  } catch {
    return undefined;
  }
}

/** Edits question.yaml as a form. Fields that have no control, such as claims, are kept as they are. */
export function QuestionForm({
  specs,
  values,
  onChange,
}: NonNullable<ReturnType<typeof formOf>> & { onChange: (yaml: string) => void }): ReactNode {
  return (
    <section className="stacked question-form" aria-label="Question">
      <Fields specs={specs} values={values} onChange={(next) => onChange(stringify(next, { lineWidth: 0 }))} />
    </section>
  );
}
