import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Form } from "@/app/components/form";
import { Link } from "@/app/components/link";
import { Table } from "@/app/components/lists";
import { Refresh } from "@/app/components/refresh";
import { asUser } from "@/app/session";
import { regradeState } from "@/course/review/regrade";
import { counted } from "@/graders/report/wording";
import { updateAction } from "../../../assignments/actions";
import { applyRegradeAction, discardRegradeAction, startRegradeAction } from "../../actions";

const shift = ({ before, after }: { before?: number; after?: number }, unit = ""): string =>
  before === after ? `stays ${before}${unit}` : `${before}${unit} → ${after}${unit}`;

export default async function Regrade(address: Address<"course" | "problem">): Promise<ReactNode> {
  const { course, problem } = await partsOf(address);
  const { isOutdated, regrade } = await asUser((user) => regradeState(user, course, problem));
  if (!regrade) {
    return (
      <div className="stacked">
        <p>
          A regrade runs every submission against the version that students now get. You see each score that would
          change before anything does. Rubric items, overrides and comments stay.
        </p>
        {isOutdated && (
          <div className="notice">
            <Form inline action={updateAction.bind(null, course, problem)} button="Use the newer version">
              This problem has a newer version. Take it first if it holds your fix.
            </Form>
          </div>
        )}
        <Form inline action={startRegradeAction.bind(null, course, problem)} button="Start a regrade" />
      </div>
    );
  }
  const { id, graded, waiting, faults, changes } = regrade;
  return (
    <>
      <h2 aria-live="polite">
        {waiting > 0
          ? `Graded ${graded}, with ${waiting} to go`
          : `${counted(graded, "submission")} regraded. Scores change for ${counted(changes.length, "student")}.`}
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
        {waiting === 0 && <Form inline action={applyRegradeAction.bind(null, course, problem, id)} button="Apply" />}
        <Form inline action={discardRegradeAction.bind(null, course, id)} button="Discard" />
      </div>
    </>
  );
}
