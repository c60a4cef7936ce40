// Runs the derived searches on two threads. Each half has its own seeds and budgets, and the first half's findings take
// precedence, so the result does not depend on which finishes first.
import { once } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { Programs } from "../compile/compiler";
import { type DerivedOptions, type DerivedResult, searchDerived } from "../explorer/derived/derived";
import type { LoadedSubmission } from "../explorer/execution/system";
import { DefinitionError } from "../problem/definition";

export interface SecondThreadInput {
  /** The code of the problem's definition. */
  code: string;
  programs: Programs;
  derivedOptions: DerivedOptions;
}

export type SecondThreadReply = DerivedResult | { broken: string; line?: number };

const LIMITS = { maxOldGenerationSizeMb: 384, maxYoungGenerationSizeMb: 48 };

export async function searchOnTwoThreads(
  submission: LoadedSubmission,
  programs: Programs,
  derivedOptions: DerivedOptions,
): Promise<DerivedResult> {
  const workerData: SecondThreadInput = { code: submission.definition.code, programs, derivedOptions };
  const worker = new Worker(join(__dirname, "search.main.cjs"), { workerData, resourceLimits: LIMITS });
  const replied = once(worker, "message") as Promise<[SecondThreadReply]>;
  // An error in the second thread matters only if its answer is needed.
  replied.catch(() => {});
  try {
    const first = searchDerived(submission, derivedOptions, "short");
    if (first.incorrect) return first;
    const [second] = await replied;
    if ("broken" in second) throw new DefinitionError(second.broken, second.line);
    return {
      ...first,
      incorrect: second.incorrect,
      findings: first.findings.map((finding, index) => finding ?? second.findings[index]),
      coverage: { ...first.coverage, longRuns: second.coverage.longRuns, stalls: second.coverage.stalls },
    };
  } finally {
    void worker.terminate();
  }
}
