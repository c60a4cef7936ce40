// Verifies a problem against its own examples: each solution must earn full marks, the starter must not, and each
// mutant must get the finding that it expects.

import { BrokenProblem, filesUnder, isQuestion, type ProblemFolder } from "../problem/files";
import type { Finding, MixCoverage, Report } from "../report/report";
import { FINDING_TITLES } from "../report/wording";
import { describeProblem } from "../services/describe";
import { gradeSubmission } from "../services/grade";
import type { Sandboxes } from "../services/sandboxes";

/** The result of verifying one part of a problem. */
export interface VerificationResult {
  /** What was verified: a file's path, or a description such as "claim 1". */
  subject: string;
  ok: boolean;
  /** What happened, as a sentence or two. */
  detail: string;
  finding?: Finding;
  /** The id of the check that gave the finding. */
  check?: string;
  /** For a solution, the bounds up to which every mix of calls was searched. */
  mixes?: MixCoverage[];
}

export function failureText({ subject, detail }: Pick<VerificationResult, "subject" | "detail">): string {
  return detail.startsWith(subject) ? detail : `${subject}: ${detail}`;
}

/** A class that has every method, whatever its name, and does nothing in any of them. It must earn no points. */
const DO_NOTHING_CLASS = "export default class { constructor() { return new Proxy(this, { get: () => () => {} }); } }";

/** Says how a report falls short of what is expected, or returns a falsy value. `finding` is the report's first. */
type Expectation = (report: Report, finding: Finding | undefined) => string | undefined | false;

const describe = (finding: Finding | undefined): string =>
  finding ? `${finding.kind}: ${finding.message}` : "full marks.";

const expectedOfSolution: Expectation = ({ checks }, finding) => {
  if (finding) return `It must earn full marks, and gets ${describe(finding)}`;
  const bounded = checks.find(({ coverage }) => coverage?.extent === "bounded");
  return bounded && `The check ${bounded.id} ran out of budget. Make its scenarios smaller, or this solution simpler.`;
};

const expectedOfStarter: Expectation = (_, finding) =>
  finding ? finding.kind === "compile-error" && `It must compile. ${finding.message}` : "It must not earn full marks.";

const expectedOfDoNothing: Expectation = ({ score }) =>
  score > 0 && `It earns ${score} points. Make the first check fail it, and have the others require that one.`;

function expectedOfMutant(source: string): Expectation {
  const kind = source.match(/^\/\/ expect: (\S+)/)?.[1] ?? "";
  if (!Object.hasOwn(FINDING_TITLES, kind))
    return () => 'Its first line must name a finding, as in "// expect: wrong-result".';
  return (_, finding) => finding?.kind !== kind && `It expects ${kind}, and gets ${describe(finding)}`;
}

export const mixesIn = ({ checks }: Report): MixCoverage[] | undefined =>
  checks.find(({ coverage }) => coverage?.derived)?.coverage?.derived?.mixes;

/** Verifies the definition first, and the rest only if the definition loads. A fault of the grader is thrown. */
export async function* verify(sandboxes: Sandboxes, problem: ProblemFolder): AsyncGenerator<VerificationResult> {
  if (isQuestion(problem)) return yield* (await import("./verify-question")).verifyQuestion(sandboxes, problem);
  try {
    await sandboxes.compiler.checkTypes(problem);
    await describeProblem(sandboxes, problem);
  } catch (error) {
    if (!(error instanceof BrokenProblem)) throw error;
    return yield { subject: "problem.ts", ok: false, detail: error.message };
  }
  yield { subject: "problem.ts", ok: true, detail: "It loads." };
  const { "statement.md": statement, "starter.ts": starter } = problem.files;
  const solutions = filesUnder(problem, "solutions");
  const needed = { "statement.md": statement?.trim(), "starter.ts": starter, "solutions/": solutions.length };
  for (const [subject, present] of Object.entries(needed))
    if (!present) yield { subject, ok: false, detail: "It is missing or empty." };

  const programs: [subject: string, source: string | undefined, failure: Expectation][] = [
    ...solutions.map(([path, source]): [string, string, Expectation] => [path, source, expectedOfSolution]),
    ["starter.ts", starter, expectedOfStarter],
    ["a class that does nothing", DO_NOTHING_CLASS, expectedOfDoNothing],
    ...filesUnder(problem, "mutants").map(([path, source]): [string, string, Expectation] => [
      path,
      source,
      expectedOfMutant(source),
    ]),
  ];
  for (const [subject, source, expectation] of programs) {
    if (!source) continue;
    const report = await gradeSubmission(sandboxes, {
      problem,
      source,
      untilFailure: expectation !== expectedOfDoNothing,
    });
    if (report.verdict === "error") throw new Error(report.fault);
    const { id: check, finding } = report.checks.find((result) => result.finding) ?? {};
    const failure = expectation(report, finding);
    const mixes = finding ? undefined : mixesIn(report);
    const detail = failure || `It gets ${finding?.kind ?? "full marks"}.`;
    yield { subject, ok: !failure, detail, finding, check, mixes };
  }
}
