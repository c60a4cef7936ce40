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
  /** What went wrong, when the verdict is `error`. For operators, not students. */
  fault?: string;
}

/** Of a question: what was asked, with its key, and what was answered. */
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
  /** `key` is a question's one check. */
  method: "compile" | "explorer" | "stress" | "key";
  maxPoints: number;
  /** Left out of a run, and kept from students. */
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

export interface Verdict {
  coverage: Coverage;
  finding?: Finding;
}

/** What `racecourse explore --json` prints. */
export interface Exploration extends Verdict {
  version: 1;
  /** On request: for each way in which the scenario can end, each thread's results. */
  outcomes?: string[][][];
  /** The premises of the rules that were not checked, since they hold only in the problem's own scenarios. */
  unchecked?: string[];
  /** The time from compiled code to verdict, and the most memory that the sandbox held. */
  usage?: { milliseconds: number; peakBytes: number };
}

export interface Coverage {
  extent: "exhaustive" | "bounded" | "sampled";
  scenarios?: number;
  states?: number;
  /** How many of the states had to be stored. The others differ from one of them only in which thread is which. */
  stored?: number;
  /** Random schedules that were run after a search ran out of budget. */
  schedules?: number;
  derived?: DerivedCoverage;
  /** Of one scenario: why its search stopped short of the end, as a clause. */
  stopped?: string;
  workloads?: number;
  /** How many of the workloads ran out of time, and were judged on the calls that they had made by then. */
  cutShort?: number;
  operations?: number;
}

/** What the searches that follow from a problem's usage covered. */
export interface DerivedCoverage {
  mixes: MixCoverage[];
  /** Of the searches of every mix. */
  states: number;
  /** The arguments of those mixes, as a phrase: "items that all differ". */
  values?: string;
  longRuns: RunCoverage;
  stalls: RunCoverage;
  crowds: RunCoverage;
}

/** Every interleaving of every mix of up to so many calls was searched, or with no `calls`, of any number. */
export interface MixCoverage {
  threads: number;
  size: number;
  calls?: number;
}

/** Runs of one schedule each. `size` and `threads` are the largest that any had. */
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
  /** With `scenario`: which thread takes each step, as in "0*3 1 0". */
  schedule?: string;
  /** The label of each thread, by thread number. Present with `trace`. */
  threads?: string[];
  trace?: TraceEntry[];
  /** Every compile error, in source order. */
  diagnostics?: Diagnostic[];
}

export interface TraceEntry {
  thread: number;
  line?: number;
  /** How many steps of the schedule had been taken by then. */
  move?: number;
  text: string;
  role: "call" | "step" | "return" | "output" | "note";
  /** `fault` is what the message speaks of, `repeats` is part of an endless cycle, `blocked` never happens. */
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
