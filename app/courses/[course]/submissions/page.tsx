import Link from "next/link";
import type { ReactNode } from "react";
import { SubmissionTable } from "@/app/components/submission-table";
import { asUser } from "@/app/session";
import { allSubmissions, PAGE_SIZE } from "@/course/submissions/read";

interface Props {
  params: Promise<{ course: string }>;
  searchParams: Promise<{ person?: string; page?: string }>;
}

export default async function Submissions({ params, searchParams }: Props): Promise<ReactNode> {
  const [{ course }, query] = await Promise.all([params, searchParams]);
  const person = String(query.person ?? "").trim();
  const page = Math.max(0, Number(query.page) | 0);
  const rows = await asUser((user) => allSubmissions(user, course, person, page));
  const empty = person
    ? "Nothing matches. Try part of a name."
    : "No submissions here yet. They appear as students send them.";
  return (
    <main className="page">
      <h1>Submissions</h1>
      <form className="inline">
        <input name="person" defaultValue={person} aria-label="Name or e-mail" placeholder="Name or e-mail" />
        <button type="submit">Filter</button>
      </form>
      <SubmissionTable rows={rows} everyone empty={empty} />
      <p className="inline">
        {page > 0 && <Link href={{ query: { person, page: page - 1 } }}>Newer</Link>}
        {rows.length === PAGE_SIZE && <Link href={{ query: { person, page: page + 1 } }}>Older</Link>}
      </p>
    </main>
  );
}
