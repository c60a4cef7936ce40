// Runs the derived searches on two threads. Each has its own seeds and budgets, and the first one's findings take
// precedence, so the result does not depend on which finishes first.
import { once } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { Programs } from "../compile/compiler";
import { type Derivation, type Derived, searchDerived } from "../explorer/usage/derived";
import type { Worlds } from "../explorer/world";
import { DefinitionError } from "../problem/definition";

export interface SecondLane {
  /** The definition's. */
  code: string;
  programs: Programs;
  derivation: Derivation;
}

export type SecondLaneReply = Derived | { broken: string; line?: number };

const LIMITS = { maxOldGenerationSizeMb: 384, maxYoungGenerationSizeMb: 48 };

export async function searchInBothLanes(worlds: Worlds, programs: Programs, derivation: Derivation): Promise<Derived> {
  const workerData: SecondLane = { code: worlds.definition.code, programs, derivation };
  const worker = new Worker(join(__dirname, "search.main.cjs"), { workerData, resourceLimits: LIMITS });
  const replied = once(worker, "message") as Promise<[SecondLaneReply]>;
  // Its failure matters only if its answer is needed.
  replied.catch(() => {});
  try {
    const first = searchDerived(worlds, derivation, "short");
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
