import type { ReactNode } from "react";
import type { Summary } from "../../course/submissions/read";
import { counted, FINDING_TITLES } from "../../graders/report/wording";
import { Link } from "./link";
import { Table } from "./lists";
import { firstFinding, statusText } from "./result";

export function Late({ days }: { days: number }): ReactNode {
  return days > 0 && <span className="badge failed">{counted(days, "day")} late</span>;
}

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
    <Table
      wraps={everyone}
      label="Submissions"
      heads={["Submitted", ...(everyone ? ["By", "Problem"] : []), "Checks", "Finding"]}
    >
      {rows.map((row) => {
        const finding = row.checks[0]?.method === "key" ? undefined : firstFinding(row);
        return (
          <tr key={row.id}>
            <td>
              <Link href={`/submissions/${row.id}`}>{row.received}</Link> <Late days={row.daysLate} />
            </td>
            {everyone && <td>{row.author}</td>}
            {everyone && <td>{row.title}</td>}
            <td>{statusText(row)}</td>
            <td>{finding && FINDING_TITLES[finding.kind]}</td>
          </tr>
        );
      })}
    </Table>
  );
}
