// What the services ask of the compiler and of a runner, and what those reply.

import type { Observation } from "../authoring/generator";
import type { Compilation, DefinitionCode, Programs } from "../compile/compiler";
import type { Replay, ReplayRequest } from "../debugger/replay";
import type { Generated } from "../problem/definition";
import type { ProblemInfo } from "../problem/info";
import type { CheckResult, Exploration } from "../report/report";
import type { Measurement } from "../stress/measure";

export type CompilerRequest = { submission: string } | { definition: string } | { typesOf: string };
export type CompilerReply = Compilation | DefinitionCode;

/** One scenario to explore. */
export interface ExploreRequest {
  scenario: string;
  /** The constructor's argument. */
  size: number;
  /** The budget of states. */
  states?: number;
  outcomes?: boolean;
}

export type Task =
  | { task: "describe" }
  | {
      task: "grade";
      programs: Programs;
      visibleOnly: boolean;
      untilFailure: boolean;
      effort: number;
      known: CheckResult[];
    }
  | { task: "explore"; programs: Programs; exploration: ExploreRequest }
  | { task: "replay"; programs: Programs; replay: ReplayRequest }
  | { task: "shorten"; programs: Programs; replay: ReplayRequest }
  | { task: "measure"; submissions: Programs[]; size: number }
  | { task: "generate"; seed: number; observed: Observation[] };
export type RunnerRequest = { id: string; definition: string } & Task;
export type RunnerReply =
  | ProblemInfo
  | CheckResult
  | Exploration
  | Generated
  | Replay
  | { shortest?: string }
  | Measurement
  | { refusal: string }
  | BrokenDefinition;

/** A definition threw or is not valid. `line` is of its CommonJS. */
interface BrokenDefinition {
  broken: string;
  line?: number;
}
