import type { Grader } from "../grader";
import { BrokenProblem, GENERATOR, type ProblemFolder, QUESTION } from "../problem/files";
import { bundledProblem } from "../problem/folder";
import { counted } from "../report/wording";
import type { Trial } from "../verification/verify";
import { type QuestionFile, readQuestion } from "./file";
import { puzzleOf, solves } from "./puzzle";
import { observe, variantOf } from "./variants";
import { stepsIn } from "./view";

const SEEDS = 5;

async function trial(subject: string, work: () => Promise<string>): Promise<Trial> {
  try {
    return { subject, ok: true, detail: await work() };
  } catch (error) {
    if (!(error instanceof BrokenProblem)) throw error;
    return { subject, ok: false, detail: error.message };
  }
}

async function confirm(
  grader: Grader,
  { files }: ProblemFolder,
  listing: string | undefined,
  claim: QuestionFile["claims"][number],
): Promise<string> {
  const { problem, scenario, size, finds, returns } = claim;
  let source = claim.source ? (files[claim.source] ?? bundledProblem(problem ?? "")?.files[claim.source]) : listing;
  if (source === undefined) throw new BrokenProblem(`There is no ${claim.source ?? "listing"} to explore.`);
  for (const [from, to] of claim.replace) {
    if (source.split(from).length !== 2) throw new BrokenProblem(`"${from}" must be in the program exactly once.`);
    source = source.replace(from, () => to);
  }
  const { finding, outcomes } = await observe(grader, { problem, source, scenario, size });
  if ((finding?.kind ?? "nothing") !== finds)
    throw new BrokenProblem(
      `It claims ${finds}, and the explorer finds ${finding ? `${finding.kind}: ${finding.message}` : "nothing."}`,
    );
  const results = [...new Set(outcomes.map(([first]) => first?.at(-1)))].sort().join(", ");
  if (returns && results !== returns.toSorted().join(", "))
    throw new BrokenProblem(`It claims ${returns.join(", ")}, and the explorer gets ${results}.`);
  return `The explorer finds ${finds}.`;
}

async function generates(grader: Grader, problem: ProblemFolder): Promise<string> {
  await grader.checkTypes(problem);
  const variants: string[] = [];
  for (const seed of [...Array(SEEDS).keys(), 0]) variants.push(JSON.stringify(await variantOf(grader, problem, seed)));
  if (variants[0] !== variants.at(-1))
    throw new BrokenProblem("One seed gave two questions. Take all chance from `random`.");
  return `${SEEDS} seeds give ${new Set(variants).size} different questions.`;
}

async function isSolvable(grader: Grader, problem: ProblemFolder): Promise<string> {
  const puzzle = await puzzleOf(grader, problem);
  const steps = stepsIn(puzzle.par);
  if (!(await solves(grader, problem, puzzle, puzzle.par))) throw new BrokenProblem("Its par does not replay.");
  return `Par is ${counted(steps, "step")}, to reach ${puzzle.goal} in "${puzzle.scenario}".`;
}

export async function* verifyQuestion(grader: Grader, problem: ProblemFolder): AsyncGenerator<Trial> {
  const loads = await trial(QUESTION, async () => readQuestion(problem) && "It loads.");
  yield loads;
  if (!loads.ok) return;
  const { question, puzzle, claims } = readQuestion(problem);
  if (puzzle) yield await trial("the puzzle", () => isSolvable(grader, problem));
  else if (!question) yield await trial(GENERATOR, () => generates(grader, problem));
  for (const [index, claim] of claims.entries())
    yield await trial(`claim ${index + 1}`, () => confirm(grader, problem, question?.listing, claim));
}
