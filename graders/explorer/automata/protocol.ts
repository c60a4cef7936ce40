// What the submission's realm tells the explorer outside it, as JSON.
import type { Fault } from "../../realm/submission";
import { kindNamed } from "../../sync/kinds";
import type { Region, Step } from "../../sync/step";

/** A call that takes this many steps without returning or sleeping counts as endless, even if no cycle proves that. */
export const SPIN_LIMIT = 20_000;

/** Whether a thread has spent so long in private delay loops that it counts as spinning after only a few steps. */
export const hasDelayedTooLong = (steps: number, localWork: number): boolean => steps >= 12 && localWork > 500_000;

export function bannedStep(primitive: string, line: number): string {
  return `${line ? `Line ${line}` : "The class"} uses ${primitive}, which this problem does not allow.`;
}

export interface Output {
  line: number;
  text: string;
}

/** A step as it leaves the realm. */
export interface StepText extends Omit<Step, "kind"> {
  kind: string;
  line: number;
}

export function textOf({ kind, address, a, b, wide }: Step, line: number): StepText {
  return { kind: kind.name, address, a, b, wide, line };
}

export function stepOf({ kind, address, a, b, wide }: StepText): Step {
  return { kind: kindNamed(kind), address, a, b, wide };
}

/** Where an edge of an automaton leads, as it leaves the realm. */
export type Arrival =
  /** `skipped` is how many steps a coarse automaton passed over on the way here. */
  | ({ to: "step"; node: number; skipped?: number } & StepText)
  | { to: "return"; node: number; result: string }
  | { to: "fault"; fault: Fault };

export interface Reply {
  arrival: Arrival;
  /** If the code asked for its `threadId()`, the answer holds only for this thread. */
  askedThreadId: boolean;
  /** What the answer cost, in units of about one replayed step. */
  work: number;
}

export interface Layout {
  regions: (Region & { name: string })[];
  /** The words that the constructor left other than zero. */
  memory: [address: number, value: number][];
}

/** What a constructor made. Two that made the same regions have the same `shape`. Only thread 0's has a `layout`. */
export type Construction = { fault: Fault } | { shape: string; layout?: Layout };

/** One running function. */
export interface Scope {
  line: number;
  locals: [name: string, value: string][];
}

export interface Variables {
  /** The innermost first. */
  scopes: Scope[];
  /** The ordinary fields of the thread's own object. */
  fields: Scope["locals"];
}
