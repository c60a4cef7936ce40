"use client";
import { type ReactNode, useRef } from "react";
import { Field } from "@/app/components/fields";
import { Line } from "@/app/components/finding";
import { Form } from "@/app/components/form";
import { KeptTextArea } from "@/app/components/kept-text-area";
import { useKeys } from "@/app/components/use-keys";
import type { Feedback } from "@/course/review/feedback";
import { commentAction, deleteCommentAction } from "./actions";

interface Props {
  id: string;
  comments: Feedback["comments"];
  isReviewer: boolean;
  /** The line that the editor's cursor is on. */
  line?: number;
  /** Reveals a line in the editor. It is undefined if the page shows no source. */
  onLine?: (line: number) => void;
}

export function Comments({ id, comments, isReviewer, line, onLine }: Props): ReactNode {
  const box = useRef<HTMLTextAreaElement>(null);
  useKeys(isReviewer ? { c: () => box.current?.focus() } : {});
  if (!isReviewer && comments.length === 0) return undefined;
  return (
    <section aria-label="Comments">
      <h2>Comments {isReviewer && <kbd>c</kbd>}</h2>
      {comments.map((comment) => (
        <div key={comment.id} className="message">
          <div className="inline">
            {comment.line && <Line line={comment.line} onLine={onLine} />}
            <span className="muted grow">{comment.author}</span>
            {isReviewer && <Form inline action={deleteCommentAction.bind(null, comment.id)} button="Delete" />}
          </div>
          <p>{comment.text}</p>
        </div>
      ))}
      {isReviewer && (
        <Form action={commentAction.bind(null, id)} button="Add the comment" clears>
          <KeptTextArea ref={box} subject={`comment/${id}`} label="Comment" name="text" rows={2} />
          {onLine && (
            <Field
              key={line}
              label="On line"
              name="line"
              required={false}
              inputMode="numeric"
              defaultValue={line}
              placeholder="Click a line, or leave empty"
            />
          )}
        </Form>
      )}
    </section>
  );
}
