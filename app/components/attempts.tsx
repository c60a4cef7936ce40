// One student's attempts at a problem. Each row costs a report to read, so only the latest are listed until asked.
import type { ReactNode } from "react";
import type { Fields } from "@/course/formats/input";
import type { Summary } from "@/course/submissions/read";
import { withQuery } from "../address";
import { Link } from "./link";
import { SubmissionTable } from "./submission-table";

const LATEST = 8;

/** How many attempts to read for a page with this query, if not all. One more than is listed tells that there are more. */
export const attemptsToRead = (query: Fields): number | undefined =>
  query.attempts === "all" ? undefined : LATEST + 1;

interface Props {
  rows: Summary[];
  /** The page's own address. */
  path: string;
  query: Fields;
  empty: string;
}

export function Attempts({ rows, path, query, empty }: Props): ReactNode {
  const hasMore = rows.length === attemptsToRead(query);
  return (
    <>
      <SubmissionTable rows={hasMore ? rows.slice(0, LATEST) : rows} empty={empty} />
      {hasMore && (
        <Link href={withQuery(path, { ...query, attempts: "all" })} scroll={false}>
          Show the earlier ones too
        </Link>
      )}
    </>
  );
}
