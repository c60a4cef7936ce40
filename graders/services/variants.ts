// Makes the question that a seed gives. A generator runs in one sandbox, and any program that it wants explored runs in
// another.

import type { Experiment, Observation } from "../authoring/generator";
import type { Question } from "../authoring/question";
import type { Generated } from "../problem/definition";
import { BrokenProblem, GENERATOR, type ProblemFolder } from "../problem/files";
import { bundledProblem } from "../problem/folder";
import { issueText, readQuestion } from "../questions/file";
import { isMarkedByStaff, isOpinion } from "../questions/parts";
import { questionSchema } from "../questions/schema";
import { ScenarioError } from "../scenario/scenario";
import { exploreScenario } from "./explore";
import { CPU_SECONDS, throwAsBrokenProblem } from "./limits";
import { puzzleOf } from "./puzzle";
import type { Sandboxes } from "./sandboxes";

const MAX_EXPERIMENTS = 12;
const MAX_STATES = 2_000_000;
const REMEMBERED = 2000;

/** A problem whose only rules are that calls return and that nothing races. */
function anythingGoes({ scenario, size }: Experiment): ProblemFolder {
  const calls = [...scenario.matchAll(/([a-z_]\w*)(?:\(([^)]*)\))?/gi)];
  const parameters = (args = ""): string =>
    args
      .split(",")
      .filter(Boolean)
      .map((_, index) => `, argument${index}`)
      .join("");
  const operations = new Map(
    calls.map(([, name, args]) => [name, `${name}: { apply: (state${parameters(args)}) => [{ state }] }`]),
  );
  const checks = [
    {
      id: "all",
      title: "All",
      points: 1,
      properties: [{ is: "correct" }, { is: "race-free" }],
      scenarios: [{ size, text: scenario }],
    },
  ];
  const specification = `{ initial: () => 0, operations: { ${[...operations.values()].join()} } }`;
  return {
    id: "experiment",
    files: {
      "problem.ts": `export default { title: "", summary: "", sizeName: "size", specification: ${specification}, checks: ${JSON.stringify(checks)} };`,
    },
  };
}

async function run(sandboxes: Sandboxes, experiment: Experiment): Promise<Observation> {
  const { source, scenario, size, problem: id } = experiment;
  const problem = id === undefined ? anythingGoes(experiment) : bundledProblem(id);
  if (!problem) throw new BrokenProblem(`There is no bundled problem called ${id}.`);
  const {
    finding,
    coverage,
    outcomes = [],
  } = await exploreScenario(sandboxes, problem, source, { scenario, size, states: MAX_STATES, outcomes: true }).catch(
    (error: unknown) => {
      throw error instanceof ScenarioError ? new BrokenProblem(error.message) : error;
    },
  );
  if (finding?.kind === "compile-error" || finding?.kind === "resource-limit")
    throw new BrokenProblem(`The explored program fails. ${finding.message}`);
  if (!finding && coverage.extent !== "exhaustive")
    throw new BrokenProblem(`"${scenario}" has too many states to try them all.`);
  return { finding, outcomes };
}

/** A cache, since the students of one class draw the same few programs. */
const observations = new Map<string, Promise<Observation>>();

export function observe(sandboxes: Sandboxes, experiment: Experiment): Promise<Observation> {
  const key = JSON.stringify(experiment);
  const observation = observations.get(key) ?? run(sandboxes, experiment);
  observations.set(key, observation);
  observation.catch(() => observations.delete(key));
  if (observations.size > REMEMBERED) observations.delete(observations.keys().next().value as string);
  return observation;
}

/** Runs a question's generator once, with the results of the experiments that it has asked for so far. */
function generate(
  sandboxes: Sandboxes,
  problem: ProblemFolder,
  seed: number,
  observed: Observation[],
): Promise<Generated> {
  return sandboxes.runners
    .withReusedRunner("generators", CPU_SECONDS.generator, (runner) =>
      sandboxes.replyTo<Generated>(runner, problem, { task: "generate", seed, observed }),
    )
    .catch(throwAsBrokenProblem);
}

/** A generator cannot wait. It stops at each experiment that has no result yet, and is run again with one more. */
export async function variantOf(sandboxes: Sandboxes, problem: ProblemFolder, seed: number): Promise<Question> {
  const { question, puzzle } = readQuestion(problem);
  if (question || puzzle) return question ?? puzzleOf(sandboxes, problem);
  const observed: Observation[] = [];
  let reply = await generate(sandboxes, problem, seed, observed);
  while (reply.experiment) {
    if (observed.length === MAX_EXPERIMENTS)
      throw new BrokenProblem(`${GENERATOR} explores more than ${MAX_EXPERIMENTS} programs.`);
    observed.push(await observe(sandboxes, reply.experiment));
    reply = await generate(sandboxes, problem, seed, observed);
  }
  const { data, error } = questionSchema.safeParse(reply.question);
  if (error) throw new BrokenProblem(`${GENERATOR}, with seed ${seed}: ${error.issues.slice(0, 1).map(issueText)}`);
  if (isMarkedByStaff(data.kind) || isOpinion(data.kind))
    throw new BrokenProblem(`${GENERATOR} must give a question that has a key.`);
  return data;
}
