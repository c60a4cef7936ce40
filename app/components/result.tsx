import { CircleCheck, CircleDashed, CircleSlash, CircleX, LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { outOf, rounded } from "../../course/formats/points";
import type { Summary } from "../../course/submissions/read";
import type { CheckResult, Finding, Report } from "../../graders/report/report";
import { describeCoverage } from "../../graders/report/wording";
import { FindingView } from "./finding";

/**
 * The parts of a submission that a result needs. An author's preview and the page that `grade --html` writes have only
 * a report, and build these from it.
 */
type Shown = Pick<Summary, "status" | "scored" | "score" | "maxScore" | "scale" | "planned" | "checks"> & {
  place?: number;
};

export function shownReport(report: Report, scored = true): Shown {
  return { ...report, status: "graded", scored, scale: 1, planned: report.checks };
}

export function firstFinding(submission: Shown | undefined): Finding | undefined {
  return submission?.checks.find(({ finding }) => finding)?.finding;
}

export function statusText({ status, scored, score, maxScore, scale, checks }: Shown): string {
  if (status === "queued") return "Waiting for a grader";
  if (status === "grading") return "Grading";
  if (status === "set-aside") return "Not graded yet";
  if (scored) return score === undefined ? "Handed in" : outOf(scale * score, scale * maxScore);
  return `Run ${checks.every((check) => check.status === "passed") ? "passed" : "failed"}, no score recorded`;
}

interface Props {
  submission: Shown;
  onLine?: (line: number) => void;
  /** Renders the links under a check's finding. It is called without a check if the result has no finding. */
  tools?: (check?: CheckResult) => ReactNode;
  /** Whether the code beside the result has changed since. */
  isOutdated?: boolean;
}

const ICONS = {
  passed: <CircleCheck />,
  failed: <CircleX />,
  skipped: <CircleSlash />,
  running: <LoaderCircle />,
  waiting: <CircleDashed />,
};

export function Result({ submission, onLine, tools, isOutdated }: Props): ReactNode {
  const { status, planned, checks, place, scale } = submission;
  const first = firstFinding(submission);
  return (
    <section aria-label="Result">
      <div className="result-head">
        <h2 aria-live="polite">{statusText(submission)}</h2>
        {isOutdated && <span className="muted">The code has changed since.</span>}
        {first ? tools?.(checks.find(({ finding }) => finding)) : status === "graded" && tools?.()}
      </div>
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
      {first && <FindingView finding={first} onLine={onLine} />}
      <ol className="checks">
        {planned.map(({ id, title, maxPoints }, index) => {
          const check = checks.find((one) => one.id === id);
          const state = check?.status ?? (status === "grading" && index === checks.length ? "running" : "waiting");
          return (
            <li key={id}>
              <span className={`state ${state}`}>
                {ICONS[state]} {state}
              </span>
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
              <span className="unbroken">
                {maxPoints > 0 &&
                  submission.scored &&
                  (check ? outOf(scale * check.points, scale * maxPoints) : `– / ${rounded(scale * maxPoints)}`)}
              </span>
            </li>
          );
        })}
      </ol>
    </section>
  );
}
