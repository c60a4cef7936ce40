import type { CheckResult, Finding, Report, TraceEntry } from "./report";
import { describeCoverage, FINDING_TITLES } from "./wording";

const MARKS = { fault: "  <--", repeats: "  (repeats)", blocked: "  (blocked)" };

/** What a submission prints must not be able to steer the terminal. */
const printable = (text: string): string => text.replace(/\p{Cc}/gu, " ");

function cell({ line, role, text, mark }: TraceEntry): string {
  return printable(
    `${line ? `line ${line}  ` : ""}${role === "output" ? "prints " : ""}${text}${mark ? MARKS[mark] : ""}`,
  );
}

function columns(threads: string[], trace: TraceEntry[]): string[] {
  const widths = threads.map((label, thread) =>
    Math.max(label.length, ...trace.filter((entry) => entry.thread === thread).map((entry) => cell(entry).length)),
  );
  const row = (cells: string[]): string =>
    `  ${widths.map((width, thread) => (cells[thread] ?? "").padEnd(width + 4)).join("")}`.trimEnd();
  return [
    row(threads),
    ...trace.map((entry) => row(threads.map((_, thread) => (thread === entry.thread ? cell(entry) : "")))),
  ];
}

function findingLines({ kind, message, context, notes = [], threads, trace, diagnostics = [] }: Finding): string[] {
  const more = diagnostics.slice(1).map((diagnostic) => `Line ${diagnostic.line}: ${diagnostic.message}`);
  const sentences = [`${FINDING_TITLES[kind]}: ${message}`, ...more, ...(context ? [context] : []), ...notes];
  return ["", ...sentences.map(printable), ...(threads && trace ? ["", ...columns(threads, trace)] : [])];
}

function checkLine({ status, title, points, maxPoints, coverage }: CheckResult): string {
  const covered = status === "passed" && coverage ? ` (${describeCoverage(coverage)})` : "";
  return `  ${status.padEnd(8)}${(maxPoints ? `${points}/${maxPoints}` : "").padStart(6)}  ${title}${covered}`;
}

/** The report for a terminal. */
export function reportText({ problem, verdict, score, maxScore, checks, fault }: Report): string {
  if (verdict === "error") return `${problem}: the grader failed, which says nothing about the submission.\n${fault}`;
  const findings = checks.flatMap(({ finding }) => (finding ? findingLines(finding) : []));
  return [`${problem}: ${verdict}, ${score} of ${maxScore}`, ...checks.map(checkLine), ...findings].join("\n");
}
