import type { ReactNode } from "react";
import { Checkbox, Field, Select } from "@/app/components/fields";
import { Stamped } from "@/app/components/stamped";
import type { TypedDates } from "@/course/assignments/dates";
import type { PolicyForm } from "@/course/assignments/policy-form";

export interface Props {
  course: string;
  form: PolicyForm;
}

const MOMENTS = { never: "Not yet", due: "When it is due", close: "When it closes", now: "At once" };

export function Dates({ zone, dates }: { zone: string; dates?: TypedDates }): ReactNode {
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

const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

function SurveyRules({ form: { policy } }: Pick<Props, "form">): ReactNode {
  return (
    <>
      <Field label="Extra credit for being on time" name="credit" inputMode="decimal" defaultValue={policy.credit} />
      <Checkbox label="Anonymous to staff" name="anonymous" defaultChecked={policy.anonymous} />
      <fieldset className="inline across">
        <legend>Open again at the same times on every</legend>
        {WEEKDAYS.map((day, index) => (
          <Checkbox
            key={day}
            label={day}
            name={`day${index + 1}`}
            defaultChecked={policy.repeats.includes(String(index + 1))}
          />
        ))}
      </fieldset>
    </>
  );
}

function GradedRules({ form: { policy, graceDays } }: Pick<Props, "form">): ReactNode {
  const isQuiz = policy.format === "quiz";
  const shown = [
    ["resultsShown", "Show scores of questions"],
    ["keysShown", "Show keys and feedback of questions"],
    ["marksShown", "Show marks and comments"],
    ["checksShown", "Show hidden checks of code"],
    ["explanationsShown", "Show explanations of code"],
  ] as const;
  return (
    <>
      <Select
        label={isQuiz ? "Attempt that counts" : "Submission that counts"}
        name="counts"
        options={{ best: "The best", latest: "The latest" }}
        defaultValue={policy.counts}
      />
      <Field
        label={isQuiz ? "Attempts" : "Attempts at each problem"}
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
        label={`Grace days allowed, of ${graceDays}`}
        name="graceLimit"
        inputMode="numeric"
        defaultValue={policy.graceLimit}
      />
      {isQuiz && (
        <Field
          label="Time limit, in minutes"
          name="minutes"
          inputMode="numeric"
          required={false}
          placeholder="No limit"
          defaultValue={policy.minutes ?? ""}
        />
      )}
      <div className="inline across">
        <Checkbox label="All of it is extra credit" name="extraCredit" defaultChecked={policy.extraCredit} />
        <Checkbox label="Hide names in review" name="anonymous" defaultChecked={policy.anonymous} />
        <Checkbox
          label={isQuiz ? "Shuffle questions and options" : "Shuffle options"}
          name="shuffle"
          defaultChecked={policy.shuffle}
        />
      </div>
      {shown.map(([name, label]) => (
        <Select key={name} label={label} name={name} options={MOMENTS} defaultValue={policy[name]} />
      ))}
    </>
  );
}

export function Policy({ form }: Pick<Props, "form">): ReactNode {
  const { policy, zone, stamp } = form;
  return (
    <section aria-label="Dates and rules" className="panel">
      <h2>Dates and rules</h2>
      <p className="muted">Times are in {zone}. Work is late after the due time, and refused after the closing time.</p>
      {policy.format === "quiz" && !policy.attemptLimit && policy.resultsShown === "now" && (
        <p className="muted">
          With no limit on attempts and scores shown at once, a student can guess until every answer is right. For marks
          that matter, set Attempts.
        </p>
      )}
      <Stamped stamp={stamp}>
        <div className="thirds">
          <Dates zone={zone} dates={policy} />
          <Field label="Title" name="title" defaultValue={policy.title} />
          {policy.format === "survey" ? <SurveyRules form={form} /> : <GradedRules form={form} />}
        </div>
      </Stamped>
    </section>
  );
}
