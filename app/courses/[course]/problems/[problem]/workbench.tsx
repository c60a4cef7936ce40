"use client";
import { Send } from "lucide-react";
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
import { CodePanes } from "@/app/workbench/code-panes";
import { useFailureInView } from "@/app/workbench/use-failure-in-view";
import type { Conditions } from "@/course/submissions/conditions";
import type { Draft } from "@/course/submissions/drafts";
import type { LatestResult } from "@/course/submissions/editor-state";

interface Props {
  api: string;
  draftKey: string;
  /** Undefined until the student has typed something. */
  stored: Draft | undefined;
  starter: string;
  latest: LatestResult | undefined;
  /** The source of an earlier submission, which the student is offered in place of the draft. */
  reopened: string | undefined;
  conditions: Conditions | undefined;
  /** The primitives that the problem does not allow. */
  banned: string[] | undefined;
}

/** The student's editor for a code problem, with the Run and Submit buttons and the latest result. */
export function Workbench({ api, draftKey, stored, starter, latest, reopened, conditions, banned }: Props): ReactNode {
  const draft = useDraft(`${api}/draft`, draftKey, stored ?? { source: starter, revision: 0 });
  const { course, problem } = useParams<{ course: string; problem: string }>();
  const query = useSearchParams();
  const runInAddress = query.get("run")?.match(/^\w+$/)?.[0];
  const replaceQuery = useReplaceQuery();
  const [opening] = useState(runInAddress ?? latest?.id);
  /** The id of the run or the submission whose result is shown. */
  const [shown, setShown] = useState(opening);
  const [offer, setOffer] = useState(reopened);
  const [sending, setSending] = useState(false);
  const [error, setError] = useState<string>();
  const submission = useSubmission(shown, latest?.isGraded && latest.id === shown);
  const finding = firstFinding(submission);
  // A finding is marked in the editor only while the text is what was submitted, since its line numbers refer to that.
  const isCurrent = submission?.source === draft.source;
  const [element, editor] = useEditor(draft.source, isCurrent ? finding : undefined, draft.setSource);
  const resultPane = useFailureInView(editor, { id: shown, finding, isCurrent, isFresh: shown !== opening });
  const { recovered } = draft;
  useEffect(() => {
    if (recovered !== undefined) editor?.setSource(recovered);
  }, [editor, recovered]);

  const grade = async (source: string, scored: boolean): Promise<void> => {
    setSending(true);
    setError(undefined);
    await send<{ id: string }>("POST", `${api}/submissions`, { source, scored }).then(
      ({ id }) => {
        setShown(id);
        // The Back button shows this page from the router's cache, which may not know of this result yet.
        replaceQuery({ run: id, attempts: query.get("attempts") ?? undefined });
      },
      ({ message }: Error) => setError(message),
    );
    setSending(false);
  };

  const choice = (question: string, other: string, done: () => void): ReactNode => (
    <ReplacePrompt question={question} onUse={() => editor?.setSource(other)} onDone={done} />
  );
  const notices = (
    <>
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
    </>
  );
  const result = (onLine: (line: number) => void): ReactNode =>
    submission ? (
      <Result submission={submission} tools={toolsOf(submission)} onLine={onLine} isOutdated={!isCurrent} />
    ) : (
      <p className="muted">
        {shown
          ? "Fetching the result."
          : "Run tries the checks for no score. Submit is graded and stored. Ctrl+M lets Tab leave the editor."}
      </p>
    );
  return (
    <CodePanes
      {...{ element, editor, starter, banned, notices, resultPane, result }}
      source={draft.source}
      isBusy={sending}
      onGrade={grade}
      tools={conditions && <AskStaff course={course} problem={problem} source={draft.source} />}
      hasResult={shown !== undefined}
      submit={
        <>
          <Send /> Submit
        </>
      }
      status={
        <>
          <span role="status">{draft.status}</span>
          {conditions && <span>{reminder(conditions)}</span>}
        </>
      }
    />
  );
}
