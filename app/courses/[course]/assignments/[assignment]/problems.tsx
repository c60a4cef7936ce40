import type { ComponentProps, ReactNode } from "react";
import { ActionButton } from "@/app/components/action-button";
import { Link } from "@/app/components/link";
import { Table } from "@/app/components/lists";
import { Stamped } from "@/app/components/stamped";
import type { Entry, Listed } from "@/course/assignments/syllabus";
import { editAction } from "../../author/actions";
import { exportGiftAction, moveAction, unassignAction, updateAction } from "../actions";

interface Props {
  course: string;
  assignment: Listed;
}

/** The cells that the assignment's form saves. Each sends the row's stamp, since a table row can hold only cells. */
function WorthCells({ problem, isQuiz }: { problem: Entry; isQuiz: boolean }): ReactNode {
  const { id, title, kind, stamp, points, extraCredit, pool, draw } = problem;
  if (kind === "note") return <td colSpan={isQuiz ? 4 : 2} />;
  const cell = (name: string, label: string, input: ComponentProps<"input">): ReactNode => (
    <td>
      <Stamped name={`seen:${id}`} stamp={stamp}>
        <input name={`${name}:${id}`} aria-label={`${label} ${title}`} className="short" {...input} />
      </Stamped>
    </td>
  );
  return (
    <>
      {cell("points", "Points for", { inputMode: "decimal", defaultValue: points })}
      {cell("extraCredit", "Extra credit for", { type: "checkbox", className: undefined, defaultChecked: extraCredit })}
      {isQuiz && kind === "code" && <td colSpan={2} />}
      {isQuiz && kind !== "code" && (
        <>
          {cell("pool", "Pool of", { defaultValue: pool ?? "" })}
          {cell("draw", "How many to draw with", { inputMode: "numeric", defaultValue: pool ? draw : "" })}
        </>
      )}
    </>
  );
}

function Actions({ course, assignment, problem }: Props & { problem: Entry }): ReactNode {
  const { id, title, isOutdated } = problem;
  const warning = `Take "${title}" out of ${assignment.title}? Its points will leave every student's grade. Their work is kept, and counts again if you add the problem back.`;
  return (
    <div className="inline actions">
      <ActionButton action={editAction.bind(null, course, id)} leaves>
        Edit
      </ActionButton>
      <ActionButton action={unassignAction.bind(null, course, id)} confirm={assignment.released ? warning : undefined}>
        Remove
      </ActionButton>
      {problem !== assignment.problems[0] && (
        <ActionButton action={moveAction.bind(null, course, id)} label={`Move up: ${title}`}>
          Move up
        </ActionButton>
      )}
      {isOutdated && (
        <ActionButton action={updateAction.bind(null, course, id)} leaves>
          Use the newer version
        </ActionButton>
      )}
    </div>
  );
}

const HEADS = { homework: ["Points", "Extra credit"], quiz: ["Points", "Extra credit", "Pool", "Draw"], survey: [] };

export function Problems({ course, assignment }: Props): ReactNode {
  const { id, format, problems } = assignment;
  return (
    <section aria-label="Problems" className="assignment controls">
      <div className="inline">
        <h2>Problems</h2>
        <Link className="button end" href={`/courses/${course}/bank?for=${id}`}>
          Add problems
        </Link>
        {problems.some(({ kind }) => kind !== "code") && (
          <ActionButton action={exportGiftAction.bind(null, course, id)}>Export as GIFT</ActionButton>
        )}
      </div>
      {problems.length === 0 ? (
        <p className="muted">
          No problems yet. Add some from the bank, or <Link href={`/courses/${course}/author`}>write your own</Link>.
        </p>
      ) : (
        <Table label="Points" heads={["Problem", ...HEADS[format], "Actions"]}>
          {problems.map((problem) => (
            <tr key={problem.id}>
              <td>
                <Link href={`/courses/${course}/problems/${problem.id}`}>{problem.title}</Link>
              </td>
              {format !== "survey" && <WorthCells problem={problem} isQuiz={format === "quiz"} />}
              <td>
                <Actions course={course} assignment={assignment} problem={problem} />
              </td>
            </tr>
          ))}
        </Table>
      )}
      {format === "quiz" && problems.some(({ kind }) => kind === "code") && (
        <p className="notice">
          Code problems are not part of an attempt, and have no time limit. Students submit them from the quiz's page,
          and their points count in its total.
        </p>
      )}
      {format === "quiz" && problems.length > 1 && (
        <div className="muted">
          Give questions the same pool, and each attempt draws some of them. They then share their points.
        </div>
      )}
    </section>
  );
}
