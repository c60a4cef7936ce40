import type { Programs } from "../compile/compiler";
import { Explorer, type Verdict } from "../explorer/explorer";
import type { Check, Definition } from "../problem/definition";
import type { ProblemInfo } from "../problem/info";
import type { CheckInfo, CheckResult } from "../report/report";
import { StressTester, type Threads } from "../stress/stress-tester";
import { failed, skipped } from "./results";

/** Runs a problem's checks in order. A check earns its points only if all that it requires have passed. */
export async function* runChecks(
  definition: Definition,
  { checks: infos }: ProblemInfo,
  programs: Programs,
  threads: Threads,
  visibleOnly: boolean,
): AsyncGenerator<CheckResult> {
  const explorer = new Explorer(definition, programs.stateful);
  const stress = new StressTester(definition, programs.lean, explorer, threads);
  const unmet = new Map<string, string>();

  const judge = async (check: Check, info: CheckInfo): Promise<CheckResult> => {
    const obstacle = check.requires.map((id) => unmet.get(id)).find(Boolean);
    let verdict: Verdict | undefined;
    if ("workloads" in check) verdict = obstacle ? undefined : await stress.check(check.workloads);
    // A race is often the cause of what failed before, so one in the states already seen is still worth showing.
    else if (!obstacle || check.property.is === "race-free") {
      verdict = explorer.check(check.property, check.scenarios, obstacle !== undefined);
    }
    if (obstacle || verdict?.finding) unmet.set(check.id, obstacle ?? check.title);
    if (verdict?.finding) return { ...failed(info, verdict.finding), coverage: verdict.coverage };
    if (obstacle) return skipped(info, obstacle);
    return { ...info, status: "passed", points: info.maxPoints, coverage: verdict?.coverage };
  };

  for (const check of definition.checks) {
    if (!(visibleOnly && check.hidden)) yield await judge(check, infos.find(({ id }) => id === check.id) as CheckInfo);
  }
}
