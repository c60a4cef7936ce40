import type { ReactNode } from "react";
import { outOf, shownPercent } from "@/course/formats/points";
import type { CategoryGrade } from "@/course/grades/course-grade";
import { Table } from "../lists";

/** Shows how a course's percentage comes from its categories. */
export function CategoryTable({ categories }: { categories: CategoryGrade[] }): ReactNode {
  if (categories.length === 0) return undefined;
  return (
    <details>
      <summary>How the percentage is worked out</summary>
      <Table label="Categories" heads={["Category", "Weight", "Points", "Percent"]}>
        {categories.map(({ id, title, weight, dropLowest, earned, possible, percent }) => (
          <tr key={id}>
            <td>
              {title} {dropLowest > 0 && <span className="muted">without the lowest {dropLowest}</span>}
            </td>
            <td>{weight}%</td>
            <td className="unbroken">{outOf(earned, possible)}</td>
            <td>{shownPercent(percent)}</td>
          </tr>
        ))}
      </Table>
      <p className="muted">Until a category has points to earn, the others share its weight.</p>
    </details>
  );
}
