import type { ReactNode } from "react";
import { outOf, shownPercent } from "../../course/formats/points";
import type { AssignmentStanding, ProblemStanding, Standing } from "../../course/grades/standing";
import { counted } from "../../graders/report/wording";
import { CategoryTable } from "./category-table";
import { Link } from "./link";
import { Late } from "./submission-table";

function rulesOf({ rules, due, closes, graceDays }: AssignmentStanding): string {
  const { format, minutes, credit, counts, attemptLimit, latePenalty, graceLimit, extended } = rules;
  const sentences = [
    due && `Due ${due}${extended ? ", with an extension" : ""}.`,
    closes && closes !== due && `Closes ${closes}.`,
    due &&
      closes !== due &&
      latePenalty > 0 &&
      `Late work loses ${latePenalty}% a day${graceLimit > 0 ? `, after up to ${counted(graceLimit, "grace day")}` : ""}.`,
    graceDays > 0 && `${counted(graceDays, "grace day")} used.`,
    minutes && `${counted(minutes, "minute")}.`,
    attemptLimit && `${counted(attemptLimit, "attempt")}${format === "quiz" ? "" : " at each problem"}.`,
    format === "survey"
      ? credit > 0 && `${counted(credit, "point")} of extra credit for being on time.`
      : `The ${counts} ${format === "quiz" ? "attempt" : "submission"} counts.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

const isWithheld = ({ withheld, points, isOverridden }: ProblemStanding): boolean =>
  withheld > 0 && withheld >= points && !isOverridden;

function totalOf({ rules, earned, possible, problems }: AssignmentStanding): string | undefined {
  if (rules.excused) return "Excused";
  if (earned === undefined) return undefined;
  if (rules.format === "survey") return `+${earned}`;
  const started = problems.filter((problem) => problem.earned !== undefined);
  return started.length > 0 && started.every(isWithheld) ? "Handed in" : outOf(earned, possible);
}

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

interface Props {
  course: string;
  standing: Standing;
  /** What to show under a problem in place of its summary. */
  below?: (problem: ProblemStanding) => ReactNode;
}

export function StandingView({ course, standing, below }: Props): ReactNode {
  const {
    zone,
    earned,
    possible,
    graceDays,
    graceLeft,
    assignments,
    upcoming,
    introduction,
    categories,
    percent,
    letter,
  } = standing;
  const [next] = assignments
    .filter(({ state, dueAt, rules }) => state === "open" && dueAt && !rules.excused)
    .sort((a, b) => Number(a.dueAt) - Number(b.dueAt));
  return (
    <>
      {introduction && (
        <p className="panel">
          <strong>New here?</strong> Your code will be tried in every order in which its threads could run. See what
          that means in two minutes:{" "}
          <Link href={`/courses/${course}/problems/${introduction.slug}`}>{introduction.title}</Link>.
        </p>
      )}
      <dl className="facts">
        <div>
          <dt>Next due</dt>
          <dd>{next ? <a href={`#${next.id}`}>{next.title}</a> : "Nothing"}</dd>
          <dd className="muted">{next?.due ?? next?.closes}</dd>
          <dd className="muted">Times are in {zone}</dd>
        </div>
        <div>
          <dt>Earned so far</dt>
          <dd>
            {categories.length > 0 ? shownPercent(percent) : outOf(earned, possible)}
            {letter && `, ${letter}`}
          </dd>
          <dd className="muted">Of all that has opened</dd>
        </div>
        {graceDays > 0 && (
          <div>
            <dt>Grace days left</dt>
            <dd>
              {graceLeft} of {graceDays}
            </dd>
            <dd className="muted">Spent where they raise a score</dd>
          </div>
        )}
      </dl>
      <CategoryTable categories={categories} />
      {assignments.length === 0 && <p className="muted">Nothing has been released yet. Problems will appear here.</p>}
      {assignments.map((assignment) => (
        <section key={assignment.id} id={assignment.id} aria-label={assignment.title} className="assignment">
          <div className="inline">
            <h2>
              {assignment.rules.format === "homework" ? (
                assignment.title
              ) : (
                <Link href={`/courses/${course}/quizzes/${assignment.id}`}>{assignment.title}</Link>
              )}
            </h2>
            {assignment.rules.format !== "homework" && <span className="badge">{assignment.rules.format}</span>}
            {assignment.state !== "open" && (
              <span className="badge">{assignment.state === "overdue" ? "past due" : assignment.state}</span>
            )}
            {assignment.rules.extraCredit && <span className="badge">extra credit</span>}
            {assignment.isDropped && <span className="badge">dropped as a lowest score</span>}
            {assignment.isUncounted && <span className="badge">not counted</span>}
            {assignment.hasUnmarked && <span className="badge">not fully marked</span>}
            <strong className="end">{totalOf(assignment)}</strong>
          </div>
          <div className="muted">{rulesOf(assignment)}</div>
          <table>
            <tbody>
              {assignment.problems.map((problem) => (
                <tr key={problem.slug}>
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
        </section>
      ))}
      {upcoming.length > 0 && <h2>Coming up</h2>}
      {upcoming.map(({ title, opens }) => (
        <p key={title}>
          {title} opens {opens}.
        </p>
      ))}
    </>
  );
}
