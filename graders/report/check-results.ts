import type { CheckInfo, CheckResult, Finding } from "./report";

export function failed(info: CheckInfo, finding: Finding): CheckResult {
  return { ...info, status: "failed", points: 0, finding };
}

/** `obstacle` is the title of the check that failed. */
export function skipped(info: CheckInfo, obstacle: string): CheckResult {
  return { ...info, status: "skipped", points: 0, reason: `It counts once "${obstacle}" passes.` };
}
