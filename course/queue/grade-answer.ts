// Grades the answers to questions that go through the queue: puzzles, and any answer that is being regraded.
import { BrokenProblem } from "../../graders/problem/files";
import { asksTheSame, carry } from "../../graders/questions/carry";
import { reportOf } from "../../graders/questions/report";
import { faultReport } from "../../graders/report/fault";
import type { Marked, Report } from "../../graders/report/report";
import { type Puzzle, solves } from "../../graders/services/puzzle";
import { database } from "../database/connection";
import { outageIn } from "../database/outage";
import { type StoredVersion, storedVersion, variantFor } from "../problems/stored";
import { sandboxes } from "../runtime/sandboxes";
import { currentReports } from "../submissions/reports";

const CHANGED = "The question has changed so much that this answer no longer fits it.";

async function replayPuzzleAnswer(stored: StoredVersion, submissionId: string, versionId: string): Promise<Marked> {
  const row = await database().submission.findUniqueOrThrow({ where: { id: submissionId } });
  if (!row.asked) throw new BrokenProblem(CHANGED);
  const asked: Puzzle = JSON.parse(row.asked);
  const question = row.versionId === versionId ? asked : ((await variantFor(stored, 0)) as Puzzle);
  if ((["listing", "scenario", "size", "goal"] as const).some((part) => asked[part] !== question[part]))
    throw new BrokenProblem(CHANGED);
  const answer: string[] = JSON.parse(row.source);
  const solved = await solves(sandboxes(), stored.folder, question, answer[0] ?? "");
  return { question, answer, seed: 0, shuffled: false, solved };
}

async function remarkAnswer(stored: StoredVersion, submissionId: string): Promise<Marked> {
  const earlier = (await currentReports([submissionId])).get(submissionId)?.marked;
  if (!earlier) throw new BrokenProblem(CHANGED);
  const question = await variantFor(stored, earlier.seed);
  const answer =
    (stored.question || asksTheSame(earlier.question, question)) && carry(earlier.answer, earlier.question, question);
  if (!answer) throw new BrokenProblem(CHANGED);
  return { ...earlier, question, answer };
}

/** Replays a puzzle's schedule, or marks any other answer again with the given version of its question. */
export async function gradeAnswer(submissionId: string, versionId: string): Promise<Report> {
  const stored = await storedVersion(versionId);
  const marking =
    stored.info.kind === "puzzle"
      ? replayPuzzleAnswer(stored, submissionId, versionId)
      : remarkAnswer(stored, submissionId);
  return marking.then(
    (marked) => reportOf(stored.info, marked),
    (error: Error) => (outageIn(error) ? Promise.reject(error) : faultReport(stored.info.id, error.message)),
  );
}
