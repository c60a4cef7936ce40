"use client";
import type { ReactNode } from "react";
import { headline, Result } from "@/app/components/result";
import { useEditor } from "@/app/components/use-editor";
import { useSubmission } from "@/app/components/use-submission";
import type { Submission } from "@/course/submissions/read";

export function Review({ initial }: { initial: Submission }): ReactNode {
  const submission = useSubmission(initial.status === "graded" ? undefined : initial.id) ?? initial;
  const [element, editor] = useEditor(initial.source, headline(submission));
  return (
    <main className="split">
      <div className="editor" ref={element} />
      <div className="pane">
        <Result submission={submission} onLine={(line) => editor?.reveal(line)} />
      </div>
    </main>
  );
}
