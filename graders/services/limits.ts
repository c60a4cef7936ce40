// The processor time that each kind of work gets in a sandbox, and what users are told when a limit is reached.
import { BrokenProblem } from "../problem/files";
import type { Finding } from "../report/report";
import { LimitReached } from "../sandbox/protocol";
import { ScenarioError } from "../scenario/scenario";

export const CPU_SECONDS = { compiler: 10, runner: 60, generator: 5, debugger: 20, measurement: 120 };

// Each function below is for a `catch`. It passes on any error other than a limit.

/** A submission that reaches a limit gets a finding. */
export function findingForLimit(error: unknown, where: "compiler" | "runner"): Finding {
  if (!(error instanceof LimitReached)) throw error;
  const activity = where === "compiler" ? "Checking the types" : "Running the code";
  const used =
    error.limit === "time"
      ? `more than ${CPU_SECONDS[where]} seconds of processor time`
      : "more memory than is allowed";
  return { kind: "resource-limit", message: `${activity} took ${used}.` };
}

/** A definition that reaches a limit is its author's mistake. */
export function throwAsBrokenProblem(error: unknown): never {
  throw error instanceof LimitReached ? new BrokenProblem(`The definition takes too much ${error.limit}.`) : error;
}

/** A request of the debugger that reaches a limit is refused, and its user can try a smaller one. */
export function throwAsScenarioError(error: unknown): never {
  throw error instanceof LimitReached ? new ScenarioError(`Running the code took too much ${error.limit}.`) : error;
}
