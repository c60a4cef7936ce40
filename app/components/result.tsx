import type { ReactNode } from "react";
import { outOf } from "../../course/formats/points";
import type { Summary } from "../../course/submissions/read";
import type { CheckResult, Finding } from "../../graders/report/report";
import { describeCoverage } from "../../graders/report/wording";
import { FindingView } from "./finding";

/**
 * The parts of a submission that a result needs. The page that `grade --html` writes has only a report, and builds
 * these from it.
 */
type Shown = Pick<Summary, "status" | "scored" | "score" | "maxScore" | "planned" | "checks"> & { place?: number };

export function firstFinding(submission: Shown | undefined): Finding | undefined {
  return submission?.checks.find(({ finding }) => finding)?.finding;
}

export function statusText({ status, scored, score, maxScore, checks }: Shown): string {
  if (status === "queued") return "Waiting for a grader";
  if (status === "grading") return "Grading";
  if (status === "set-aside") return "Not graded yet";
  if (scored) return score === undefined ? "Handed in" : outOf(score, maxScore);
  return `Run ${checks.every((check) => check.status === "passed") ? "passed" : "failed"}, no score recorded`;
}

interface Props {
  submission: Shown;
  onLine?: (line: number) => void;
  /** Renders the links under a check's finding. It is called without a check if the result has no finding. */
  tools?: (check?: CheckResult) => ReactNode;
}

export function Result({ submission, onLine, tools }: Props): ReactNode {
  const { status, planned, checks, place } = submission;
  const first = firstFinding(submission);
  return (
    <section aria-label="Result">
      <h2 aria-live="polite">{statusText(submission)}</h2>
      {place && (
        <p className="muted">
          It is {place === 1 ? "next" : `${place > 10 ? "about " : ""}number ${place}`} in the queue. It is stored, so
          you can leave this page, and waiting makes nothing late.
        </p>
      )}
      {status === "set-aside" && (
        <p className="notice">
          The grader failed, which says nothing about the code. It is stored, and staff can have it graded again.
        </p>
      )}
      {first ? (
        <FindingView finding={first} onLine={onLine}>
          {tools?.(checks.find(({ finding }) => finding))}
        </FindingView>
      ) : (
        status === "graded" && tools?.()
      )}
      <ol className="checks">
        {planned.map(({ id, title, maxPoints }, index) => {
          const check = checks.find((one) => one.id === id);
          const state = check?.status ?? (status === "grading" && index === checks.length ? "running" : "waiting");
          return (
            <li key={id}>
              <span className={`state ${state}`}>{state}</span>
              <div>
                {title}
                <div className="muted">
                  {check?.reason ??
                    (check?.coverage && describeCoverage(check.coverage, checks.slice(0, checks.indexOf(check))))}
                </div>
                {check?.finding && check.finding !== first && (
                  <details>
                    <summary>What this check found</summary>
                    <FindingView finding={check.finding} onLine={onLine}>
                      {tools?.(check)}
                    </FindingView>
                  </details>
                )}
              </div>
              <span>{maxPoints > 0 && submission.scored && `${check?.points ?? "–"} / ${maxPoints}`}</span>
            </li>
          );
        })}
      </ol>
    </section>
  );
}
