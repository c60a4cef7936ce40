// What the explorer's realm tells the explorer, as JSON.
import type { Fault } from "../../realm/submission";
import { kindNamed } from "../../sync/kinds";
import type { Region, Step } from "../../sync/step";

/** Where no cycle proves it, this many steps without finishing or sleeping count as never. */
export const SPIN_LIMIT = 20_000;

/** Whether a thread that ran alone has spent so long in delays that it counts as spinning after few steps. */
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

export type Arrival =
  /** `skipped` is how many steps a coarse automaton passed over on the way here. */
  | ({ to: "step"; node: number; skipped?: number } & StepText)
  | { to: "return"; node: number; result: string }
  | { to: "fault"; fault: Fault };

export interface Reply {
  arrival: Arrival;
  /** Whether it holds only for the thread that asked. */
  askedThreadId: boolean;
  /** What the answer cost, in units of about one replayed step. */
  work: number;
}

export interface Layout {
  regions: (Region & { name: string })[];
  /** The words that the constructor left other than zero. */
  memory: [address: number, value: number][];
}

/** `shape` is the same for two constructions that made the same regions. Only thread 0's gives its `layout`. */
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
