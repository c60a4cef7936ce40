// A puzzle asks a student to be the scheduler. It is a mutant, a scenario in which the explorer breaks it, and the
// shortest schedule that does so, which is called its par.

import type { Question } from "../authoring/question";
import type { Replay } from "../debugger/replay";
import { BrokenProblem, checkedFolder, type ProblemFolder, QUESTION } from "../problem/files";
import { bundledProblem } from "../problem/folder";
import { readQuestion } from "../questions/file";
import { toYaml } from "../questions/templates";
import { stepsIn } from "../questions/view";
import type { FindingKind } from "../report/report";
import { gradeSubmission } from "./grade";
import { replaySchedule, shortenSchedule } from "./replay";
import type { Sandboxes } from "./sandboxes";

export type Puzzle = Extract<Question, { kind: "puzzle" }>;

export const withoutExpectation = (source: string): string => source.replace(/^\/\/ expect:.*\n/, "");

/** The problem whose rules the program breaks: a bundled one, or the folder's own. */
function partsOf(folder: ProblemFolder): { problem: ProblemFolder; source: string } {
  const { problem: id, mutant = "program.ts" } = readQuestion(folder).puzzle ?? {};
  const { files } = (id ? bundledProblem(id) : folder) ?? { files: {} as ProblemFolder["files"] };
  const [definition, source] = [files["problem.ts"], files[mutant] ?? folder.files[mutant]];
  if (definition === undefined)
    throw new BrokenProblem(
      id ? `There is no bundled problem called ${id}.` : "A puzzle needs a problem, or a problem.ts of its own.",
    );
  if (source === undefined) throw new BrokenProblem(`There is no ${mutant}.`);
  return {
    problem: { id: id ?? folder.id, files: { "problem.ts": definition } },
    source: withoutExpectation(source).trimEnd(),
  };
}

export async function puzzleOf(sandboxes: Sandboxes, folder: ProblemFolder): Promise<Puzzle> {
  const { text = "", explanation } = readQuestion(folder).puzzle ?? {};
  const { problem, source: listing } = partsOf(folder);
  const report = await gradeSubmission(sandboxes, { problem, source: listing, untilFailure: true });
  if (report.verdict === "error") throw new BrokenProblem(report.fault ?? "");
  const finding = report.checks.find((check) => check.finding)?.finding;
  if (!finding?.scenario)
    throw new BrokenProblem(
      finding
        ? `No schedule shows this program's failure. ${finding.message}`
        : "The program is correct, so there is nothing to find.",
    );
  const request = { scenario: finding.scenario.text, size: finding.scenario.size, goal: finding.kind };
  const par = await shortenSchedule(sandboxes, problem, listing, {
    ...request,
    withHidden: true,
    schedule: finding.schedule ?? "",
  });
  if (par === undefined)
    throw new BrokenProblem(
      `This failure cannot be steered by hand: it takes too many steps, or none. ${finding.message}`,
    );
  return { kind: "puzzle", text, explanation, listing, ...request, par, work: [{ kind: "trace", finding }] };
}

/** Finding a bundled problem scans the bank on disk, which is too much for every step. */
const problemsPlayed = new WeakMap<ProblemFolder, ProblemFolder>();

/** Replays a schedule on the program that the student was shown, even if the bank's mutant has changed since. */
export function playPuzzle(
  sandboxes: Sandboxes,
  folder: ProblemFolder,
  { listing, scenario, size, goal }: Puzzle,
  schedule: string,
  from?: number,
): Promise<Replay> {
  const problem = problemsPlayed.get(folder) ?? partsOf(folder).problem;
  problemsPlayed.set(folder, problem);
  return replaySchedule(sandboxes, problem, listing, {
    scenario,
    size,
    goal: goal as FindingKind,
    withHidden: true,
    schedule,
    from,
  });
}

/** Replays the schedule. Every move must be possible, and the last must leave the threads at the goal. */
export async function solves(
  sandboxes: Sandboxes,
  folder: ProblemFolder,
  puzzle: Puzzle,
  schedule: string,
): Promise<boolean> {
  const steps = stepsIn(schedule);
  if (!Number.isFinite(steps)) return false;
  // The sandbox is shared by all who play the puzzle, so reaching its limits is no wrong answer.
  const { frames, dropped } = await playPuzzle(sandboxes, folder, puzzle, schedule, steps);
  return steps > 0 && dropped === 0 && frames.at(-1)?.failure?.kind === puzzle.goal;
}

/** A puzzle that holds its own copy of a mutant and of its problem's definition. */
export function puzzleFrom(id: string, { id: original, files }: ProblemFolder, mutant: string): ProblemFolder {
  const [definition, source] = [files["problem.ts"], files[mutant]];
  if (definition === undefined || source === undefined) throw new BrokenProblem(`${original} has no ${mutant}.`);
  const heading = {
    title: `Break it: ${original.replaceAll("-", " ")}`,
    kind: "puzzle",
    reveals: [original],
    text: "This program has a bug that only some schedules show.",
  };
  return checkedFolder(id, [
    [QUESTION, toYaml(heading)],
    ["problem.ts", definition],
    ["program.ts", withoutExpectation(source)],
  ]);
}
