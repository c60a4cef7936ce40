import type { Grader } from "../grader";
import type { ProblemFolder } from "../problem/files";
import { type Mutation, mutationsOf } from "./mutations";

export interface Fate extends Omit<Mutation, "source"> {
  /**
   * A mutant that earns full marks is tried on the problem's `audit` scenarios. It is `missed` if one of them breaks it,
   * `confirmed` if all were searched to the end and none does, and otherwise `unconfirmed`.
   */
  fate: "uncompilable" | "caught" | "missed" | "confirmed" | "unconfirmed";
  detail?: string;
}

async function fateOf(grader: Grader, problem: ProblemFolder, source: string): Promise<Pick<Fate, "fate" | "detail">> {
  const report = await grader.grade({ problem, source, untilFailure: true });
  if (report.verdict === "error") throw new Error(report.fault);
  if (report.verdict === "failed") return { fate: report.checks[0]?.finding ? "uncompilable" : "caught" };
  const { audit } = await grader.describe(problem);
  let isConfirmed = audit.length > 0;
  for (const { size, text } of audit) {
    const { finding, coverage } = await grader.explore(problem, source, { scenario: text, size, states: 5_000_000 });
    if (finding)
      return {
        fate: "missed",
        detail: `${finding.kind} with size ${finding.scenario?.size} on ${finding.scenario?.text}`,
      };
    isConfirmed &&= coverage.extent === "exhaustive";
  }
  return { fate: isConfirmed ? "confirmed" : "unconfirmed" };
}

export async function* mutate(grader: Grader, problem: ProblemFolder, solution: string): AsyncGenerator<Fate> {
  for (const { source, ...mutation } of mutationsOf(solution))
    yield { ...mutation, ...(await fateOf(grader, problem, source)) };
}
