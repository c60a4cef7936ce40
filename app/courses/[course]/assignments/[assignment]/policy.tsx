import type { ReactNode } from "react";
import { Field, Select, Tick } from "@/app/components/fields";
import { Form } from "@/app/components/form";
import type { PolicyForm, TypedDates } from "@/course/assignments/read";
import { extendAction, policyAction } from "../actions";

interface Props {
  course: string;
  form: PolicyForm;
}

const MOMENTS = { never: "Not yet", due: "When it is due", close: "When it closes", now: "Now" };

function Dates({ zone, dates }: { zone: string; dates?: TypedDates }): ReactNode {
  const labels = [
    ["opensAt", "Opens"],
    ["dueAt", "Due"],
    ["closesAt", "Closes"],
  ] as const;
  return (
    <>
      <input type="hidden" name="zone" value={zone} />
      {labels.map(([name, label]) => (
        <Field
          key={name}
          label={label}
          name={name}
          type="datetime-local"
          required={false}
          defaultValue={dates?.[name]}
        />
      ))}
    </>
  );
}

export function Policy({ course, form: { policy, zone, graceDays } }: Props): ReactNode {
  const shown = [
    ["checksShown", "Show hidden checks"],
    ["explanationsShown", "Show explanations"],
    ["marksShown", "Show marks and comments"],
  ] as const;
  return (
    <section aria-label="Dates and rules" className="panel">
      <h2>Dates and rules</h2>
      <p className="muted">Times are in {zone}. Work is late after the due time, and refused after the closing time.</p>
      <Form action={policyAction.bind(null, course, policy.id)} button="Save" done="Saved.">
        <div className="thirds">
          <Dates zone={zone} dates={policy} />
          <Field label="Title" name="title" defaultValue={policy.title} />
          <Select
            label="Submission that counts"
            name="counts"
            options={{ best: "The best", latest: "The latest" }}
            defaultValue={policy.counts}
          />
          <Field
            label="Attempts at each problem"
            name="attemptLimit"
            inputMode="numeric"
            required={false}
            placeholder="No limit"
            defaultValue={policy.attemptLimit ?? ""}
          />
          <Field
            label="Late penalty, in % a day"
            name="latePenalty"
            inputMode="decimal"
            defaultValue={policy.latePenalty}
          />
          <Field
            label={`Grace days allowed, of a student's ${graceDays}`}
            name="graceLimit"
            inputMode="numeric"
            defaultValue={policy.graceLimit}
          />
          <div>
            <Tick label="All of it is extra credit" name="extraCredit" defaultChecked={policy.extraCredit} />
            <Tick label="Hide names in review" name="anonymous" defaultChecked={policy.anonymous} />
          </div>
          {shown.map(([name, label]) => (
            // The buttons above change these too, and the key then makes the field follow.
            <Select key={name + policy[name]} label={label} name={name} options={MOMENTS} defaultValue={policy[name]} />
          ))}
        </div>
      </Form>
    </section>
  );
}

function ExtensionFields({
  zone,
  extension,
}: {
  zone: string;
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
      <Tick label="Excused" name="excused" defaultChecked={extension?.excused} />
    </>
  );
}

export function Extensions({ course, form: { policy, zone, targets, extensions } }: Props): ReactNode {
  const action = extendAction.bind(null, course, policy.id);
  const free = targets.filter(({ target }) => !extensions.some((extension) => extension.target === target));
  return (
    <section aria-label="Extensions" className="panel">
      <h2>Extensions and excused work</h2>
      <p className="muted">An empty time stays as above. A student's own times beat their section's.</p>
      {extensions.map((extension) => (
        <details key={extension.target} className="row">
          <summary>
            {extension.label}:{" "}
            {[
              extension.excused && "excused",
              extension.due && `due ${extension.due}`,
              extension.extraAttempts > 0 && `attempts +${extension.extraAttempts}`,
            ]
              .filter(Boolean)
              .join(", ") || "other times"}
          </summary>
          <Form action={action} button="Change" done="Changed.">
            <input type="hidden" name="target" value={extension.target} />
            <div className="thirds">
              <ExtensionFields zone={zone} extension={extension} />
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
              <ExtensionFields zone={zone} />
            </div>
          </Form>
        </div>
      )}
    </section>
  );
}
