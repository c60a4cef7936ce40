// What a question's `generator.ts` works with. A generator makes a new variant of its question from each seed.
import type { Question, Trace } from "./question";
import type { Random } from "./random";

/** A program and a scenario that a generator asks the explorer to search. */
export interface Experiment {
  /** The program, written in the same way as a submission. */
  source: string;
  /** The calls to make. Unless there is a `problem`, a call gets only the arguments that are written here. */
  scenario: string;
  /** The constructor's argument. */
  size: number;
  /**
   * The id of a bundled problem whose rules the program must keep. Without one, a call may return anything, but it must
   * return.
   */
  problem?: string;
}

/** What the explorer found in an experiment. */
export interface Observation {
  /** What went wrong. It is absent if the program is right in every interleaving. */
  finding?: Trace["finding"];
  /** The ways in which the scenario can end. `outcomes[way][thread]` lists the results of that thread's calls. */
  outcomes: string[][][];
}

export interface Tools {
  random: Random;
  /** Tries every interleaving. It is an error if the program does not compile, or is too large to search in full. */
  explore(experiment: Experiment): Observation;
}

/**
 * Declares a generator, as the default export of `generator.ts`. The same seed must give the same question, so take all
 * randomness from `tools.random`.
 */
export function defineGenerator(generate: (tools: Tools) => Question): (tools: Tools) => Question {
  return generate;
}
