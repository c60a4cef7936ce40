import type { ReactNode } from "react";
import { GradedAnswer } from "@/app/components/question/graded";
import { Comments } from "./comments";
import type { InspectionProps } from "./inspection";

/** Shows an answer to a question, beside its marks and comments. */
export function AnswerInspection({
  initial,
  comments,
  isReviewer,
  marks,
  conversation,
  children,
}: InspectionProps): ReactNode {
  return (
    <main className="split inspection of-answer">
      <div className="pane">
        <GradedAnswer submission={initial} />
        {children}
      </div>
      <aside className="pane" aria-label="Marks and comments">
        {marks}
        <Comments id={initial.id} comments={comments} isReviewer={isReviewer} />
        {conversation}
      </aside>
    </main>
  );
}
