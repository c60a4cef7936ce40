import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Select } from "@/app/components/fields";
import { Heading } from "@/app/components/heading";
import { Filters, Pager, Table } from "@/app/components/lists";
import { asUser } from "@/app/session";
import { auditLog, LOG_PAGE } from "@/course/access/audit";

export default async function Log(address: Address<"course">): Promise<ReactNode> {
  const { course, query, page } = await partsOf(address);
  const entries = await asUser((user) => auditLog(user, course, query.person ?? "", query.kind ?? "", page));
  return (
    <main className="page">
      <Heading>Audit log</Heading>
      <Filters query={query} search="Text or name">
        <Select
          label="Changes to"
          name="kind"
          defaultValue={query.kind}
          options={{ "": "Anything", grade: "Grades", date: "Dates", role: "People and roles" }}
        />
      </Filters>
      <Table wraps label="Audit log" heads={["When", "Who", "What"]}>
        {entries.map(({ id, time, actor, text }) => (
          <tr key={id}>
            <td>{time}</td>
            <td>{actor}</td>
            <td>{text}</td>
          </tr>
        ))}
      </Table>
      {entries.length === 0 && <p className="muted">Nothing matches. Try part of a name or a title.</p>}
      <Pager path={`/courses/${course}/log`} query={query} page={page} hasMore={entries.length === LOG_PAGE} />
    </main>
  );
}
