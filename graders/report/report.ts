// The report is a public format: `racecourse grade --json` prints it and the database stores it.
// Fields may be added, never changed or removed.
import type { Question } from "../authoring/question";

export interface Report {
  version: 1;
  problem: string;
  /** `error` is a fault of the grader, and says nothing about the submission. */
  verdict: "passed" | "failed" | "error";
  score: number;
  maxScore: number;
  checks: CheckResult[];
  /** The most memory that the sandbox held. */
  peakBytes?: number;
  marked?: Marked;
  /** What went wrong, when the verdict is `error`. It is meant for operators, and not for students. */
  fault?: string;
}

/** What the report on a question records: the question as it was asked, with its key, and the student's answer. */
export interface Marked {
  question: Question;
  answer: string[];
  seed: number;
  shuffled: boolean;
  /** For a puzzle, whether replaying the answer reached its goal. */
  solved?: boolean;
}

export interface CheckInfo {
  id: string;
  title: string;
  /** How the check is decided. A question has a single check, whose method is `key`. */
  method: "compile" | "explorer" | "stress" | "key";
  maxPoints: number;
  /** Whether the check is kept from students. A run that is not scored leaves such a check out. */
  hidden?: boolean;
}

export interface CheckResult extends CheckInfo {
  status: "passed" | "failed" | "skipped";
  points: number;
  coverage?: Coverage;
  finding?: Finding;
  /** Why the check was skipped, as a sentence. */
  reason?: string;
}

/** The result of searching or stress testing: how much was covered, and the finding if there is one. */
export interface Verdict {
  coverage: Coverage;
  finding?: Finding;
}

/** What `racecourse explore --json` prints. */
export interface Exploration extends Verdict {
  version: 1;
  /** The ways in which the scenario can end, if they were asked for. Each lists every thread's results. */
  outcomes?: string[][][];
  /** The premises of the rules that were not checked, since they hold only in the problem's own scenarios. */
  unchecked?: string[];
  /** The time from compiled code to verdict, and the most memory that the sandbox held. */
  usage?: { milliseconds: number; peakBytes: number };
}

export interface Coverage {
  /** `exhaustive` means every interleaving, `bounded` a search that stopped short, and `sampled` real threads. */
  extent: "exhaustive" | "bounded" | "sampled";
  scenarios?: number;
  /** A state of a reduced search counts once, however many it stands for. */
  states?: number;
  /** The same as `states`. It is kept for programs that read it. */
  stored?: number;
  /** How many random schedules were run after a search ran out of budget. */
  schedules?: number;
  derived?: DerivedCoverage;
  /** When a single scenario was searched, a clause that says why its search stopped before the end. */
  stopped?: string;
  workloads?: number;
  /** How many of the workloads ran out of time, and were judged on the calls that they had made by then. */
  cutShort?: number;
  operations?: number;
}

/** What was covered by the searches that are derived from a problem's usage. */
export interface DerivedCoverage {
  mixes: MixCoverage[];
  /** How many states the searches of the mixes visited in all. */
  states: number;
  /** A phrase for the arguments that the mixes used, such as "items that all differ". */
  values?: string;
  longRuns: RunCoverage;
  /** Runs in which one call is paused while other threads make many calls. */
  stalls: RunCoverage;
  /** Runs with random schedules, on up to as many threads as the usage allows. */
  crowds: RunCoverage;
}

/**
 * Says that every interleaving of every mix of calls was searched, on this many threads and at this size. `calls` is
 * the most calls in a mix, and is absent if there was no bound.
 */
export interface MixCoverage {
  threads: number;
  size: number;
  calls?: number;
}

/** Counts runs that each followed a single schedule. `size` and `threads` are the largest that any of them had. */
export interface RunCoverage {
  runs: number;
  calls: number;
  size: number;
  threads: number;
}

export type FindingKind =
  | "compile-error"
  | "exception"
  | "wrong-result"
  | "data-race"
  | "deadlock"
  | "livelock"
  | "starvation"
  | "busy-wait"
  | "progress"
  | "rule-violation"
  | "misuse"
  | "leak"
  | "resource-limit";

export interface Finding {
  kind: FindingKind;
  /** What went wrong, in the student's terms. */
  message: string;
  /** Where it was seen: "Found with two calls of enqueue, on an object built with capacity 1." */
  context?: string;
  /** Further sentences that help to read the evidence. */
  notes?: string[];
  /** The source line at fault, when one stands out. */
  line?: number;
  /** The scenario of the explorer's trace, as `racecourse explore` takes it. */
  scenario?: { size: number; text: string };
  /** Which thread takes each step of `scenario`, as in "0*3 1 0". */
  schedule?: string;
  /** The label of each thread, by thread number. It is present whenever `trace` is. */
  threads?: string[];
  trace?: TraceEntry[];
  /** Every compile error, in source order. */
  diagnostics?: Diagnostic[];
  aliases?: Aliases;
}

/** The submission's own names for elements of its arrays, such as "ends[TAIL]" for "ends[1]". */
export type Aliases = Record<string, string>;

export interface TraceEntry {
  thread: number;
  line?: number;
  /** How many steps of the schedule had been taken by then. */
  move?: number;
  text: string;
  role: "call" | "step" | "return" | "output" | "note";
  /**
   * `fault` marks what the message is about, `repeats` a part of an endless cycle, and `blocked` what never completes.
   */
  mark?: "fault" | "repeats" | "blocked";
}

/** Lines and columns count from 1, and the end column is exclusive. */
export interface Diagnostic {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  message: string;
}
