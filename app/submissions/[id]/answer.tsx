import type { ReactNode } from "react";
import { AnsweredView } from "@/app/components/question/answered";
import type { Answered } from "@/course/visibility";
import { Comments } from "./comments";
import type { InspectionProps } from "./inspection";

/** An answer to a question, and what people have said about it. */
export function AnswerInspection({
  answered,
  initial,
  comments,
  isReviewer,
  marks,
  conversation,
  children,
}: InspectionProps & { answered: Answered }): ReactNode {
  return (
    <main className="split inspection of-answer">
      <div className="pane">
        <AnsweredView answered={answered} />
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
