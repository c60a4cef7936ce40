import type { ReactNode } from "react";
import { hasFormula } from "@/app/markdown/dollars";
import type { Answered } from "@/course/assignments/visibility";
import { percent } from "@/course/formats/points";
import { isBlank, isMarkedByStaff, isOpinion } from "@/graders/questions/parts";
import { stepsIn } from "@/graders/questions/view";
import type { Finding } from "@/graders/report/report";
import { FindingView } from "../finding";
import { Table } from "../lists";
import { Prose } from "../prose";
import { QuestionView } from "./question";
import { TimelineView } from "./timeline";
import { Win } from "./win";

function Verdict({ answered: { view, answer, share } }: { answered: Answered }): ReactNode {
  if (isBlank(answer)) return <p className="muted">No answer.</p>;
  if (isOpinion(view.kind)) return <p className="muted">Handed in.</p>;
  if (share === undefined)
    return (
      <p className="muted">
        Handed in. {isMarkedByStaff(view.kind) ? "Staff mark this one." : "The score is not released yet."}
      </p>
    );
  if (view.kind === "puzzle")
    return (
      <p className="failed">
        <strong>Not broken yet.</strong> That schedule does not reach the goal.
      </p>
    );
  const words = share === 1 ? "Right." : share > 0 ? `Partly right: ${percent(share, 1)}%.` : "Wrong.";
  return (
    <p className={share === 1 ? "passed" : "failed"}>
      <strong>{words}</strong>
    </p>
  );
}

export function Key({ answered: { key, diagrams, view } }: { answered: Answered }): ReactNode {
  const { parts = [], explanation, work = [], model } = key ?? {};
  if (parts.length + work.length === 0 && !explanation && !model) return undefined;
  const { input } = view;
  const hasTypesetMatches = input.is === "match" && input.options.some(hasFormula);
  const shown = (text: string): ReactNode => (hasTypesetMatches ? <Prose inline text={text} /> : text);
  return (
    <div className="key">
      {parts.length > 0 && (
        <Table label="Key" heads={[["one", "many"].includes(input.is) ? "Option" : "Part", "Answer", "Key"]}>
          {[...parts.entries()].map(([index, { label, given, key: wanted, isRight, feedback }]) => (
            <tr key={index}>
              <td>
                <Prose inline text={label} diagrams={diagrams} />
                {feedback && (
                  <div className="muted">
                    <Prose inline text={feedback} />
                  </div>
                )}
              </td>
              <td className={isRight ? "passed" : given ? "failed" : "muted"}>
                {given && shown(given)}
                {given ? (isRight ? " ✓" : " ✗") : !isRight && "Missed"}
              </td>
              <td>
                {isRight || wanted === "Wrong" ? shown(wanted) : <strong className="passed">{shown(wanted)}</strong>}
              </td>
            </tr>
          ))}
        </Table>
      )}
      {model && <strong>Model answer</strong>}
      {model && <Prose text={model} diagrams={diagrams} />}
      {explanation && <Prose text={explanation} diagrams={diagrams} />}
      {[...work.entries()].map(([index, figure]) =>
        figure.kind === "timeline" ? (
          <TimelineView key={index} timeline={figure} />
        ) : view.kind === "puzzle" ? (
          // A red finding is the very thing that a puzzle asks for, but left open it would read as a mark against it.
          <details key={index}>
            <summary>How the grader broke it</summary>
            <FindingView finding={figure.finding as Finding} />
          </details>
        ) : (
          <FindingView key={index} finding={figure.finding as Finding} />
        ),
      )}
    </div>
  );
}

interface Props {
  answered: Answered;
  /** What stands with the verdict. */
  children?: ReactNode;
}

/** A question that has been handed in, with as much of its result as the viewer was given. */
export function AnsweredView({ answered, children }: Props): ReactNode {
  const { view, answer, diagrams, share } = answered;
  const question = <QuestionView view={view} answer={answer} diagrams={diagrams} />;
  if (view.input.is === "schedule" && share === 1) {
    return (
      <>
        <Win steps={stepsIn(answer[0] ?? "")} par={view.input.par}>
          {children}
        </Win>
        <Key answered={answered} />
        {question}
      </>
    );
  }
  return (
    <>
      {question}
      <Verdict answered={answered} />
      {children}
      <Key answered={answered} />
    </>
  );
}
