// Tells staff which of a problem's examples a group of students fails like. That is stored when a version is published.
// For a version that an earlier release stored, the examples are graded in the background while no submission is.
import type { Report } from "../../graders/report/report";
import { gradeSubmission } from "../../graders/services/grade";
import { authorize, found, type User } from "../access/authorize";
import { database } from "../database/connection";
import { examplesIn, STARTER, storeExampleFailure } from "../problems/example-failures";
import { storedVersion } from "../problems/stored";
import { isGrading, whenIdle } from "../queue/idle-machine";
import { log } from "../runtime/log";
import { sandboxes } from "../runtime/sandboxes";
import { failureIn } from "./review-queue";

const MAX_FAULTS = 3;

/** The versions that this process has no more to do for, and how often the grader has failed on the others. */
const settled = new Set<string>();
const faults = new Map<string, number>();

/** Gives false if it gave way before it was done. */
async function gradeExamplesOf(versionId: string, stop: AbortSignal | undefined): Promise<boolean> {
  const { folder: problem } = await storedVersion(versionId);
  const known = await database().exampleFailure.findMany({ where: { versionId }, select: { path: true } });
  for (const [path, source] of examplesIn(problem)) {
    const id = `${versionId} ${path}`;
    if (known.some((row) => row.path === path)) continue;
    if (stop?.aborted || (await isGrading())) return false;
    // It gives way to submissions, and takes its turn with measurements of throughput, which it would disturb.
    const grade = async (signal: AbortSignal): Promise<Report> => {
      const graded = await gradeSubmission(sandboxes(), { problem, source, untilFailure: true }, signal);
      signal.throwIfAborted();
      return graded;
    };
    const report = await whenIdle(versionId, grade, { signal: stop });
    if (report.verdict === "error") {
      faults.set(id, (faults.get(id) ?? 0) + 1);
      log.warn({ problem: problem.id, path, cause: report.fault }, "The grader failed on a mutant.");
      // After the last try, it is stored as failing like nobody.
      if (faults.get(id) !== MAX_FAULTS) return false;
    }
    await storeExampleFailure(versionId, path, failureIn(report)?.key);
  }
  return true;
}

/** Works through the pinned versions of the problems that have submissions. The server calls this regularly. */
export async function gradeExamples(stop?: AbortSignal): Promise<void> {
  if (await isGrading()) return;
  const problems = await database().courseProblem.findMany({
    where: { submissions: { some: {} } },
    select: { versionId: true },
  });
  for (const { versionId } of problems) {
    if (settled.has(versionId)) continue;
    if (!(await gradeExamplesOf(versionId, stop))) return;
    settled.add(versionId);
  }
}

export interface SimilarMutants {
  /** For each failure's key, the names of the examples that fail in that way. */
  names: Record<string, string[]>;
  /** How many examples are still to be graded. */
  pending: number;
}

/** The names suggest what the students' mistake may be. This only reads what is stored, so it never waits for a grader. */
export async function similarMutantsOf(user: User, courseId: string, slug: string): Promise<SimilarMutants> {
  await authorize(user, courseId, "review");
  const db = database();
  const { versionId } = found(
    await db.courseProblem.findUnique({ where: { courseId_slug: { courseId, slug } }, select: { versionId: true } }),
  );
  const rows = await db.exampleFailure.findMany({ where: { versionId } });
  const paths = examplesIn((await storedVersion(versionId)).folder).map(([path]) => path);
  const names: SimilarMutants["names"] = {};
  for (const path of paths) {
    const key = rows.find((row) => row.path === path)?.key;
    const name = path === STARTER ? "the starter" : path.replace(/^mutants\/|\.ts$/g, "").replaceAll("-", " ");
    if (key) names[key] = [...(names[key] ?? []), name];
  }
  return { names, pending: paths.length - rows.length };
}
