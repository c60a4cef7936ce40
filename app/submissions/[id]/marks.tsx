"use client";
import { type ReactNode, useRef, useState } from "react";
import { Alert, type Outcome, unreachable } from "@/app/components/form";
import { OverrideForm } from "@/app/components/override-form";
import { useKeys } from "@/app/components/use-keys";
import { signed } from "@/course/formats/points";
import type { Feedback } from "@/course/review/feedback";
import type { Marking } from "@/course/review/marking";
import type { MarksForm } from "@/course/review/marks";
import { markAction } from "./actions";
import { markingState } from "./marking-state";

type Saved = Required<MarksForm>;

/** The reviewer's rubric checkboxes and override. Each change is saved at once. */
export function Marks({ id, feedback, marking }: { id: string; feedback: Feedback; marking: Marking }): ReactNode {
  // The marks that this reviewer has seen, with their revision. New props must not update this, or another reviewer's
  // change would be overwritten unnoticed.
  const saved = useRef<Saved>({
    revision: marking.revision,
    itemIds: feedback.items.map((item) => item.id),
    override: String(feedback.override ?? ""),
    reason: feedback.reason,
  });
  const [shown, setShown] = useState(saved.current);
  const [error, setError] = useState<string>();
  const { rubric, reviewer, reviewedId } = marking;

  const save = async (change: (marks: Saved) => Partial<Saved>): Promise<Outcome> => {
    if (markingState.isLeaving) return {};
    markingState.saved = markingState.saved.then(async () => {
      const next = { ...saved.current, ...change(saved.current) };
      next.itemIds = next.itemIds.filter((own) => rubric.some((item) => item.id === own));
      setShown(next);
      const outcome = await markAction(id, next).catch(unreachable);
      if (!outcome.error) saved.current = { ...next, revision: next.revision + 1 };
      setShown(saved.current);
      setError(outcome.error);
      return !outcome.error;
    });
    await markingState.saved;
    return {};
  };
  const toggle = (item: string): unknown =>
    save(({ itemIds }) => ({
      itemIds: itemIds.includes(item) ? itemIds.filter((own) => own !== item) : [...itemIds, item],
    }));
  const markReviewed = (): unknown => save(() => ({}));
  useKeys({
    ...Object.fromEntries(rubric.slice(0, 9).map((item, index) => [index + 1, () => toggle(item.id)])),
    r: markReviewed,
  });

  return (
    <section aria-label="Marks" className="stacked">
      <Alert>{error}</Alert>
      {rubric.map((item, index) => (
        <label key={item.id} className="tick">
          <input type="checkbox" checked={shown.itemIds.includes(item.id)} onChange={() => toggle(item.id)} />
          <span className="grow">
            <strong>{signed(item.points)}</strong> {item.text}
          </span>
          {index < 9 && <kbd>{index + 1}</kbd>}
        </label>
      ))}
      {rubric.length > 0 && <div className="muted">Each tick is saved at once, and counts as your review.</div>}
      {reviewedId === id ? (
        <div className="passed">Reviewed by {reviewer}</div>
      ) : (
        <div>
          {reviewedId && <p className="notice">{reviewer} gave these marks on another attempt. They still apply.</p>}
          <button type="button" onClick={markReviewed}>
            Mark as reviewed <kbd>r</kbd>
          </button>
        </div>
      )}
      <details open={feedback.override !== null}>
        <summary>Override</summary>
        <OverrideForm
          action={(data) =>
            save(() => ({ override: String(data.get("override")), reason: String(data.get("reason")) }))
          }
          points={marking.points}
          override={shown.override}
          reason={shown.reason}
        />
      </details>
    </section>
  );
}
