// The commands `problems`, `grade` and `explore`, which need no site.
import { bundledProblems } from "../../graders/problem/folder";
import { explorationText, reportText } from "../../graders/report/text";
import type { ExploreRequest } from "../../graders/runner/messages";
import { describeBundled } from "../../graders/services/describe";
import { exploreScenario } from "../../graders/services/explore";
import { gradeSubmission } from "../../graders/services/grade";
import { EXIT, UsageError } from "../exit";
import { problemNamed, withSandboxes } from "./problems";
import { readSource } from "./source-file";
import { saves } from "./watch";

interface Options {
  json?: boolean;
}

export async function listProblems({ json }: Options): Promise<void> {
  const infos = await withSandboxes(1, (sandboxes) => describeBundled(sandboxes, bundledProblems()));
  const rows = infos
    .sort((a, b) => a.order - b.order)
    .map(({ id, title, kind, topic, difficulty }) => ({ id, title, kind, topic, difficulty }));
  console.log(json ? JSON.stringify(rows, null, 2) : rows.map(({ id, title }) => id.padEnd(34) + title).join("\n"));
}

export async function grade(
  id: string,
  path: string,
  { json, html, watch }: Options & { html?: string; watch?: boolean },
): Promise<void> {
  await withSandboxes(watch ? Number.POSITIVE_INFINITY : 2, async (sandboxes) => {
    const once = async (): Promise<void> => {
      const [problem, source] = [problemNamed(id), await readSource(path)];
      const report = await gradeSubmission(sandboxes, { problem, source });
      if (html) await (await import("./page")).writePage(html, sandboxes, problem, source, report);
      if (watch && !json && process.stdout.isTTY) console.clear();
      console.log(json ? JSON.stringify(report, null, watch ? 0 : 2) : reportText(report));
      process.exitCode = EXIT[report.verdict];
    };
    if (!watch) return once();
    // A wrong name at the start is a usage error. Once watching has begun, an unreadable file is only reported, since
    // it may be saved again.
    problemNamed(id);
    await readSource(path);
    process.once("SIGINT", () => void sandboxes.close().then(() => process.exit()));
    for await (const _ of saves(path)) {
      await once().catch((error: unknown) => {
        if (!(error instanceof UsageError)) throw error;
        console.error(error.message);
      });
      console.error(`Watching ${path}. Press Ctrl-C to stop.`);
    }
  });
}

export async function explore(
  id: string,
  path: string,
  { json, ...exploreRequest }: Options & ExploreRequest,
): Promise<void> {
  const exploration = await withSandboxes(1, async (sandboxes) =>
    exploreScenario(sandboxes, problemNamed(id), await readSource(path), exploreRequest),
  );
  console.log(json ? JSON.stringify(exploration, null, 2) : explorationText(exploration));
  process.exitCode = exploration.finding ? EXIT.failed : EXIT.passed;
}
