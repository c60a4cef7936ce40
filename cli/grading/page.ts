// Writes a report as one HTML file, with the debugger's script and styles inside it.

import { readFile, writeFile } from "node:fs/promises";
import { type Replay, replayOfTrace } from "../../graders/debugger/replay";
import { packagePath } from "../../graders/installation/package-root";
import type { ProblemFolder } from "../../graders/problem/files";
import type { Report } from "../../graders/report/report";
import { replaySchedule } from "../../graders/services/replay";
import type { Sandboxes } from "../../graders/services/sandboxes";
import { UsageError } from "../exit";

async function replayOf(
  sandboxes: Sandboxes,
  problem: ProblemFolder,
  source: string,
  { checks }: Report,
): Promise<Replay | undefined> {
  const finding = checks.find((check) => check.finding)?.finding;
  if (!finding?.scenario) return finding?.trace && replayOfTrace(finding);
  return replaySchedule(sandboxes, problem, source, {
    scenario: finding.scenario.text,
    size: finding.scenario.size,
    schedule: finding.schedule ?? "",
  });
}

export async function writePage(
  path: string,
  sandboxes: Sandboxes,
  problem: ProblemFolder,
  source: string,
  report: Report,
): Promise<void> {
  const [script, style] = await Promise.all(
    ["js", "css"].map((kind) => readFile(packagePath("dist", `page.${kind}`), "utf8")),
  );
  const data = JSON.stringify({
    source,
    report,
    replay: await replayOf(sandboxes, problem, source, report),
  }).replaceAll("<", "\\u003c");
  const policy = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'";
  const html = `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="content-security-policy" content="${policy}"><title>Racecourse report</title><style>${style}</style>
<main class="page wide"></main><script type="application/json" id="data">${data}</script><script>${script}</script></html>\n`;
  await writeFile(path, html).catch(({ code }: NodeJS.ErrnoException) => {
    throw new UsageError(`Cannot write ${path} (${code}).`);
  });
}
