// Checks what real threads did.
import { IMPOSSIBLE, type Monitor } from "../linearizability/monitor";
import { describeCall, type StagedCall } from "../problem/scenario";
import type { Finding, TraceEntry } from "../report/report";
import { type Account, indexOf, itemAt, type Plan } from "./plan";

/** Every round must be linearizable. The evidence is the round's history up to the impossible result. */
export function judgeRounds({ calls }: Plan, accounts: Account[], monitor: Monitor): Finding | undefined {
  const events = accounts
    .flatMap(({ history }, thread) =>
      history.flatMap(({ round, index, start, end, result }) => {
        const event = { round, thread, call: calls[thread]?.[index] as StagedCall };
        return [
          { ...event, time: start, result: undefined },
          ...(end === undefined ? [] : [{ ...event, time: end, result }]),
        ];
      }),
    )
    .sort((a, b) => a.time - b.time);
  let [state, current] = [0, 0];
  let trace: TraceEntry[] = [];
  for (const { round, thread, call, result } of events) {
    if (round !== current) [state, current, trace] = [0, round, []];
    if (result === undefined) {
      trace.push({ thread, role: "call", text: describeCall(call) });
      state = monitor.begin(state, thread, call);
      continue;
    }
    const next = monitor.end(state, thread, result);
    trace.push({ thread, role: "return", text: `returns ${result}`, mark: next === IMPOSSIBLE ? "fault" : undefined });
    if (next === IMPOSSIBLE)
      return { kind: "wrong-result", message: monitor.objection(state, thread, call, result), trace };
    state = next;
  }
  return undefined;
}

/** Nothing invented, nothing twice, order kept, and, if the flow ran to its end, nothing lost. */
export function judgeFlow(take: string, items: number, accounts: Account[], complete: boolean): Finding | undefined {
  const nth = (index: number): string => `${itemAt(index)}, item ${(index + 1).toLocaleString("en-US")} of the run`;
  const wrong = (message: string): Finding => ({ kind: "wrong-result", message });
  const seen = new Uint8Array(items);
  const onlyConsumer = accounts.length === 2;
  for (const { taken } of accounts) {
    let last = -1;
    for (const value of taken) {
      const index = typeof value === "number" ? indexOf(value) : -1;
      if (index < 0 || index >= items) return wrong(`${take}() returned ${value}, which was never put in.`);
      if (seen[index]) return wrong(`${take}() returned ${nth(index)}, for the second time.`);
      if (index < last) return wrong(`${take}() returned ${nth(index)}, after ${nth(last)}.`);
      if (onlyConsumer && index > last + 1) return wrong(`${take}() returned ${nth(index)}, before ${nth(last + 1)}.`);
      seen[index] = 1;
      last = index;
    }
  }
  const lost = complete ? seen.indexOf(0) : -1;
  return lost < 0 ? undefined : wrong(`The value ${nth(lost)}, was put in and never came out.`);
}
