// What the explorer's realm tells the explorer, as JSON.
import type { Fault } from "../realm/submission";
import type { Region } from "../sync/step";

/** Where no cycle proves it, this many steps without finishing or sleeping count as never. */
export const PATIENCE = 20_000;

/** Whether a thread that ran alone has spent so long in delays that it counts as spinning after few steps. */
export const hasDawdled = (steps: number, localWork: number): boolean => steps >= 12 && localWork > 500_000;

export interface Output {
  line: number;
  text: string;
}

export type Arrival = { output: Output[] } & (
  | {
      to: "step";
      node: number;
      kind: string;
      address: number;
      a: number;
      b: number;
      wide?: string;
      line: number;
      localWork: number;
      /** How many steps a coarse automaton passed over on the way here. */
      skipped?: number;
    }
  | { to: "return"; node: number; result: string }
  | { to: "fault"; fault: Fault }
);

export interface Reply {
  arrivals: Arrival[];
  /** Whether it holds only for the thread that asked. */
  personal: boolean;
  /** What the answer cost, in units of about one replayed step. */
  work: number;
}

export interface Layout {
  regions: (Region & { name: string })[];
  /** The words that the constructor left other than zero. */
  memory: [address: number, value: number][];
}

/** `exact` and `coarse` are the first nodes of the thread's two automata. */
export type Construction = { fault: Fault } | { exact: number; coarse: number; layout: Layout };
