// Checks one recorded history, depth first. A call takes effect only when some return needs it to, its recorded result
// prunes the choices, and no explanation is tried twice.
import type { Call } from "../scenario/scenario";
import type { Model } from "./model";

export interface Operation {
  thread: number;
  call: Call;
  /** Distinct ticks of one clock. A call that never returned ends at infinity, and may or may not have taken effect. */
  start: number;
  end: number;
  /** If it is left out, any result will do. */
  result?: string;
}

interface Explanation {
  /** How many of the returns it explains. */
  explained: number;
  state: string;
  /** The operations that have not returned yet and have got somewhere: to a later phase, or with `null` to their end. */
  advanced: [operation: number, phase: Call | null][];
}

/** Whether the history is linearizable, or nothing if `budget` explanations were not enough to tell. */
export function isLinearizable(
  model: Pick<Model, "initial" | "apply">,
  history: readonly Operation[],
  budget: number,
): boolean | undefined {
  const operations = history.toSorted((a, b) => (a.end === b.end ? 0 : a.end - b.end));
  const returns = operations.filter(({ end }) => Number.isFinite(end)).length;
  const byStart = [...operations.keys()].sort(
    (a, b) => (operations[b] as Operation).start - (operations[a] as Operation).start,
  );
  let running: number[] = [];
  const runningAt = operations.slice(0, returns).map(({ end }, index) => {
    running = running.filter((other) => other >= index);
    while ((operations[byStart.at(-1) ?? -1]?.start ?? end) < end) running.push(byStart.pop() as number);
    // The last to be tried is the one that returns, so that it is the first to be popped.
    return running.sort((a, b) => b - a);
  });
  const seen = new Set<string>();
  const stack: Explanation[] = [{ explained: 0, state: model.initial, advanced: [] }];

  for (let top = stack.pop(); top; top = stack.pop()) {
    let { explained, state, advanced } = top;
    while (advanced[0]?.[0] === explained && advanced[0][1] === null && explained < returns) {
      [explained, advanced] = [explained + 1, advanced.slice(1)];
    }
    if (explained === returns) return true;
    const key = `${explained}${JSON.stringify(advanced)}${state}`;
    if (seen.has(key)) continue;
    if (seen.add(key).size > budget) return undefined;

    for (const index of runningAt[explained] as number[]) {
      const { thread, call, result } = operations[index] as Operation;
      const [, phase = call] = advanced.find(([operation]) => operation === index) ?? [];
      if (phase === null) continue;
      for (const outcome of model.apply(state, phase, thread)) {
        if (!outcome.next && result !== undefined && (outcome.result ?? result) !== result) continue;
        if (!outcome.next && index >= returns && outcome.state === state) continue;
        const later: Explanation["advanced"] = [
          ...advanced.filter(([other]) => other !== index),
          [index, outcome.next ?? null],
        ];
        stack.push({ explained, state: outcome.state, advanced: later.sort(([a], [b]) => a - b) });
      }
    }
  }
  return false;
}
