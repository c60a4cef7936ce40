"use client";
import type { ReactNode } from "react";
import { aliased, aliasedEntry, aliasedMessage } from "../../graders/report/aliases";
import type { Finding, TraceEntry } from "../../graders/report/report";
import { FINDING_TITLES, threadsIn } from "../../graders/report/wording";
import { ScrollBox } from "./scroll-box";

const MARKS = { fault: "here", repeats: "repeats", blocked: "blocked" };
/** Called when a line number is clicked. It is undefined on pages that show no source. */
type OnLine = ((line: number) => void) | undefined;

export function Line({ line, onLine }: { line: number; onLine: OnLine }): ReactNode {
  if (!onLine) return <span className="muted">line {line}</span>;
  return (
    <button type="button" className="line" onClick={() => onLine(line)}>
      line {line}
    </button>
  );
}

/** One step of a trace. It names its thread for screen readers, whose users cannot see which column it is in. */
function Step({
  entry: { line, role, text, mark },
  thread,
  onLine,
}: {
  entry: TraceEntry;
  thread?: string;
  onLine: OnLine;
}): ReactNode {
  return (
    <div className={`step ${role} ${mark ? "marked" : ""}`}>
      <span className="screen-reader-only">{thread}:</span>
      {line && <Line line={line} onLine={onLine} />}
      <span>{role === "output" ? `prints ${text}` : text}</span>
      {mark && <span className="tag">{MARKS[mark]}</span>}
    </div>
  );
}

export function FindingView({
  finding,
  onLine,
  children,
}: {
  finding: Finding;
  onLine?: OnLine;
  children?: ReactNode;
}): ReactNode {
  const { kind, context, notes = [], threads, trace, diagnostics = [], aliases } = finding;
  const steps = trace?.map((entry, position) => ({ entry: aliasedEntry(entry, aliases), position }));
  const columns = threadsIn(trace ?? []);
  return (
    <div className="finding">
      <p>
        <strong className="failed">{FINDING_TITLES[kind]}:</strong> {aliasedMessage(finding, aliases)}
      </p>
      <p className="muted">{aliased([context, ...notes].join(" "), aliases)}</p>
      {children}
      {diagnostics.slice(1).map(({ line, column, message: text }) => (
        <p key={`${line}:${column}:${text}`}>
          <Line line={line} onLine={onLine} /> {text}
        </p>
      ))}
      {threads && steps && (
        <ScrollBox label="Steps">
          <table className="trace" aria-label="Trace">
            <thead>
              <tr>
                {columns.map((thread) => (
                  <th key={thread} scope="col" className={`thread-${thread}`}>
                    {threads[thread]}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {steps.map(({ entry, position }) => (
                <tr key={position}>
                  {columns.map((thread) => (
                    <td key={thread} className={`thread-${thread}`}>
                      {thread === entry.thread && <Step entry={entry} thread={threads[thread]} onLine={onLine} />}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </ScrollBox>
      )}
    </div>
  );
}
