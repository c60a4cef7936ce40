import type { Compilation, Programs } from "../compile/compiler";
import type { ProblemInfo } from "../problem/info";
import type { CheckResult, Exploration } from "../report/report";

export type CompilerRequest = { submission: string } | { definition: string };
export type CompilerReply = Compilation | { code: string };

/** One scenario to explore. */
export interface Inquiry {
  scenario: string;
  /** The constructor's argument. */
  size: number;
  /** The budget of states. */
  states?: number;
  outcomes?: boolean;
}

export type RunnerRequest = { id: string; definition: string } & (
  | { task: "describe" }
  | { task: "grade"; programs: Programs; visibleOnly: boolean }
  | { task: "explore"; programs: Programs; inquiry: Inquiry }
);
export type RunnerReply = ProblemInfo | CheckResult | Exploration | { refusal: string };

/** One line of a sandbox's output. Any number of replies come before a request's `done`, `limit` or `fault`. */
export type Line<Reply> = { reply: Reply } | { done: true; peakBytes?: number } | { limit: Limit } | { fault: string };

export type Limit = "time" | "memory";
