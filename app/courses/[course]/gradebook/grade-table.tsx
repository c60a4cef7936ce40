import type { ReactNode } from "react";
import { withQuery } from "@/app/address";
import { Link } from "@/app/components/link";
import { Late } from "@/app/components/submission-table";
import type { Fields } from "@/course/formats/input";
import { outOf, shownPercent } from "@/course/formats/points";
import type { Table } from "@/course/grades/table";

interface Place {
  path: string;
  query: Fields;
}

interface HeadProps extends Place {
  /** The `sort` of the query that orders the rows by this column. */
  sort?: string;
  title: string;
  isFigure?: boolean;
  /** A second line under the title. */
  children?: ReactNode;
}

/** The server sorts, since a page has only some of the students. */
function SortingHead({ path, query, sort, title, isFigure, children }: HeadProps): ReactNode {
  const direction = query.sort !== sort ? undefined : query.order === "desc" ? "descending" : "ascending";
  const href = withQuery(path, { ...query, sort, order: direction === "ascending" ? "desc" : undefined });
  return (
    <th className={isFigure ? "figure" : undefined} aria-sort={direction}>
      <Link href={href} className="sorts" aria-label={`Sort by ${title}`} scroll={false}>
        {title}
      </Link>
      {children && <div>{children}</div>}
    </th>
  );
}

export function GradeTable({ table: { scheme, columns, rows }, ...place }: Place & { table: Table }): ReactNode {
  const { path } = place;
  const hasLetters = scheme.letters.length > 0;
  return (
    <div className="scrolls">
      <table aria-label="Gradebook" className="gradebook">
        <thead>
          <tr>
            <SortingHead {...place} title="Student" />
            <SortingHead {...place} sort="section" title="Section" />
            <SortingHead {...place} sort="percent" title="Percent" isFigure />
            {hasLetters && <th>Letter</th>}
            <SortingHead {...place} sort="total" title="Total" isFigure />
            {scheme.categories.map(({ id, title, weight }) => (
              <SortingHead key={id} {...place} sort={id} title={title} isFigure>
                weight {weight}%
              </SortingHead>
            ))}
            {columns.map(({ id, title, possible, extraCredit }) => (
              <SortingHead key={id} {...place} sort={id} title={title} isFigure>
                out of {possible}
                {extraCredit && ", extra credit"}
                <br />
                <Link href={`${path}/statistics/${id}`} aria-label={`Statistics of ${title}`}>
                  Statistics
                </Link>
              </SortingHead>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ student, cells, earned, possible, percent, letter, categories }) => (
            <tr key={student.id}>
              <th scope="row">
                <Link href={`${path}/${student.id}`}>{student.name}</Link>
              </th>
              <td>{student.section}</td>
              <td className="figure">
                <strong>{shownPercent(percent)}</strong>
              </td>
              {hasLetters && <td>{letter}</td>}
              <td className="figure">{outOf(earned, possible)}</td>
              {categories.map((category) => (
                <td key={category.id} className="figure">
                  {shownPercent(category.percent)}
                </td>
              ))}
              {cells.map((cell, index) => (
                <td key={columns[index]?.id} className="figure">
                  {cell.isUnmarked && <span className="badge">to mark</span>}{" "}
                  {cell.isDropped && <span className="badge">dropped</span>} <Late days={cell.daysLate} />{" "}
                  {cell.earned === "excused" ? "Excused" : (cell.earned ?? "–")}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
