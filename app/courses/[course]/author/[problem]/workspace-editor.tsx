"use client";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { Field } from "@/app/components/fields";
import { FileEditor } from "@/app/components/file-editor";
import { Form, type Outcome } from "@/app/components/form";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { ReplacePrompt } from "@/app/components/replace-prompt";
import { useDraft } from "@/app/components/use-draft";
import type { Draft } from "@/course/submissions/drafts";
import { checkSizes, QUESTION } from "@/graders/problem/files";
import { publishAction, puzzleAction } from "../actions";
import { formOf, QuestionForm } from "./question-form";
import { Trials } from "./trials";
import { useTrials } from "./use-trials";

export function WorkspaceEditor({
  course,
  slug,
  draftKey,
  initial,
}: {
  course: string;
  slug: string;
  draftKey: string;
  initial: Draft;
}): ReactNode {
  const api = `/api/courses/${course}/workspaces/${slug}`;
  const router = useRouter();
  const draft = useDraft(api, draftKey, initial);
  const files: Record<string, string> = JSON.parse(draft.source);
  const main = QUESTION in files ? QUESTION : "problem.ts";
  const [path, setPath] = useState(main);
  const [isRaw, setRaw] = useState(false);
  const form = path === QUESTION ? formOf(files[path] ?? "") : undefined;
  const [replaced, setReplaced] = useState(0);
  const [verification, verify] = useTrials(`${api}/verification`);
  const [notice, setNotice] = useState<ReactNode>();
  const generation = `${path} ${replaced} ${draft.recovered !== undefined}`;
  const isSaved = draft.status === "Saved";
  const isStale = verification?.source !== draft.source;
  const setFile = (name: string, text: string | undefined): void =>
    draft.setSource(JSON.stringify({ ...files, [name]: text }));

  const addFile = async (data: FormData): Promise<Outcome> => {
    const name = String(data.get("path")).trim();
    try {
      checkSizes([[name, 0]]);
    } catch (error) {
      return { error: (error as Error).message };
    }
    const firstLine = name.startsWith("mutants/") ? "// expect: wrong-result\n" : "";
    const template = name.includes("/") ? firstLine + (files["starter.ts"] ?? "") : "";
    setFile(name, files[name] ?? template);
    setPath(name);
    return {};
  };

  const deleteFile = (): void => {
    if (!confirm(`Delete ${path}?`)) return;
    setFile(path, undefined);
    setPath(main);
  };

  const publish = async (): Promise<void> => {
    const { error, isPinned } = await publishAction(course, slug);
    const next = isPinned ? (
      "Add it to an assignment under Assignments, if it is in none."
    ) : (
      <>
        Students keep the old version for now.{" "}
        <Link href={`/courses/${course}/review/${slug}/regrade`}>Update it and preview the scores</Link>
      </>
    );
    setNotice(error ?? <>Published. {next}</>);
  };

  return (
    <main className="split workspace-editor">
      <nav className="pane" aria-label="Files">
        <Heading>{slug}</Heading>
        {Object.keys(files)
          .sort((a, b) => Number(a.includes("/")) - Number(b.includes("/")) || a.localeCompare(b))
          .map((name) => (
            <button
              key={name}
              type="button"
              className="file"
              aria-current={name === path}
              onClick={() => setPath(name)}
            >
              {name}
            </button>
          ))}
        <Form inline action={addFile} button="Add">
          <Field label="New file" name="path" placeholder="mutants/no-lock.ts" />
        </Form>
      </nav>
      <div className="workbench">
        <div className="bar">
          <span className="muted grow" role="status">
            {draft.status}
          </span>
          {isSaved && (path.startsWith("mutants/") || path === "starter.ts") && (
            <Form key={path} inline action={() => puzzleAction(course, slug, path)} button="Make a puzzle of it" />
          )}
          {form && (
            <button type="button" onClick={() => setRaw(!isRaw)}>
              {isRaw ? "Edit as a form" : "Edit as text"}
            </button>
          )}
          <button type="button" disabled={path === main} onClick={deleteFile}>
            Delete file
          </button>
          <button
            type="button"
            disabled={!isSaved}
            onClick={() => router.push(`/courses/${course}/author/${slug}/preview`)}
          >
            Preview
          </button>
          <button
            type="button"
            disabled={!isSaved || verification?.state === "running"}
            onClick={() => {
              setNotice(undefined);
              verify(draft.source);
            }}
          >
            Verify
          </button>
          <button
            type="button"
            className="primary"
            disabled={isStale || verification?.state !== "passed"}
            onClick={publish}
          >
            Publish
          </button>
        </div>
        {draft.conflict && (
          <ReplacePrompt
            question="Someone saved different files meanwhile."
            onDone={draft.resolveConflict}
            onUse={() => {
              draft.setSource(draft.conflict?.source ?? draft.source);
              setReplaced(replaced + 1);
            }}
          />
        )}
        {notice && !isStale && (
          <p className="bar" role="alert">
            {notice}
          </p>
        )}
        {form && !isRaw ? (
          <QuestionForm key={generation} {...form} onChange={(text) => setFile(path, text)} />
        ) : (
          <FileEditor
            key={generation}
            path={path}
            text={files[path] ?? ""}
            onChange={(text) => {
              // Stay in text mode, or the form would replace the editor as soon as the text became valid.
              if (path === QUESTION) setRaw(true);
              setFile(path, text);
            }}
          />
        )}
        <div className="pane">
          {verification ? (
            <Trials verification={verification} isStale={isStale} onOpen={(name) => name in files && setPath(name)} />
          ) : (
            <p className="muted">
              Verify {main === QUESTION ? "checks the question" : "grades every solution and mutant"}. Only files that
              verify can be published.
            </p>
          )}
        </div>
      </div>
    </main>
  );
}
