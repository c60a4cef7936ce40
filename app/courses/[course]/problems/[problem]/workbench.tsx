"use client";
import { useParams, useSearchParams } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { AskStaff } from "@/app/components/ask-staff";
import { reminder } from "@/app/components/reminder";
import { ReplacePrompt } from "@/app/components/replace-prompt";
import { firstFinding, Result } from "@/app/components/result";
import { send } from "@/app/components/send";
import { toolsOf } from "@/app/components/tools";
import { useDraft } from "@/app/components/use-draft";
import { useEditor } from "@/app/components/use-editor";
import { useReplaceQuery } from "@/app/components/use-replace-query";
import { useSubmission } from "@/app/components/use-submission";
import type { Conditions } from "@/course/submissions/conditions";
import type { Draft } from "@/course/submissions/drafts";

interface Props {
  api: string;
  draftKey: string;
  initial: Draft;
  latest: string | undefined;
  /** The source of an earlier submission, which the student is offered in place of the draft. */
  reopened: string | undefined;
  conditions: Conditions | undefined;
  /** The primitives that the problem does not allow. */
  banned: string[] | undefined;
}

/** The student's editor for a code problem, with the Run and Submit buttons and the latest result. */
export function Workbench({ api, draftKey, initial, latest, reopened, conditions, banned }: Props): ReactNode {
  const draft = useDraft(`${api}/draft`, draftKey, initial);
  const { course, problem } = useParams<{ course: string; problem: string }>();
  const runInAddress = useSearchParams().get("run")?.match(/^\w+$/)?.[0];
  const replaceQuery = useReplaceQuery();
  const [shown, setShown] = useState(runInAddress ?? latest);
  const [offer, setOffer] = useState(reopened);
  const [sending, setSending] = useState(false);
  const [error, setError] = useState<string>();
  const submission = useSubmission(shown);
  // A finding is marked in the editor only while the text is what was submitted, since its line numbers refer to that.
  const finding = submission?.source === draft.source ? firstFinding(submission) : undefined;
  const [element, editor] = useEditor(draft.source, finding, draft.setSource);
  const { recovered } = draft;
  useEffect(() => {
    if (recovered !== undefined) editor?.setSource(recovered);
  }, [editor, recovered]);
  useEffect(() => {
    if (banned) editor?.ban(banned);
  }, [editor, banned]);

  const grade = async (scored: boolean): Promise<void> => {
    setSending(true);
    setError(undefined);
    await send<{ id: string }>("POST", `${api}/submissions`, { source: draft.source, scored }).then(
      ({ id }) => {
        setShown(id);
        // A run is in no list, so only the address can bring its result back after a visit to the debugger.
        replaceQuery({ run: scored ? "" : id });
      },
      ({ message }: Error) => setError(message),
    );
    setSending(false);
  };

  const choice = (question: string, other: string, done: () => void): ReactNode => (
    <ReplacePrompt question={question} onUse={() => editor?.setSource(other)} onDone={done} />
  );

  return (
    <div className="workbench">
      <div className="bar">
        <span className="muted grow" role="status">
          {draft.status}
        </span>
        {conditions && <span className="muted">{reminder(conditions)}</span>}
        {conditions && <AskStaff course={course} problem={problem} source={draft.source} />}
        <button
          type="button"
          disabled={sending || !editor}
          onClick={() => grade(false)}
          title="Try the visible checks, for no score"
        >
          Run
        </button>
        <button type="button" disabled={sending || !editor} onClick={() => grade(true)} className="primary">
          Submit
        </button>
      </div>
      {draft.conflict && choice("Another tab saved a different draft.", draft.conflict.source, draft.resolveConflict)}
      {offer !== undefined &&
        offer !== draft.source &&
        choice("Replace your draft with the reopened submission? Undo brings it back.", offer, () =>
          setOffer(undefined),
        )}
      {error && (
        <p className="notice" role="alert">
          {error}
        </p>
      )}
      <div className="editor" ref={element} />
      <div className="pane">
        {submission ? (
          <Result submission={submission} tools={toolsOf(submission)} onLine={(line) => editor?.reveal(line)} />
        ) : (
          <p className="muted">
            {shown ? "Fetching the result." : "Run tries the checks for no score. Submit is graded and stored."}
          </p>
        )}
      </div>
    </div>
  );
}
