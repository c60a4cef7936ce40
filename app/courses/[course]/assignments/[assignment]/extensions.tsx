"use client";
import { type ReactNode, useState } from "react";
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

/** Its forms are made only once it is opened, since an assignment may have thousands of extensions. */
function Granted({ course, form, extension }: Props & { extension: PolicyForm["extensions"][number] }): ReactNode {
  const [wasOpened, setOpened] = useState(false);
  const action = extendAction.bind(null, course, form.policy.id);
  // The `ref` notices a row that was opened before the page's script had loaded.
  return (
    <details
      className="row"
      ref={(details) => void (details?.open && setOpened(true))}
      onToggle={() => setOpened(true)}
    >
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
      {wasOpened && (
        <>
          <Form action={action} button="Change" done="Changed." isEditor>
            <input type="hidden" name="target" value={extension.target} />
            <div className="thirds">
              <ExtensionFields form={form} extension={extension} />
            </div>
          </Form>
          <Form inline action={action} button="Remove the extension">
            <input type="hidden" name="target" value={extension.target} />
          </Form>
        </>
      )}
    </details>
  );
}

export function Extensions({ course, form }: Props): ReactNode {
  const { policy, targets, extensions } = form;
  const action = extendAction.bind(null, course, policy.id);
  const taken = new Set(extensions.map(({ target }) => target));
  const free = targets.filter(({ target }) => !taken.has(target));
  return (
    <section aria-label="Extensions" className="panel">
      <h2>Extensions and excused work</h2>
      <p className="muted">An empty time stays as above. Of several deadlines, a student gets the latest.</p>
      <p>
        <Link href={`/courses/${course}/assignments/extensions?assignment=${policy.id}`}>Extend several at once</Link>{" "}
        or{" "}
        <Link href={`/courses/${course}/gradebook/import?kind=extensions&assignment=${policy.id}`}>
          import extensions from a file
        </Link>
        .
      </p>
      {extensions.map((extension) => (
        <Granted key={extension.target} course={course} form={form} extension={extension} />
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
