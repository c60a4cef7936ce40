import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Select } from "@/app/components/fields";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { asUser } from "@/app/session";
import { assignmentChoices } from "@/course/assignments/choices";
import type { KindName } from "@/course/imports/import";
import { TableImporter } from "./importer";
import { KINDS } from "./kinds";

export default async function ImportTable(address: Address<"course">): Promise<ReactNode> {
  const { course, query } = await partsOf(address);
  const { zone, assignments } = await asUser((user) => assignmentChoices(user, course));
  const names = Object.keys(KINDS) as KindName[];
  const kind = names.find((name) => name === query.kind) ?? "marks";
  return (
    <main className="page">
      <Heading>{KINDS[kind].heading}</Heading>
      <nav className="inline subtabs" aria-label="What to import">
        {names.map((name) => (
          <Link
            key={name}
            href={`/courses/${course}/gradebook/import?kind=${name}`}
            className="tab"
            aria-current={name === kind ? "page" : undefined}
          >
            {KINDS[name].tab}
          </Link>
        ))}
      </nav>
      <p className="muted">
        {KINDS[kind].help} {kind === "extensions" && `Times are in ${zone}.`}
      </p>
      <p className="muted">
        The file may be CSV or .xlsx. Students are found by student id, login or e-mail address. Nothing changes until
        you have seen the preview.
      </p>
      <TableImporter key={kind} course={course} kind={kind}>
        {kind === "extensions" && (
          <Select
            label="Assignment, for rows that name none"
            name="assignment"
            defaultValue={query.assignment}
            options={[["", "None"], ...assignments.map(({ id, title }): [string, string] => [id, title])]}
          />
        )}
      </TableImporter>
    </main>
  );
}
