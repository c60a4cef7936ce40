import type { ReactNode } from "react";
import { type Address, partsOf, withQuery } from "@/app/address";
import { Select } from "@/app/components/fields";
import { Link } from "@/app/components/link";
import { Filters, Pager, Table } from "@/app/components/lists";
import { Late } from "@/app/components/submission-table";
import { asUser } from "@/app/session";
import { outOf } from "@/course/formats/points";
import { reviewQueue } from "@/course/review/review-queue";
import { counted, FINDING_TITLES } from "@/graders/report/wording";
import { RowKeys } from "./row-keys";

const PAGE = 100;
const STATES = { none: "", outdated: "Resubmitted since review", done: "Reviewed", blank: "No answer" };

export default async function Queue(address: Address<"course" | "problem">): Promise<ReactNode> {
  const {
    course,
    problem,
    query: { regraded, ...query },
    page,
  } = await partsOf(address);
  const { points, sections, shares, markerId, rows } = await asUser((user) =>
    reviewQueue(user, course, problem, query),
  );
  const group = query.failure?.includes("/") ? { [query.failure]: "One group" } : {};
  return (
    <>
      {regraded && (
        <p role="status" className="passed">
          The regrade is applied.
        </p>
      )}
      <Filters query={query} search="Student" sections={sections}>
        {shares.length > 0 && (
          <Select
            label="Marker"
            name="marker"
            defaultValue={markerId ?? "all"}
            options={[["all", "Anyone"], ...shares]}
          />
        )}
        <Select
          label="Status"
          name="status"
          defaultValue={query.status}
          options={{ "": "Any", unreviewed: "Not reviewed", reviewed: "Reviewed", late: "Late" }}
        />
        <Select
          label="Finding"
          name="failure"
          defaultValue={query.failure}
          options={{ "": "Any", ...group, none: "None", ...FINDING_TITLES }}
        />
      </Filters>
      <p className="muted">
        {counted(rows.length, "submission")} that can count for a grade{markerId && ", in one marker's share"}.{" "}
        <kbd>j</kbd> and <kbd>k</kbd> move, and <kbd>Enter</kbd> opens.
      </p>
      <RowKeys>
        <Table label="Queue" heads={["Student", "Points", "Finding", "Review"]}>
          {rows.slice(page * PAGE, (page + 1) * PAGE).map(({ id, name, earned, daysLate, failure, review }) => (
            <tr key={id}>
              <td>
                <Link href={withQuery(`/submissions/${id}`, query)}>{name}</Link> <Late days={daysLate} />
              </td>
              <td className="unbroken">{earned === undefined ? "Not marked yet" : outOf(earned, points)}</td>
              <td>{failure && FINDING_TITLES[failure.finding.kind]}</td>
              <td>{STATES[review]}</td>
            </tr>
          ))}
        </Table>
      </RowKeys>
      {rows.length === 0 && <p className="muted">Nothing here. Clear the filters, or wait for submissions.</p>}
      <Pager
        path={`/courses/${course}/review/${problem}`}
        query={query}
        page={page}
        hasMore={rows.length > (page + 1) * PAGE}
      />
    </>
  );
}
