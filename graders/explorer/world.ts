// One scenario, ready to be searched or walked.
import type { Monitor } from "../linearizability/monitor";
import type { Scenario } from "../problem/scenario";
import { nodesInUse } from "../sync/node-pool";
import { FIRST_ADDRESS, memoryOver, type Step, type StepKind } from "../sync/step";
import type { Automaton } from "./automaton";
import type { Layout } from "./protocol";

export interface World {
  scenario: Scenario;
  /** The constructor's argument. */
  size: number;
  automaton: Automaton;
  monitor: Monitor;
  layout: Layout;
  /** Each thread's first node. */
  roots: number[];
}

/** Who moves, and which of the step's outcomes happens. */
export interface Move {
  thread: number;
  choice: number;
}

const NOTHING: StepKind = { name: "nothing", model: () => 0, describe: () => "" };
/** Stands in for the steps of an operation that takes none, so that it still has a moment. */
export const IDLE: Step = { kind: NOTHING, address: 0, a: 0, b: 0 };

export function memorySize({ regions }: Layout): number {
  const last = regions.at(-1);
  return last ? last.base + last.length : FIRST_ADDRESS;
}

export function nodesReserved({ memory, regions }: Layout): number {
  return nodesInUse(memoryOver(new Map(memory)), regions);
}
