import type { ReactNode } from "react";
import { Checkbox, Field, Select } from "@/app/components/fields";
import { Form } from "@/app/components/form";
import { Link } from "@/app/components/link";
import type { PolicyForm } from "@/course/assignments/policy-form";
import { extendAction } from "../actions";
import { Dates, type Props } from "./policy";

function ExtensionFields({
  form: { zone, policy },
  extension,
}: {
  form: PolicyForm;
  extension?: PolicyForm["extensions"][number];
}): ReactNode {
  return (
    <>
      <Dates zone={zone} dates={extension} />
      <Field
        label="Extra attempts"
        name="extraAttempts"
        inputMode="numeric"
        defaultValue={extension?.extraAttempts ?? 0}
      />
      {policy.format === "quiz" && (
        <Field
          label="Extra minutes"
          name="extraMinutes"
          inputMode="numeric"
          defaultValue={extension?.extraMinutes ?? 0}
        />
      )}
      <Checkbox label="Excused" name="excused" defaultChecked={extension?.excused} />
    </>
  );
}

export function Extensions({ course, form }: Props): ReactNode {
  const { policy, targets, extensions } = form;
  const action = extendAction.bind(null, course, policy.id);
  const free = targets.filter(({ target }) => !extensions.some((extension) => extension.target === target));
  return (
    <section aria-label="Extensions" className="panel">
      <h2>Extensions and excused work</h2>
      <p className="muted">An empty time stays as above. Of several deadlines, a student gets the latest.</p>
      <p>
        <Link href={`/courses/${course}/extensions?assignment=${policy.id}`}>Extend several at once</Link> or{" "}
        <Link href={`/courses/${course}/gradebook/import?kind=extensions&assignment=${policy.id}`}>
          import extensions from a file
        </Link>
        .
      </p>
      {extensions.map((extension) => (
        <details key={extension.target} className="row">
          <summary>
            {extension.label}:{" "}
            {[
              extension.excused && "excused",
              extension.extraMinutes > 0 && `minutes +${extension.extraMinutes}`,
              extension.due && `due ${extension.due}`,
              extension.extraAttempts > 0 && `attempts +${extension.extraAttempts}`,
            ]
              .filter(Boolean)
              .join(", ") || "other times"}
          </summary>
          <Form action={action} button="Change" done="Changed.">
            <input type="hidden" name="target" value={extension.target} />
            <div className="thirds">
              <ExtensionFields form={form} extension={extension} />
            </div>
          </Form>
          <Form inline action={action} button="Remove the extension">
            <input type="hidden" name="target" value={extension.target} />
          </Form>
        </details>
      ))}
      {free.length > 0 && (
        <div className="row">
          <Form action={action} button="Grant" done="Granted." clears>
            <Select
              label="For"
              name="target"
              options={[
                ["", "Choose a section or a student"],
                ...free.map(({ target, label }): [string, string] => [target, label]),
              ]}
            />
            <div className="thirds">
              <ExtensionFields form={form} />
            </div>
          </Form>
        </div>
      )}
    </section>
  );
}
