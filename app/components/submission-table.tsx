import Link from "next/link";
import type { ReactNode } from "react";
import type { Summary } from "../../course/submissions/read";
import { FINDING_TITLES } from "../../graders/report/wording";
import { headline, standing } from "./result";

export const timeOf = ({ createdAt }: Summary): string => `${createdAt.slice(0, 19).replace("T", " ")} UTC`;

export function SubmissionTable({
  rows,
  everyone,
  empty,
}: {
  rows: Summary[];
  everyone?: boolean;
  empty: string;
}): ReactNode {
  if (rows.length === 0) return <p className="muted">{empty}</p>;
  return (
    <table aria-label="Submissions">
      <thead>
        <tr>
          {["Submitted", ...(everyone ? ["By", "Problem"] : []), "Score", "Finding"].map((title) => (
            <th key={title}>{title}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => {
          const finding = headline(row);
          return (
            <tr key={row.id}>
              <td>
                <Link href={`/submissions/${row.id}`} prefetch={false}>
                  {timeOf(row)}
                </Link>
              </td>
              {everyone && <td>{row.author}</td>}
              {everyone && <td>{row.title}</td>}
              <td>{standing(row)}</td>
              <td>{finding && FINDING_TITLES[finding.kind]}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
