// Verifies a question: its file loads, its generator is repeatable, its puzzle can be solved, and its claims are true.
import { BrokenProblem, GENERATOR, type ProblemFolder, QUESTION } from "../problem/files";
import { bundledProblem } from "../problem/folder";
import { type QuestionFile, readQuestion } from "../questions/file";
import { stepsIn } from "../questions/view";
import { counted } from "../report/wording";
import { puzzleOf, solves } from "../services/puzzle";
import type { Sandboxes } from "../services/sandboxes";
import { observe, variantOf } from "../services/variants";
import type { VerificationResult } from "./verify";

const SEEDS = 5;

/** Runs one part of the verification. A `BrokenProblem` makes that part fail, and any other error is passed on. */
async function verifyPart(subject: string, work: () => Promise<string>): Promise<VerificationResult> {
  try {
    return { subject, ok: true, detail: await work() };
  } catch (error) {
    if (!(error instanceof BrokenProblem)) throw error;
    return { subject, ok: false, detail: error.message };
  }
}

/** Has the explorer confirm one of the question's claims about a program. */
async function confirm(
  sandboxes: Sandboxes,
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
  const { finding, outcomes } = await observe(sandboxes, { problem, source, scenario, size });
  if ((finding?.kind ?? "nothing") !== finds)
    throw new BrokenProblem(
      `It claims ${finds}, and the explorer finds ${finding ? `${finding.kind}: ${finding.message}` : "nothing."}`,
    );
  const results = [...new Set(outcomes.map(([first]) => first?.at(-1)))].sort().join(", ");
  if (returns && results !== returns.toSorted().join(", "))
    throw new BrokenProblem(`It claims ${returns.join(", ")}, and the explorer gets ${results}.`);
  return `The explorer finds ${finds}.`;
}

async function generates(sandboxes: Sandboxes, problem: ProblemFolder): Promise<string> {
  await sandboxes.compiler.checkTypes(problem);
  const variants: string[] = [];
  // Seed 0 is run again at the end, to see that it gives the same question.
  for (const seed of [...Array(SEEDS).keys(), 0])
    variants.push(JSON.stringify(await variantOf(sandboxes, problem, seed)));
  if (variants[0] !== variants.at(-1))
    throw new BrokenProblem("One seed gave two questions. Take all chance from `random`.");
  return `${SEEDS} seeds give ${new Set(variants).size} different questions.`;
}

async function isSolvable(sandboxes: Sandboxes, problem: ProblemFolder): Promise<string> {
  const puzzle = await puzzleOf(sandboxes, problem);
  const steps = stepsIn(puzzle.par);
  if (!(await solves(sandboxes, problem, puzzle, puzzle.par))) throw new BrokenProblem("Its par does not replay.");
  return `Par is ${counted(steps, "step")}, to reach ${puzzle.goal} in "${puzzle.scenario}".`;
}

export async function* verifyQuestion(
  sandboxes: Sandboxes,
  problem: ProblemFolder,
): AsyncGenerator<VerificationResult> {
  const loads = await verifyPart(QUESTION, async () => readQuestion(problem) && "It loads.");
  yield loads;
  if (!loads.ok) return;
  const { question, puzzle, claims } = readQuestion(problem);
  if (puzzle) yield await verifyPart("the puzzle", () => isSolvable(sandboxes, problem));
  else if (!question) yield await verifyPart(GENERATOR, () => generates(sandboxes, problem));
  for (const [index, claim] of claims.entries())
    yield await verifyPart(`claim ${index + 1}`, () => confirm(sandboxes, problem, question?.listing, claim));
}
