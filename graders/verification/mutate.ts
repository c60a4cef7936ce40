// Mutation testing of a problem: it grades small changes to a solution, to see whether the checks catch the wrong ones.
import type { ProblemFolder } from "../problem/files";
import type { Finding } from "../report/report";
import { describeProblem } from "../services/describe";
import { exploreScenario } from "../services/explore";
import { gradeSubmission } from "../services/grade";
import type { Sandboxes } from "../services/sandboxes";
import { type Mutation, mutationsOf } from "./mutations";

export interface MutantResult extends Omit<Mutation, "source"> {
  /**
   * A mutant that fails a check is `caught`, unless it is `uncompilable`. One that earns full marks is tried on the
   * problem's `audit` scenarios, and in the derived searches with a larger budget. It is `missed` if one of those
   * breaks it. Otherwise it is `confirmed` if there are audit scenarios and all were searched to the end, and
   * `unconfirmed` if not.
   */
  fate: "uncompilable" | "caught" | "missed" | "confirmed" | "unconfirmed";
  detail?: string;
}

function missed({ kind, scenario }: Finding): Pick<MutantResult, "fate" | "detail"> {
  return { fate: "missed", detail: `${kind} with size ${scenario?.size} on ${scenario?.text}` };
}

/** How many times the usual budget the derived searches get for a mutant that earns full marks. */
const AUDIT_EFFORT = 3;

async function classify(
  sandboxes: Sandboxes,
  problem: ProblemFolder,
  source: string,
): Promise<Pick<MutantResult, "fate" | "detail">> {
  const report = await gradeSubmission(sandboxes, { problem, source, untilFailure: true });
  if (report.verdict === "error") throw new Error(report.fault);
  if (report.verdict === "failed") return { fate: report.checks[0]?.finding ? "uncompilable" : "caught" };
  const { audit } = await describeProblem(sandboxes, problem);
  let isConfirmed = audit.length > 0;
  for (const { size, text } of audit) {
    const { finding, coverage } = await exploreScenario(sandboxes, problem, source, {
      scenario: text,
      size,
      states: 5_000_000,
    });
    if (finding) return missed(finding);
    isConfirmed &&= coverage.extent === "exhaustive";
  }
  if (report.checks.some(({ coverage }) => coverage?.derived)) {
    const deeper = await gradeSubmission(sandboxes, { problem, source, untilFailure: true, effort: AUDIT_EFFORT });
    // A larger search may outgrow the sandbox, which says nothing against the mutant.
    const finding = deeper.checks.find((check) => check.finding?.scenario)?.finding;
    if (finding) return missed(finding);
  }
  return { fate: isConfirmed ? "confirmed" : "unconfirmed" };
}

export async function* mutate(
  sandboxes: Sandboxes,
  problem: ProblemFolder,
  solution: string,
): AsyncGenerator<MutantResult> {
  for (const { source, ...mutation } of mutationsOf(solution))
    yield { ...mutation, ...(await classify(sandboxes, problem, source)) };
}
