import type { ReactNode } from "react";
import { outOf, shownPercent } from "@/course/formats/points";
import type { Standing } from "@/course/grades/standing";
import { CategoryTable } from "./category-table";

/** A student's grade in the course, and the grace days that they have left. */
export function Totals({ standing }: { standing: Standing }): ReactNode {
  const { earned, possible, graceDays, graceLeft, categories, percent, letter } = standing;
  return (
    <>
      <dl className="facts">
        <div>
          <dt>Earned so far</dt>
          <dd>
            {categories.length > 0 ? shownPercent(percent) : outOf(earned, possible)}
            {letter && `, ${letter}`}
          </dd>
          <dd className="muted">Of all that has opened, due or not</dd>
        </div>
        {graceDays > 0 && (
          <div>
            <dt>Grace days left</dt>
            <dd>
              {graceLeft} of {graceDays}
            </dd>
            <dd className="muted">Spent where they raise a score</dd>
          </div>
        )}
      </dl>
      <CategoryTable categories={categories} />
    </>
  );
}
