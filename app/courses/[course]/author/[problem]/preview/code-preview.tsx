"use client";
import { ListChecks } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Alert } from "@/app/components/form";
import { firstFinding, Result, shownReport } from "@/app/components/result";
import { send } from "@/app/components/send";
import { useEditor } from "@/app/components/use-editor";
import { CodePanes } from "@/app/workbench/code-panes";
import { useFailureInView } from "@/app/workbench/use-failure-in-view";
import type { Report } from "@/graders/report/report";

interface Props {
  api: string;
  starter: string;
  banned: string[] | undefined;
  /** The problem's solutions and mutants. */
  programs: [path: string, source: string][];
}

interface Run {
  number: number;
  source: string;
  scored: boolean;
  /** Until there is one of these, the run is under way. */
  report?: Report;
  error?: string;
}

const TIMEOUT_MS = 300_000;

/** The student's editor, on code that is graded against the workspace and kept nowhere. */
export function CodePreview({ api, starter, banned, programs }: Props): ReactNode {
  const [source, setSource] = useState(starter);
  const [run, setRun] = useState<Run>();
  const shown = run?.report && shownReport(run.report, run.scored);
  const [finding, isCurrent] = [firstFinding(shown), run?.source === source];
  const [element, editor] = useEditor(source, isCurrent ? finding : undefined, setSource);
  const resultPane = useFailureInView(editor, { id: String(run?.number), finding, isCurrent, isFresh: true });
  const isBusy = Boolean(run && !run.report && !run.error);

  const grade = (text: string, scored: boolean): void => {
    const started = { number: (run?.number ?? 0) + 1, source: text, scored };
    setRun(started);
    send<Report>("POST", `${api}/run`, { source: text, scored }, TIMEOUT_MS).then(
      (report) => setRun({ ...started, report }),
      ({ message }: Error) => setRun({ ...started, error: message }),
    );
  };
  const result = (onLine: (line: number) => void): ReactNode => {
    if (shown) return <Result submission={shown} onLine={onLine} isOutdated={!isCurrent} />;
    if (run?.error) return <Alert>{run.error}</Alert>;
    return (
      <p className="muted" role="status">
        {isBusy ? "Grading." : "Run tries the visible checks. Grade adds the hidden ones, and gives a score."}
      </p>
    );
  };
  return (
    <CodePanes
      {...{ element, editor, source, starter, banned, isBusy, resultPane, result }}
      onGrade={grade}
      hasResult={run !== undefined}
      submit={
        <>
          <ListChecks /> Grade
        </>
      }
      status={
        programs.length > 0 && (
          <select
            aria-label="Load a solution or a mutant"
            disabled={!editor}
            value={programs.find(([, text]) => text === source)?.[0] ?? ""}
            onChange={({ target }) => editor?.setSource(new Map(programs).get(target.value) ?? source)}
          >
            <option value="">Load a file</option>
            {programs.map(([path]) => (
              <option key={path}>{path}</option>
            ))}
          </select>
        )
      }
    />
  );
}
