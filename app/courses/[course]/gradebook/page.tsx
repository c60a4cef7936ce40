import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Select } from "@/app/components/fields";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { Filters, Pager } from "@/app/components/lists";
import { SetAside } from "@/app/components/set-aside";
import { asUser } from "@/app/session";
import { authorize, may } from "@/course/access/authorize";
import type { LayoutName } from "@/course/grades/export";
import { GRADEBOOK_PAGE, gradebookOf } from "@/course/grades/gradebook";
import { KEYS, type Key } from "@/course/roster/read";
import { counted, listed } from "@/graders/report/wording";
import { GradeTable } from "./grade-table";

const LAYOUTS: Record<LayoutName, string> = {
  plain: "Plain CSV",
  problems: "Plain CSV, by problem",
  final: "Plain CSV, course grades",
  canvas: "Canvas",
  moodle: "Moodle",
  blackboard: "Blackboard",
  brightspace: "Brightspace",
};

export default async function Gradebook(address: Address<"course">): Promise<ReactNode> {
  const { course, query, page } = await partsOf(address);
  const [member, gradebook] = await asUser((user) =>
    Promise.all([authorize(user, course, "review"), gradebookOf(user, course, query, page)]),
  );
  const { matching, sections, unreleased, uncounted, shadowed, lacking } = gradebook;
  const path = `/courses/${course}/gradebook`;
  const gaps = (Object.keys(KEYS) as Key[])
    .filter((key) => lacking[key] > 0)
    .map((key) => `${lacking[key]} with no ${KEYS[key]}`);
  return (
    <main className="page wide">
      <div className="inline spread">
        <Heading>Gradebook</Heading>
        {may(member, "manage") && (
          <nav className="inline" aria-label="Gradebook">
            <Link className="button" href={`/courses/${course}/gradebook/weights`}>
              Weights and letters
            </Link>
            <Link className="button" href={`/courses/${course}/gradebook/import`}>
              Import
            </Link>
          </nav>
        )}
      </div>
      <div className="inline spread">
        <Filters query={query} search="Name, e-mail or id" sections={sections}>
          <input type="hidden" name="sort" value={query.sort ?? ""} />
          <input type="hidden" name="order" value={query.order ?? ""} />
        </Filters>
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
      {uncounted.length > 0 && (
        <p className="notice">
          Not counted in the percentage, for want of a category with points to earn: {listed(uncounted, "and")}.
        </p>
      )}
      <SetAside course={course} />
      <GradeTable path={path} query={query} table={gradebook} />
      {matching === 0 && <p className="muted">No students here. Clear the filter, or import a roster under People.</p>}
      <Pager path={path} query={query} page={page} hasMore={matching > (page + 1) * GRADEBOOK_PAGE} />
    </main>
  );
}
