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
  feedback: { grade, isUnmarked, items, override, reason, overall },
  withMarks,
}: {
  id: string;
  feedback: Feedback;
  withMarks: boolean;
}): ReactNode {
  return (
    <section aria-label="Grade">
      <h2>{grade ? `Grade: ${outOf(grade.earned, grade.points)}` : isUnmarked ? "Not marked yet" : "No grade yet"}</h2>
      {grade?.countedId && grade.countedId !== id && (
        <p>
          It comes from <Link href={`/submissions/${grade.countedId}`}>another submission</Link>.
        </p>
      )}
      {grade && isUnmarked && <p>This answer is not marked yet.</p>}
      {Boolean(grade?.penalty) && <p>After a late penalty of {grade?.penalty}%.</p>}
      {withMarks &&
        items.map((item) => (
          <p key={item.id}>
            <strong>{signed(item.points)}</strong> {item.text}
          </p>
        ))}
      {withMarks && override !== null && <p>Set by staff: {reason}</p>}
      {overall && <p>Set by staff in the gradebook, whatever an answer earns: {overall.reason}</p>}
    </section>
  );
}
