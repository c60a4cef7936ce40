// Formats reports and explorations as plain text for a terminal.
import type { CheckResult, Exploration, Finding, Report, TraceEntry } from "./report";
import { describeCoverage, FINDING_TITLES, leftOut, threadsIn } from "./wording";

const MARKS = { fault: "  <--", repeats: "  (repeats)", blocked: "  (blocked)" };

/** Replaces control characters, so that what a submission prints cannot send commands to the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, " ");

function cell({ line, role, text, mark }: TraceEntry): string {
  return printable(
    `${line ? `line ${line}  ` : ""}${role === "output" ? "prints " : ""}${text}${mark ? MARKS[mark] : ""}`,
  );
}

/** Lays a trace out as lines of text, with one column for each thread. */
function columns(labels: string[], trace: TraceEntry[]): string[] {
  const shown = threadsIn(trace).map((thread) => {
    const cells = [labels[thread] ?? "", ...trace.map((entry) => (entry.thread === thread ? cell(entry) : ""))];
    const width = Math.max(...cells.map(({ length }) => length));
    return cells.map((text) => text.padEnd(width + 4));
  });
  return (shown[0] ?? []).map((_, row) => `  ${shown.map((cells) => cells[row]).join("")}`.trimEnd());
}

function findingLines({ kind, message, context, notes = [], threads, trace, diagnostics = [] }: Finding): string[] {
  const more = diagnostics.slice(1).map((diagnostic) => `Line ${diagnostic.line}: ${diagnostic.message}`);
  const sentences = [`${FINDING_TITLES[kind]}: ${message}`, ...more, ...(context ? [context] : []), ...notes];
  return ["", ...sentences.map(printable), ...(threads && trace ? ["", ...columns(threads, trace)] : [])];
}

function checkLine(
  { status, title, points, maxPoints, coverage }: CheckResult,
  index: number,
  checks: CheckResult[],
): string {
  const covered = status === "passed" && coverage ? ` (${describeCoverage(coverage, checks.slice(0, index))})` : "";
  return `  ${status.padEnd(8)}${(maxPoints ? `${points}/${maxPoints}` : "").padStart(6)}  ${title}${covered}`;
}

export function explorationText(exploration: Exploration): string {
  const { coverage, finding, outcomes } = exploration;
  const summary = [
    ...(finding ? findingLines(finding).slice(1) : [`Nothing found in ${describeCoverage(coverage)}.`]),
    ...leftOut(exploration).map(printable),
  ];
  const rows = outcomes?.map((threads) => printable(`  ${threads.map((results) => results.join(" ")).join(" | ")}`));
  return [...summary, ...(rows ? ["", "The calls can return:", ...rows.sort()] : [])].join("\n");
}

export function reportText({ problem, verdict, score, maxScore, checks, fault }: Report): string {
  if (verdict === "error") return `${problem}: the grader failed, which says nothing about the submission.\n${fault}`;
  const findings = checks.flatMap(({ finding }) => (finding ? findingLines(finding) : []));
  return [`${problem}: ${verdict}, ${score} of ${maxScore}`, ...checks.map(checkLine), ...findings].join("\n");
}
