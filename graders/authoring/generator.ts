import type { Question, Trace } from "./question";
import type { Random } from "./random";

/** A program for the explorer. */
export interface Experiment {
  /** Written as a submission is. */
  source: string;
  /** With no `problem`, a call gets only the arguments that are written here. */
  scenario: string;
  size: number;
  /** The bundled problem whose rules it must keep. With none, any call may return anything, but must return. */
  problem?: string;
}

export interface Observation {
  /** None if the program is right in every interleaving. */
  finding?: Trace["finding"];
  /** For each way in which the scenario can end, each thread's results. */
  outcomes: string[][][];
}

export interface Tools {
  random: Random;
  /** Tries every interleaving. A program that does not compile, or is too large to finish, is an error. */
  explore(experiment: Experiment): Observation;
}

/** The same seed must give the same question, so `tools.random` is the only source of chance. */
export function defineGenerator(generate: (tools: Tools) => Question): (tools: Tools) => Question {
  return generate;
}
