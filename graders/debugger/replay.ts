// A replay is what the debugger shows: a frame for each step of a schedule. It is plain data, made in the sandbox, and
// the JSON of released routes.
import type { Variables } from "../explorer/automata/protocol";
import type { Aliases, Finding, FindingKind, TraceEntry } from "../report/report";
import type { Region } from "../sync/step";

export interface ReplayRequest {
  scenario: string;
  size: number;
  schedule: string;
  /** Frames before this many moves are left out, since the viewer has them. */
  from?: number;
  /**
   * A kind of failure for which the last frame is checked too. Some kinds show only when the threads are run further.
   */
  goal?: FindingKind;
  /** Whether the rules of hidden checks apply, as they do in a puzzle. */
  withHidden?: boolean;
}

export interface ThreadState extends Variables {
  /** `early` waits for an earlier stage of the scenario, and `stopped` is halted by a failure. */
  status: "ready" | "waiting" | "early" | "done" | "stopped";
  call?: string;
  /** The line of the thread's next step. */
  line?: number;
  /** What the thread waits for, if it does. */
  waits?: { text: string; on: string; holder?: number };
  /** What each outcome of its next step would be. A thread that waits may still wake for no reason. */
  options: string[];
}

export interface RegionState {
  name: string;
  type: Region["type"];
  /**
   * An array's elements or a DataView's bytes, or some of a long one's. A pool's nodes, with 1 for taken. A semaphore's
   * permits. A value that JSON cannot hold, such as `5n` or `NaN`, is text.
   */
  cells: [index: number, value: number | string][];
  length: number;
  holder?: number;
  /** The waiting threads, in the order in which they will be served where there is such an order. */
  waiters: number[];
}

export type Drawing =
  | { kind: "ring"; name: string; slots: number[]; indices: { name: string; slot: number; role: "read" | "write" }[] }
  | { kind: "list"; name: string; chains: ListNode[][] };

export interface ListNode {
  node: number;
  value?: number;
  /** 0 for none. */
  next: number;
  isFree: boolean;
  /** The words that point at it. */
  roots: string[];
}

export interface Frame {
  /** How many moves lead here. */
  move: number;
  /** What happened since the frame before. */
  entries: TraceEntry[];
  threads: ThreadState[];
  memory: RegionState[];
  drawings: Drawing[];
  failure?: Pick<Finding, "kind" | "message">;
  /** For a wrong result: orders in which the calls could have taken effect, and where each breaks. */
  orders?: { tried: { calls: string[]; objection: string }[]; total: number; isCut: boolean };
}

export interface Replay {
  labels: string[];
  /** The moves that were taken, and how many were left out because their thread could not move. */
  schedule: string;
  dropped: number;
  frames: Frame[];
  aliases?: Aliases;
}

/** Makes a replay of a trace from real threads, which has calls and returns but no schedule to run. */
export function replayOfTrace({ kind, message, threads: labels = [], trace = [] }: Finding): Replay {
  let threads = labels.map((): ThreadState => ({ status: "done", options: [], scopes: [], fields: [] }));
  const frames: Frame[] = [{ move: 0, entries: [], threads, memory: [], drawings: [] }];
  for (const entry of trace) {
    const { thread, role, text, line } = entry;
    const before = threads[thread] as ThreadState;
    const call = role === "call" ? text : role === "return" ? undefined : before.call;
    threads = threads.with(thread, { ...before, call, line, status: call ? "ready" : "done" });
    frames.push({ move: frames.length, entries: [entry], threads, memory: [], drawings: [] });
  }
  (frames.at(-1) as Frame).failure = { kind, message };
  return { labels, schedule: "", dropped: 0, frames };
}
