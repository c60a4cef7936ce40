// Replays and explorations of a submission, for its author and for staff. The code runs only in a sandbox.

import type { Question } from "../../graders/authoring/question";
import type { Replay, ReplayRequest } from "../../graders/debugger/replay";
import { referenceOf } from "../../graders/problem/files";
import type { Exploration } from "../../graders/report/report";
import { hasMoreCalls } from "../../graders/scenario/scenario";
import { exploreScenario } from "../../graders/services/explore";
import { type Puzzle, playPuzzle } from "../../graders/services/puzzle";
import { replaySchedule } from "../../graders/services/replay";
import { found, notFound, type User } from "../access/authorize";
import { database } from "../database/connection";
import { type StoredVersion, storedVersion } from "../problems/stored";
import { Refusal } from "../refusal";
import { withinLimits } from "../runtime/limits";
import { sandboxes } from "../runtime/sandboxes";
import { openSitting } from "../sittings/open";
import { openSubmission } from "../submissions/open";
import { readSubmission } from "../submissions/read";
import { currentReports } from "../submissions/reports";

const [MAX_SIZE, MAX_CALLS, MAX_LENGTH, MAX_STATES] = [64, 40, 1000, 300_000];

/** The program that the debugger runs, with its problem. */
export interface DebugTarget extends StoredVersion {
  source: string;
  /** The draft's revision, if the source is a draft. */
  revision?: number;
  /** The puzzle, if the submission is an answer to a puzzle. */
  asked?: Puzzle;
  /** The quiz that the puzzle was part of, if any. */
  quizId?: string;
}

/**
 * With `draft`, the author's current draft takes the place of the submitted source. Only the author may ask for that.
 */
export async function debugTargetOf(user: User, id: string, draft = false): Promise<DebugTarget> {
  const { userId, problem, versionId, quizId } = await openSubmission(user, id, "work");
  const db = database();
  const stored = await storedVersion(versionId);
  if (stored.info.kind !== "code") {
    const asked = (await currentReports([id])).get(id)?.marked?.question;
    if (asked?.kind !== "puzzle") throw notFound();
    return { ...stored, source: asked.listing, asked, quizId: quizId ?? undefined };
  }
  if (!draft) {
    const { source } = await db.submission.findUniqueOrThrow({ where: { id }, select: { source: true } });
    return { ...stored, source };
  }
  if (userId !== user.id) throw notFound();
  const own = await db.draft.findUnique({ where: { userId_problemId: { userId, problemId: problem.id } } });
  // A student who has typed nothing yet has no stored draft, and their editor shows the starter.
  return { ...stored, source: own?.source ?? stored.folder.files["starter.ts"] ?? "", revision: own?.revision ?? 0 };
}

/**
 * `draft` is the revision that the page shows. Any other revision is refused, so that frames of two programs are never
 * mixed.
 */
async function shownTarget(user: User, id: string, draft: number | undefined): Promise<DebugTarget> {
  const subject = await debugTargetOf(user, id, draft !== undefined);
  if (subject.revision !== draft) throw new Refusal("Your draft has changed. Reload to debug the new one.", 409);
  return subject;
}

/** Says why a scenario is too large for a user to ask for, or gives undefined if it is small enough. */
function oversizeReason({ scenario, size }: Pick<ReplayRequest, "scenario" | "size">): string | undefined {
  if (size > MAX_SIZE) return `The size may be at most ${MAX_SIZE} here.`;
  if (scenario.length > MAX_LENGTH) return `A scenario may have at most ${MAX_LENGTH} characters here.`;
  return hasMoreCalls(scenario, MAX_CALLS) ? `A scenario may have at most ${MAX_CALLS} calls here.` : undefined;
}

/**
 * Whether a scenario comes from one of the submission's findings. Those may be far larger than a user is allowed to
 * write.
 */
async function isFindingScenario(user: User, id: string, { scenario, size }: ReplayRequest): Promise<boolean> {
  const { checks } = await readSubmission(user, id);
  return checks.some(({ finding }) => finding?.scenario?.text === scenario && finding.scenario.size === size);
}

export async function replaySubmission(
  user: User,
  id: string,
  { draft, ...request }: Omit<ReplayRequest, "withHidden"> & { draft?: number },
): Promise<Replay> {
  const { folder, source, asked } = await shownTarget(user, id, draft);
  if (asked)
    return withinLimits(
      user.id,
      () => playPuzzle(sandboxes(), folder, asked, request.schedule, request.from),
      "shared",
    );
  const reason = oversizeReason(request);
  if (reason && !(await isFindingScenario(user, id, request))) throw new Refusal(reason);
  return withinLimits(user.id, () => replaySchedule(sandboxes(), folder, source, request));
}

/**
 * Explores a scenario that the user wrote. Only the rules of visible checks apply, so the result reveals nothing about
 * hidden checks.
 */
export async function exploreSubmission(
  user: User,
  id: string,
  { draft, scenario, size }: { scenario: string; size: number; draft?: number },
): Promise<Exploration> {
  const { folder, source, asked } = await shownTarget(user, id, draft);
  if (asked) throw notFound();
  const reason = oversizeReason({ scenario, size });
  if (reason) throw new Refusal(reason);
  return withinLimits(user.id, async () => {
    const exploration = await exploreScenario(sandboxes(), folder, source, { scenario, size, states: MAX_STATES });
    const [failing, reference] = [exploration.finding?.scenario, referenceOf(folder)];
    const again = failing && { scenario: failing.text, size: failing.size, states: MAX_STATES };
    if (again && reference && (await exploreScenario(sandboxes(), folder, reference, again)).finding) {
      throw new Refusal(
        "A correct solution fails this scenario too, so it breaks the problem's contract. Check the size, the arguments, and which thread may make which call.",
      );
    }
    return exploration;
  });
}

/** Replays a schedule for a puzzle that the user is still answering. */
export async function replayPuzzle(
  user: User,
  sittingId: string,
  slug: string,
  schedule: string,
  from?: number,
): Promise<Replay> {
  await openSitting(user, sittingId);
  const item = found(await database().item.findFirst({ where: { sittingId, problem: { slug } } }));
  const question: Question = JSON.parse(item.question);
  if (question.kind !== "puzzle") throw new Refusal("This question is not a puzzle.");
  const { folder } = await storedVersion(item.versionId);
  return withinLimits(user.id, () => playPuzzle(sandboxes(), folder, question, schedule, from), "shared");
}
