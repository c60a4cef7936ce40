// Turns the threads' logs into a history, and the calls that show a failure into a trace.

import type { Operation } from "../linearizability/history";
import type { Finding, TraceEntry } from "../report/report";
import { tooEarlyMessage } from "../report/wording";
import { type Call, describeCall, type Signatures } from "../scenario/scenario";
import { END, IS_TEXT, itemAt, type Plan, RECORD_WORDS, RESULT, START, TAG, type ThreadReport } from "./plan";

export interface Recorded extends Operation {
  /** The number of the round or lap, or in a flow the number of the item put. */
  tag: number;
}

/** What went wrong, and the calls that show it. */
export interface Evidence extends Pick<Finding, "kind" | "message" | "line" | "notes"> {
  calls: Operation[];
  culprit?: Operation;
  /** Whether the culprit is wrong for returning at all, whatever its result. */
  isEarly?: boolean;
}

/** The evidence for a call that returned when it should have waited. `reason` says why it had to, and may be empty. */
export function tooEarly(culprit: Operation, calls: Operation[], reason: string): Evidence {
  const { call, result } = culprit;
  const returned = result === "undefined" ? "returned" : `returned ${result}`;
  const message = tooEarlyMessage(`${describeCall(call)} ${returned}`, reason);
  return { kind: "wrong-result", message, calls, culprit, isEarly: true };
}

export function historyOf({ workload, calls }: Plan, logs: Int32Array[], reports: ThreadReport[]): Recorded[] {
  const history: Recorded[] = [];
  for (const [thread, { records, texts }] of reports.entries()) {
    const [log, own] = [logs[thread] as Int32Array, calls[thread] as Call[]];
    for (let at = 0; at < records * RECORD_WORDS; at += RECORD_WORDS) {
      const tag = log[at + TAG] as number;
      const listed = own[tag % own.length] as Call;
      const isPut = workload.kind === "flow" && thread < workload.producers;
      const value = log[at + RESULT] as number;
      const end = log[at + END] as number;
      history.push({
        thread,
        call: isPut ? { method: listed.method, args: [itemAt(tag)] } : listed,
        start: log[at + START] as number,
        end: end || Number.POSITIVE_INFINITY,
        result: end === 0 ? undefined : log[at + IS_TEXT] ? texts[value] : String(value),
        tag: Math.floor(tag / own.length),
      });
    }
  }
  return history;
}

/** Returns the calls on the last object that a workload of rounds made. */
export function lastRound(history: readonly Recorded[]): Recorded[] {
  const round = history.reduce((last, { tag }) => Math.max(last, tag), 0);
  return history.filter(({ tag }) => tag === round);
}

/** Returns each thread's last two calls. The history lists the calls thread by thread. */
function lastCalls(history: readonly Operation[]): Operation[] {
  return history.filter(({ thread }, index) => history[index + 2]?.thread !== thread);
}

/**
 * Chooses the calls to show for a failure with no wrong result: each thread's last two, without any that are over and
 * done with, such as a lock and its unlock.
 */
export function openCalls(history: readonly Operation[], { operations }: Signatures): Operation[] {
  const isEnd = (call: Operation | undefined): boolean =>
    call?.result !== undefined && operations[call.call.method]?.ends !== undefined;
  return lastCalls(history).filter(
    (call, index, calls) => !isEnd(call) && !(calls[index + 1]?.thread === call.thread && isEnd(calls[index + 1])),
  );
}

export function traceOf({ calls, culprit, kind, isEarly }: Evidence): TraceEntry[] {
  const isStuck = kind === "deadlock" || kind === "livelock";
  const events = calls.flatMap((operation): [number, TraceEntry][] => {
    const { thread, call, start, end, result } = operation;
    const fault = operation === culprit ? "fault" : undefined;
    const called = { thread, role: "call", text: describeCall(call) } as const;
    if (result === undefined && fault)
      return [
        [start, called],
        [end, { thread, role: "note", text: "fails", mark: fault }],
      ];
    if (result === undefined) return [[start, { ...called, mark: isStuck ? "blocked" : undefined }]];
    const text = result === "undefined" && (!fault || isEarly) ? "returns" : `returns ${result}`;
    return [
      [start, called],
      [end, { thread, role: "return", text, mark: fault }],
    ];
  });
  return events.sort(([a], [b]) => a - b).map(([, entry]) => entry);
}
