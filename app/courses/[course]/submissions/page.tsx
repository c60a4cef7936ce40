import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Heading } from "@/app/components/heading";
import { Filters, Pager } from "@/app/components/lists";
import { SubmissionTable } from "@/app/components/submission-table";
import { asUser } from "@/app/session";
import { allSubmissions, PAGE_SIZE } from "@/course/submissions/lists";

export default async function Submissions(address: Address<"course">): Promise<ReactNode> {
  const { course, query, page } = await partsOf(address);
  const rows = await asUser((user) => allSubmissions(user, course, query.person ?? "", page));
  const empty = query.person
    ? "Nothing matches. Try part of a name."
    : "No submissions here yet. They appear as students send them.";
  return (
    <main className="page">
      <Heading>Submissions</Heading>
      <Filters query={query} search="Name or e-mail" />
      <SubmissionTable rows={rows} everyone empty={empty} />
      <Pager path={`/courses/${course}/submissions`} query={query} page={page} hasMore={rows.length === PAGE_SIZE} />
    </main>
  );
}
