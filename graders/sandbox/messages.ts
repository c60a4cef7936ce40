import type { Experiment, Observation } from "../authoring/generator";
import type { Compilation, DefinitionCode, Programs } from "../compile/compiler";
import type { Film, FilmRequest } from "../debugger/film";
import type { ProblemInfo } from "../problem/info";
import type { CheckResult, Exploration } from "../report/report";
import type { Measurement } from "../stress/measure";

export type CompilerRequest = { submission: string } | { definition: string } | { typesOf: string };
export type CompilerReply = Compilation | DefinitionCode;

/** One scenario to explore. */
export interface Inquiry {
  scenario: string;
  /** The constructor's argument. */
  size: number;
  /** The budget of states. */
  states?: number;
  outcomes?: boolean;
}

export type Task =
  | { task: "describe" }
  | { task: "grade"; programs: Programs; visibleOnly: boolean; untilFailure: boolean; effort: number }
  | { task: "explore"; programs: Programs; inquiry: Inquiry }
  | { task: "film"; programs: Programs; film: FilmRequest }
  | { task: "par"; programs: Programs; film: FilmRequest }
  | { task: "measure"; entrants: Programs[]; size: number }
  | { task: "generate"; seed: number; observed: Observation[] };
export type RunnerRequest = { id: string; definition: string } & Task;
export type RunnerReply =
  | ProblemInfo
  | CheckResult
  | Exploration
  | Generated
  | Film
  | { par?: string }
  | Measurement
  | { refusal: string }
  | Breakage;

/** What a generator returned, which is not yet checked, or else the experiment at which it stopped. */
export interface Generated {
  question?: unknown;
  experiment?: Experiment;
}

/** A definition threw or is not valid. `line` is of its CommonJS. */
interface Breakage {
  broken: string;
  line?: number;
}

/** One line of a sandbox's output. Any number of replies come before a request's `done`, `limit` or `fault`. */
export type Line<Reply> = { reply: Reply } | { done: true; peakBytes?: number } | { limit: Limit } | { fault: string };

export type Limit = "time" | "memory";
