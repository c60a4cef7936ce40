// Judges the history of a `flow` workload. Its items are distinct, so one pass can check that no item is invented, none
// comes out twice, none overtakes an item that was in before it, the queue is not reported empty while an item is
// inside, and the queue never holds more than its capacity. Each fault takes at most four calls to show.

import { counted, grouped } from "../report/wording";
import { describeCall } from "../scenario/scenario";
import { indexOf, type Plan } from "./plan";
import { type Evidence, type Recorded, tooEarly } from "./record";

export function judgeFlow({ workload, holdBack, room }: Plan, history: Recorded[]): Evidence | undefined {
  if (workload.kind !== "flow") return undefined;
  const wrong = (culprit: Recorded, reason: string, ...others: (Recorded | undefined)[]): Evidence => ({
    kind: "wrong-result",
    message: `${describeCall(culprit.call)} returned ${culprit.result}, ${reason}.`,
    culprit,
    calls: [culprit, ...others.filter((other) => other !== undefined)],
  });
  const isPut = ({ thread }: Recorded): boolean => thread < workload.producers;
  const nth = ({ tag, call }: Recorded): string => `${call.args[0]} (item ${grouped(tag + 1)} of the run)`;

  const ticks = history.reduce((last, { start, end }) => Math.max(last, start, Number.isFinite(end) ? end : 0), 0);
  const byTick = new Array<Recorded | undefined>(ticks + 1);
  const [puts, takes] = [
    new Array<Recorded | undefined>(workload.items),
    new Array<Recorded | undefined>(workload.items),
  ];
  /** When the first take that never returned began. From then on it may have got any item that no other take did. */
  let firstUnfinished = Number.POSITIVE_INFINITY;
  // `puts` and `takes` are indexed by the item's number. An item's take is the first one that returned it.
  for (const call of history) {
    byTick[call.start] = call;
    if (call.result !== undefined) byTick[call.end] = call;
    if (isPut(call)) puts[call.tag] = call;
    else if (call.result === undefined) firstUnfinished = Math.min(firstUnfinished, call.start);
  }
  const putOf = ({ result }: Recorded): Recorded | undefined =>
    Number(result) === (Number(result) | 0) ? puts[indexOf(Number(result))] : undefined;
  for (const call of history) {
    const put = isPut(call) ? undefined : putOf(call);
    if (put && call.end < (takes[put.tag]?.end ?? Number.POSITIVE_INFINITY)) takes[put.tag] = call;
  }
  /** The earliest tick at which the item of this put can have left the queue. */
  const leaves = (put: Recorded | undefined): number => (put ? (takes[put.tag]?.start ?? firstUnfinished) : 0);

  /** For each tick, the put of the item that leaves last, among the items that were certainly in by then. */
  const lastToLeaveAt = new Array<Recorded | undefined>(ticks + 1);
  // The fewest items that can be inside: puts count once they have returned, and takes as soon as they start.
  let inside = 0;
  for (let tick = 1; tick <= ticks; tick++) {
    const call = byTick[tick];
    lastToLeaveAt[tick] = lastToLeaveAt[tick - 1];
    if (!call) continue;
    if (tick === call.start) {
      if (!isPut(call)) inside--;
    } else if (isPut(call)) {
      if (leaves(call) > leaves(lastToLeaveAt[tick])) lastToLeaveAt[tick] = call;
      if (++inside > room && !holdBack) {
        return tooEarly(call, [call], `the queue already held ${counted(room, "item")}`);
      }
    } else if (call.result === "undefined" && holdBack) {
      const lastToLeave = lastToLeaveAt[call.start];
      if (lastToLeave && leaves(lastToLeave) > tick)
        return wrong(call, `but the queue held ${nth(lastToLeave)}`, lastToLeave, takes[lastToLeave.tag]);
    } else {
      const put = putOf(call);
      if (!put || put.start > tick) return wrong(call, "which nobody had put in");
      if (takes[put.tag] !== call) return wrong(call, "for the second time", put, takes[put.tag]);
      const lastToLeave = lastToLeaveAt[put.start];
      if (lastToLeave && !workload.anyOrder && leaves(lastToLeave) > tick)
        return wrong(
          call,
          `but ${nth(lastToLeave)} went in before that value and was still in the queue`,
          put,
          lastToLeave,
          takes[lastToLeave.tag],
        );
    }
  }
  return undefined;
}
