import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Select } from "@/app/components/fields";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { Filters, Pager } from "@/app/components/lists";
import { SetAside } from "@/app/components/set-aside";
import { Late } from "@/app/components/submission-table";
import { asUser } from "@/app/session";
import { authorize, may } from "@/course/access/authorize";
import { outOf } from "@/course/formats/points";
import type { LayoutName } from "@/course/grades/export";
import { GRADEBOOK_PAGE, gradebookOf } from "@/course/grades/gradebook";
import { KEYS, type Key } from "@/course/roster/read";
import { counted, listed } from "@/graders/report/wording";

const LAYOUTS: Record<LayoutName, string> = {
  plain: "Plain CSV",
  problems: "Plain CSV, by problem",
  canvas: "Canvas",
  moodle: "Moodle",
  blackboard: "Blackboard",
  brightspace: "Brightspace",
};

export default async function Gradebook(address: Address<"course">): Promise<ReactNode> {
  const { course, query, page } = await partsOf(address);
  const [member, { columns, rows, matching, sections, unreleased, shadowed, lacking }] = await asUser((user) =>
    Promise.all([authorize(user, course, "review"), gradebookOf(user, course, query, page)]),
  );
  const path = `/courses/${course}/gradebook`;
  const gaps = (Object.keys(KEYS) as Key[])
    .filter((key) => lacking[key] > 0)
    .map((key) => `${lacking[key]} with no ${KEYS[key]}`);
  return (
    <main className="page wide">
      <Heading>Gradebook</Heading>
      <div className="inline spread">
        <Filters query={query} search="Name, e-mail or id" sections={sections} />
        {may(member, "manage") && (
          <form className="inline" action={`/api${path}`}>
            <input type="hidden" name="person" value={query.person ?? ""} />
            <input type="hidden" name="section" value={query.section ?? ""} />
            <Select label="Layout" name="layout" options={LAYOUTS} />
            <button type="submit">Export</button>
          </form>
        )}
      </div>
      <p className="muted">
        {counted(matching, "student")}. {gaps.length > 0 && `Other systems may not find the ${listed(gaps, "or")}.`}{" "}
        {unreleased > 0 && `Not released, and so not counted: ${counted(unreleased, "assignment")}.`}
      </p>
      {shadowed > 0 && (
        <p className="notice">
          {counted(shadowed, "student")} joined with the code and must still open the invitation to their roster entry.
          Until then, only the plain exports have their grades.
        </p>
      )}
      <SetAside course={course} />
      <div className="scrolls">
        <table aria-label="Gradebook" className="gradebook">
          <thead>
            <tr>
              <th>Student</th>
              <th>Section</th>
              {columns.map(({ id, title, possible, extraCredit }) => (
                <th key={id} className="figure">
                  <Link href={`${path}/statistics/${id}`}>{title}</Link>
                  <div>
                    out of {possible}
                    {extraCredit && ", extra credit"}
                  </div>
                </th>
              ))}
              <th className="figure">Total</th>
              <th className="figure">Percent</th>
            </tr>
          </thead>
          <tbody>
            {rows.map(({ student, cells, earned, possible, percent }) => (
              <tr key={student.id}>
                <th scope="row">
                  <Link href={`${path}/${student.id}`}>{student.name}</Link>
                </th>
                <td>{student.section}</td>
                {cells.map((cell, index) => (
                  <td key={columns[index]?.id} className="figure">
                    {cell.isUnmarked && <span className="badge">to mark</span>} <Late days={cell.daysLate} />{" "}
                    {cell.earned === "excused" ? "Excused" : (cell.earned ?? "–")}
                  </td>
                ))}
                <td className="figure">{outOf(earned, possible)}</td>
                <td className="figure">{percent === undefined ? "–" : `${percent}%`}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {matching === 0 && <p className="muted">No students here. Clear the filter, or import a roster under People.</p>}
      <Pager path={path} query={query} page={page} hasMore={matching > (page + 1) * GRADEBOOK_PAGE} />
    </main>
  );
}
