import type { ReactNode } from "react";
import { Form } from "@/app/components/form";
import { Prose } from "@/app/components/prose";
import { asUser } from "@/app/session";
import { keyOf } from "@/course/review/key";
import type { RegradeState } from "@/course/review/regrade";
import { counted } from "@/graders/report/wording";
import { editAction } from "../../../author/actions";
import { correctKeyAction, startRegradeAction } from "../../actions";

interface Props {
  course: string;
  problem: string;
  state: RegradeState;
}

/** The ways to correct a problem. Each ends in the preview of a regrade. */
export async function Fix({ course, problem, state: { isCode, isOutdated, stale } }: Props): Promise<ReactNode> {
  const key = await asUser((user) => keyOf(user, course, problem));
  const noun = isCode ? "problem" : "question";
  const start = <Form inline action={startRegradeAction.bind(null, course, problem)} button="Start a regrade" />;
  const isBehind = stale > 0 && !isOutdated;
  return (
    <>
      <p>
        You see each score that would change before any does. Rubric items, overrides and comments stay as they are.
      </p>
      {isBehind && (
        <div className="notice inline">
          {counted(stale, "submission")} {stale === 1 ? "has" : "have"} a score from an earlier version of this {noun}.
          {start}
        </div>
      )}
      {key && (
        <section className="panel" aria-label="Key">
          <h2>Fix the key</h2>
          <Prose text={key.text} />
          <Form
            key={key.versionId}
            action={correctKeyAction.bind(null, course, problem, key.versionId)}
            button="Save the key and preview the scores"
          >
            <fieldset className="stacked key-options">
              <legend className="muted">
                {key.isExclusive ? "The right answer" : "Tick every option that is right"}
              </legend>
              {[...key.options.entries()].map(([index, { text, isRight }]) => (
                <label key={index} className="tick">
                  <input
                    type={key.isExclusive ? "radio" : "checkbox"}
                    name="right"
                    value={index}
                    defaultChecked={isRight}
                  />
                  <Prose inline text={text} />
                </label>
              ))}
            </fieldset>
            <p className="muted">
              New answers are marked by the new key at once. Its feedback and explanation stay the same.
            </p>
          </Form>
        </section>
      )}
      <div className="halves">
        <section className="panel" aria-label="Edit">
          <h2>{key ? "Change anything else" : `Fix the ${noun}`}</h2>
          <p className="muted">Edit, verify and publish it. Publishing leads back here.</p>
          <Form inline action={editAction.bind(null, course, problem)} button={`Edit the ${noun}`} />
        </section>
        {!isBehind && (
          <section className="panel" aria-label="Grade again">
            <h2>Grade again as it is</h2>
            <p className="muted">Runs every submission against the version that students now get.</p>
            {start}
          </section>
        )}
      </div>
    </>
  );
}
