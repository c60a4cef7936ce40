import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Form } from "@/app/components/form";
import { Link } from "@/app/components/link";
import { Table } from "@/app/components/lists";
import { Refresh } from "@/app/components/refresh";
import { asUser } from "@/app/session";
import { type RegradeState, regradeState } from "@/course/review/regrade";
import { counted } from "@/graders/report/wording";
import { applyRegradeAction, discardRegradeAction, regradeWithNewestAction } from "../../actions";
import { Fix } from "./fix";

const shift = ({ before, after }: { before?: number; after?: number }, unit = ""): string =>
  before === after ? `stays ${before}${unit}` : `${before}${unit} → ${after}${unit}`;

function Preview({
  course,
  problem,
  regrade,
}: {
  course: string;
  problem: string;
  regrade: NonNullable<RegradeState["regrade"]>;
}): ReactNode {
  const { id, graded, waiting, faults, changes } = regrade;
  return (
    <section aria-label="Preview">
      <h2 aria-live="polite">
        {waiting > 0
          ? `Graded ${graded}, with ${waiting} to go`
          : `Not applied yet. Regrading ${counted(graded, "submission")} would change scores for ${counted(changes.length, "student")}.`}
      </h2>
      {waiting > 0 && <Refresh />}
      {faults.map((submission) => (
        <p key={submission} className="notice">
          <Link href={`/submissions/${submission}`}>A submission</Link> could not be regraded, and keeps its earlier
          score.
        </p>
      ))}
      {changes.length > 0 && (
        <Table label="Changes" heads={["Student", "Submissions", "Points for the problem", "Course total"]}>
          {changes.map(({ name, attempts, problem: points, total }) => (
            <tr key={attempts[0]?.id}>
              <td>{name}</td>
              <td>
                {attempts.map((attempt) => (
                  <div key={attempt.id}>
                    <Link href={`/submissions/${attempt.id}`}>{shift(attempt, "%")}</Link>
                  </div>
                ))}
              </td>
              <td className={Number(points.after) < Number(points.before) ? "failed" : undefined}>{shift(points)}</td>
              <td>{shift(total)}</td>
            </tr>
          ))}
        </Table>
      )}
      <div className="inline">
        {waiting === 0 && <Form action={applyRegradeAction.bind(null, course, problem, id)} button="Apply" />}
        <Form inline action={discardRegradeAction.bind(null, course, id)} button="Discard" />
      </div>
      <p className="muted">
        Apply changes these scores, and notifies their students. Discard keeps the scores as they are. Either way, new
        work is graded by the version that students now get. In a quiz, a total can change while the problem's points
        stay, because another attempt then counts.
      </p>
    </section>
  );
}

export default async function Regrade(address: Address<"course" | "problem">): Promise<ReactNode> {
  const { course, problem } = await partsOf(address);
  const state = await asUser((user) => regradeState(user, course, problem));
  const { isOutdated, outdatedElsewhere, regrade } = state;
  return (
    <div className="stacked">
      {isOutdated && (
        <div className="notice">
          <Form inline action={regradeWithNewestAction.bind(null, course, problem)} button="Use the newer version">
            This problem has a newer version. Students get it at once, and you preview the scores that it would change.
          </Form>
        </div>
      )}
      {outdatedElsewhere.map(({ slug, assignment }) => (
        <p key={slug} className="notice">
          This problem is also in {assignment}, at an earlier version.{" "}
          <Link href={`/courses/${course}/review/${slug}/regrade`}>Update it in {assignment}</Link>
        </p>
      ))}
      {regrade ? (
        <Preview course={course} problem={problem} regrade={regrade} />
      ) : (
        <Fix course={course} problem={problem} state={state} />
      )}
    </div>
  );
}
