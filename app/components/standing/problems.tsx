import { Circle, CircleCheck, Contrast, Lock } from "lucide-react";
import type { ReactNode } from "react";
import { outOf } from "@/course/formats/points";
import type { ProblemStanding } from "@/course/grades/standing";
import { Link } from "../link";
import { Late } from "../submission-table";
import { isWithheld } from "./wording";

function Score({ problem }: { problem: ProblemStanding }): ReactNode {
  const {
    earned,
    points,
    submissionId,
    daysLate,
    penalty,
    withheld,
    isWaiting,
    isOverridden,
    isUnmarked,
    hasUnmarked,
  } = problem;
  const figure =
    earned === undefined || isWithheld(problem) || (isUnmarked && !earned) ? `– / ${points}` : outOf(earned, points);
  const notes = [
    isWaiting ? "A submission is not graded yet" : earned === undefined && "Not submitted",
    penalty > 0 && `${penalty}% penalty`,
    hasUnmarked && !isUnmarked && "Another answer is not marked yet",
    isOverridden
      ? "Set by staff"
      : earned !== undefined && (isUnmarked ? "Not marked yet" : withheld > 0 && `${withheld} not yet released`),
  ];
  return (
    <td className="figure">
      <Late days={daysLate} /> {submissionId ? <Link href={`/submissions/${submissionId}`}>{figure}</Link> : figure}
      <div className="muted">{notes.filter(Boolean).join(", ")}</div>
    </td>
  );
}

function Progress({ problem: { isDone, isOutOfAttempts, earned, points } }: { problem: ProblemStanding }): ReactNode {
  if (isOutOfAttempts && (earned ?? 0) < points)
    return <Lock className="muted" role="img" aria-label="No attempts left" />;
  if (isDone) return <CircleCheck className="passed" role="img" aria-label="Done" />;
  return earned === undefined ? (
    <Circle className="muted" />
  ) : (
    <Contrast className="running" role="img" aria-label="Started" />
  );
}

export interface Props {
  course: string;
  problems: ProblemStanding[];
  /** What to show under a problem in place of its summary. */
  below?: (problem: ProblemStanding) => ReactNode;
}

/** A student's problems, each with its score. */
export function ProblemTable({ course, problems, below }: Props): ReactNode {
  return (
    <table className="problems">
      <tbody>
        {problems.map((problem) => (
          <tr key={problem.slug}>
            <td className="icon-cell">{!problem.isInQuiz && <Progress problem={problem} />}</td>
            <td>
              {problem.isInQuiz ? (
                problem.title
              ) : (
                <Link href={`/courses/${course}/problems/${problem.slug}`}>{problem.title}</Link>
              )}{" "}
              <span className="badge">{problem.difficulty}</span>{" "}
              {problem.extraCredit && <span className="badge">extra credit</span>}
              {below ? below(problem) : <div className="muted">{problem.summary}</div>}
            </td>
            <Score problem={problem} />
          </tr>
        ))}
      </tbody>
    </table>
  );
}
