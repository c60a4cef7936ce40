import type { ReactNode } from "react";
import { Link } from "@/app/components/link";
import { outOf, signed } from "@/course/formats/points";
import type { Feedback } from "@/course/review/feedback";

/**
 * Shows the grade for the problem. `withMarks` also lists the manual marks, for viewers who do not get the marking
 * form.
 */
export function GradeSummary({
  id,
  feedback: { grade, items, override, reason },
  withMarks,
}: {
  id: string;
  feedback: Feedback;
  withMarks: boolean;
}): ReactNode {
  return (
    <section aria-label="Grade">
      <h2>{grade ? `Grade: ${outOf(grade.earned, grade.points)}` : "No grade yet"}</h2>
      {grade?.countedId && grade.countedId !== id && (
        <p>
          It comes from <Link href={`/submissions/${grade.countedId}`}>another submission</Link>.
        </p>
      )}
      {Boolean(grade?.penalty) && <p>After a late penalty of {grade?.penalty}%.</p>}
      {withMarks &&
        items.map((item) => (
          <p key={item.id}>
            <strong>{signed(item.points)}</strong> {item.text}
          </p>
        ))}
      {withMarks && override !== null && <p>Set by staff: {reason}</p>}
    </section>
  );
}
