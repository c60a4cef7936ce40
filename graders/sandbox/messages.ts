import type { Compilation, Programs } from "../compile/compiler";
import type { ProblemInfo } from "../problem/info";
import type { CheckResult } from "../report/report";

export type CompilerRequest = { submission: string } | { definition: string };
export type CompilerReply = Compilation | { code: string };

export interface RunnerRequest {
  id: string;
  definition: string;
  /** Left out to ask only for the problem's description. */
  programs?: Programs;
  visibleOnly?: boolean;
}
export type RunnerReply = ProblemInfo | CheckResult;

/** One line of a sandbox's output. Any number of replies come before a request's `done`, `limit` or `fault`. */
export type Line<Reply> = { reply: Reply } | { done: true } | { limit: Limit } | { fault: string };

export type Limit = "time" | "memory";
