// Checks whether one recorded history is linearizable, by a depth-first search for an explanation: an order in which
// its calls could have taken effect. A call takes effect only when some return needs it to, its recorded result prunes
// the choices, and no partial explanation is tried twice.
import type { Call } from "../scenario/scenario";
import type { Model } from "./model";

export interface Operation {
  thread: number;
  call: Call;
  /**
   * `start` and `end` are distinct ticks of one clock. A call that never returned ends at infinity, and may or may not
   * have taken effect.
   */
  start: number;
  end: number;
  /** What the call returned. If this is left out, any result is accepted. */
  result?: string;
}

interface Explanation {
  /** How many of the returns it explains, counting in the order in which they happened. */
  explained: number;
  state: string;
  /**
   * The operations that have begun to take effect but whose returns are not yet explained, sorted by index. Each comes
   * with its next phase, or with `null` if it has taken full effect.
   */
  advanced: [operation: number, phase: Call | null][];
}

/** Whether the history is linearizable, or `undefined` if `budget` explanations were not enough to tell. */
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
  // For each return, `runningAt` lists the operations that had started by then and had not returned earlier.
  let running: number[] = [];
  const runningAt = operations.slice(0, returns).map(({ end }, index) => {
    running = running.filter((other) => other >= index);
    while ((operations[byStart.at(-1) ?? -1]?.start ?? end) < end) running.push(byStart.pop() as number);
    // The operation that returns comes last, so that its outcomes end up on top of the stack and are tried first.
    return running.sort((a, b) => b - a);
  });
  const seen = new Set<string>();
  const stack: Explanation[] = [{ explained: 0, state: model.initial, advanced: [] }];

  for (let top = stack.pop(); top; top = stack.pop()) {
    let { explained, state, advanced } = top;
    // The next return is explained as soon as its operation has taken full effect.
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
        // Nothing is gained by letting a call that never returned take effect without changing the state.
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
