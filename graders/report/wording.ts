// The words and phrases of reports, which the graders, the terminal and the pages share.
import type {
  CheckResult,
  Coverage,
  DerivedCoverage,
  Exploration,
  FindingKind,
  MixCoverage,
  RunCoverage,
  TraceEntry,
} from "./report";

export const FINDING_TITLES: Record<FindingKind, string> = {
  "compile-error": "Compile error",
  exception: "Exception",
  "wrong-result": "Wrong result",
  "data-race": "Data race",
  deadlock: "Deadlock",
  livelock: "Livelock",
  starvation: "Starvation",
  "busy-wait": "Busy-waiting",
  progress: "No progress",
  "rule-violation": "Rule broken",
  misuse: "Misuse",
  leak: "Leak",
  "resource-limit": "Limit reached",
};

/**
 * Writes a number as "41,200". `toLocaleString` would take longer to load its tables than a small search takes to run.
 */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** Writes a count with its noun: "1 state", "41,200 states". */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Joins items as prose: "a", "a and b", "a, b and c". */
export function listed(items: readonly string[], conjunction = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** The subject of a sentence about a step. A step with no line is not in the submission. */
export function codeAt(line: number | undefined): string {
  return line ? `Line ${line}` : "The problem's own code, which calls yours,";
}

/** The message for calls that are stuck. Each of `waits` is a clause, which may have commas of its own. */
export function stuckMessage(waits: readonly string[]): string {
  const claim =
    waits.length === 1
      ? "This call should be able to finish, but it never can"
      : "At least one of these calls should be able to finish, but none ever can";
  return `${claim}: ${waits.join("; ")}.`;
}

/** `returned` is a clause such as "take() returned 7". `reason` says why the call had to wait, and may be empty. */
export function tooEarlyMessage(returned: string, reason: string): string {
  return `${returned} too early: it should have waited${reason && `, since ${reason}`}.`;
}

/** Lists the threads that appear in the trace, each of which gets a column. */
export function threadsIn(trace: readonly TraceEntry[]): number[] {
  return [...new Set(trace.map(({ thread }) => thread))].sort();
}

/**
 * Words the mixes, as in "every mix of up to 14 calls on 2 threads and up to 8 calls on 3 threads". Where several sizes
 * were searched, it gives the lowest of their bounds.
 */
function describeMixes(mixes: readonly MixCoverage[]): string {
  const counts = [...new Set(mixes.map(({ threads }) => threads))].sort();
  const bounds = counts.map((threads) => {
    const calls = Math.min(...mixes.flatMap((mix) => (mix.threads === threads ? (mix.calls ?? Infinity) : [])));
    return `${Number.isFinite(calls) ? `up to ${calls}` : "any number of"} calls on ${counted(threads, "thread")}`;
  });
  return `every mix of ${listed(bounds)}`;
}

/** Returns two phrases: what was searched in full, and what was tried on one schedule each. Either may be empty. */
function describeDerived({ mixes, values, longRuns, stalls, crowds }: DerivedCoverage): [string, string] {
  const kinds: [RunCoverage, string][] = [
    [longRuns, `${counted(longRuns.runs, "long run")} of ${counted(longRuns.calls, "call")} in all`],
    [stalls, counted(stalls.runs, "stall")],
    [crowds, `${counted(crowds.runs, "random run")} on up to ${counted(crowds.threads, "thread")}`],
  ];
  const tried = kinds.flatMap(([{ runs }, text]) => (runs > 0 ? text : []));
  return [
    mixes.length > 0 ? `every interleaving of ${describeMixes(mixes)}${values ? `, with ${values}` : ""}` : "",
    tried.length > 0 ? `one schedule each of ${listed(tried)}` : "",
  ];
}

/** Returns sentences that say what an exploration did not cover. */
export function leftOut({ coverage, finding, unchecked = [] }: Exploration): string[] {
  return [
    ...(!finding && coverage.stopped ? [`The search stopped early, because ${coverage.stopped}.`] : []),
    ...unchecked.map((premise) => `A rule was not checked. It applies only when ${premise}.`),
  ];
}

/**
 * Words a check's coverage, as in "every interleaving of 6 scenarios, 41,200 states". Derived coverage that an
 * `earlier` check has already given is not repeated.
 */
export function describeCoverage(coverage: Coverage, earlier: readonly CheckResult[] = []): string {
  if (coverage.derived) {
    const [searched, tried] = describeDerived(coverage.derived);
    const own = coverage.scenarios ? describeCoverage({ ...coverage, derived: undefined }) : undefined;
    const same = JSON.stringify(coverage.derived);
    if (earlier.some((check) => check.status === "passed" && JSON.stringify(check.coverage?.derived) === same))
      return [own, "the same mixes and runs as above"].filter(Boolean).join("; ");
    return [searched, own, tried].filter(Boolean).join("; ");
  }
  const scenarios = counted(coverage.scenarios ?? 1, "scenario");
  const states = counted(coverage.states ?? 0, "state");
  switch (coverage.extent) {
    case "exhaustive":
      return `every interleaving of ${scenarios}, ${states}`;
    case "bounded": {
      const sampled = coverage.schedules ? ` and ${counted(coverage.schedules, "random schedule")}` : "";
      return `some interleavings of ${scenarios}, ${states}${sampled}`;
    }
    case "sampled": {
      const workloads = counted(coverage.workloads ?? 1, "workload");
      const cut = coverage.cutShort ? ` (${coverage.cutShort} cut short by the time limit)` : "";
      return `${counted(coverage.operations ?? 0, "operation")} on real threads, in ${workloads}${cut}`;
    }
  }
}

/** The goal of a puzzle, by kind of finding. Each completes "choose which thread runs next, until ...". */
export const GOALS: Record<FindingKind, string> = {
  "compile-error": "the program fails",
  "resource-limit": "the program fails",
  exception: "the code throws, or the problem's own check fails",
  "wrong-result": "a call returns a result that no order of the calls explains",
  "data-race": "two threads are both about to touch one word, one of them with a plain access and one of them writing",
  deadlock: "every thread that has a call to make is asleep, though one should be able to finish",
  livelock: "no call can ever finish, though a thread keeps running",
  starvation: "more later calls have passed a waiting one than the problem allows",
  "busy-wait": "a thread would spin for as long as the others stay paused",
  progress: "a thread could not finish while the others stay paused, though it has all that it needs",
  "rule-violation": "a thread is about to do what the problem forbids",
  misuse: "a lock, a condition or a pool is misused",
  leak: "every call has returned, and a node has been lost",
};
