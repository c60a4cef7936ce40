"use client";
import { type ReactNode, useEffect, useState } from "react";
import { firstFinding, Result } from "@/app/components/result";
import { toolsOf } from "@/app/components/tools";
import { useEditor } from "@/app/components/use-editor";
import { useKeys } from "@/app/components/use-keys";
import { useSubmission } from "@/app/components/use-submission";
import type { Feedback } from "@/course/review/feedback";
import type { Submission } from "@/course/submissions/read";
import { Comments } from "./comments";

export interface InspectionProps {
  initial: Submission;
  comments: Feedback["comments"];
  isReviewer: boolean;
  difference: string[] | undefined;
  marks: ReactNode;
  conversation: ReactNode;
  /** What to show under the result. */
  children: ReactNode;
}

function Difference({ lines }: { lines: string[] }): ReactNode {
  const kinds: Record<string, string> = { "+": "added", "-": "removed", "@": "muted" };
  return (
    <section className="difference" aria-label="Difference">
      {lines.length === 0 && "The same as the previous attempt."}
      {[...lines.entries()].map(([position, line]) => (
        <div key={position} className={kinds[line.charAt(0)]}>
          {line}
        </div>
      ))}
    </section>
  );
}

/** Shows a submission's source, its report, and its marks and comments, side by side. */
export function Inspection({
  initial,
  comments,
  isReviewer,
  difference,
  marks,
  conversation,
  children,
}: InspectionProps): ReactNode {
  // Staff who preview the student's view get no live updates, because the event stream would give them the staff's
  // view.
  const isLive = initial.status !== "graded" && (initial.own || isReviewer);
  const submission = useSubmission(isLive ? initial.id : undefined) ?? initial;
  const [element, editor] = useEditor(initial.source, firstFinding(submission));
  const [line, setLine] = useState<number>();
  const [isComparing, setComparing] = useState(false);
  useEffect(() => editor?.onCursor(setLine), [editor]);
  useEffect(() => editor?.annotate(comments), [editor, comments]);
  useKeys(difference ? { d: () => setComparing(!isComparing) } : {});
  const reveal = (number: number): void => {
    setComparing(false);
    editor?.reveal(number);
  };
  return (
    <main className="split inspection">
      <div className="workbench">
        {difference && (
          <div className="bar">
            <button type="button" aria-pressed={isComparing} onClick={() => setComparing(!isComparing)}>
              Changes since the previous attempt <kbd>d</kbd>
            </button>
          </div>
        )}
        {isComparing && difference && <Difference lines={difference} />}
        <div className="editor" ref={element} hidden={isComparing} />
      </div>
      <div className="pane">
        <Result submission={submission} tools={toolsOf(submission)} onLine={reveal} />
        {children}
      </div>
      <aside className="pane" aria-label="Marks and comments">
        {marks}
        <Comments id={initial.id} comments={comments} isReviewer={isReviewer} line={line} onLine={reveal} />
        {conversation}
      </aside>
    </main>
  );
}
