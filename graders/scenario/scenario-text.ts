// Writes a scenario so that `parseScenario` reads it back. A long one has its repetitions folded.
import { foldRepeats } from "../collections/repeats";
import { describeCall, firstValue, type Scenario, type StagedCall } from "./scenario";

/** A scenario with at most this many calls is written out in full. */
const SHORT = 16;
/** How far `numberedCalls` follows the parser when it skips values that other calls already use. */
const MAX_SKIP = 64;

/**
 * Groups the calls by stage and then by thread. Consecutive stages in which only the same thread makes calls are
 * joined, since that does not change their meaning.
 */
function stagesOf({ threads }: Scenario): StagedCall[][][] {
  const byNumber = new Map<number, StagedCall[][]>();
  for (const [thread, calls] of threads.entries()) {
    for (const call of calls) {
      if (!byNumber.has(call.stage))
        byNumber.set(
          call.stage,
          Array.from(threads, () => []),
        );
      byNumber.get(call.stage)?.[thread]?.push(call);
    }
  }
  const stages: StagedCall[][][] = [];
  let lastAlone = -1;
  for (const [, stage] of [...byNumber].sort(([a], [b]) => a - b)) {
    const first = stage.findIndex((calls) => calls.length > 0);
    const alone = first === stage.findLastIndex((calls) => calls.length > 0) ? first : -1;
    if (alone >= 0 && alone === lastAlone) for (const call of stage[alone] ?? []) stages.at(-1)?.[alone]?.push(call);
    else stages.push(stage);
    lastAlone = alone;
  }
  return stages;
}

/**
 * Finds the calls whose arguments can be left out, because the parser would fill in the same values. Such calls then
 * look alike, and can be folded. `calls` must be in the order in which the parser reads them.
 */
function numberedCalls(calls: readonly StagedCall[], size: number): Set<StagedCall> {
  const uses = new Map<number, number>();
  for (const { args } of calls) for (const arg of args) uses.set(arg, (uses.get(arg) ?? 0) + 1);
  const numbered = new Set<StagedCall>();
  let next = firstValue(size);
  for (const call of calls) {
    let value = next;
    const isNext = (arg: number): boolean => {
      if (uses.get(arg) !== 1 || arg > value + MAX_SKIP) return false;
      while (value < arg && uses.has(value)) value++;
      return value++ === arg;
    };
    if (!call.args.every(isNext)) continue;
    numbered.add(call);
    next = value;
  }
  return numbered;
}

export function scenarioText(scenario: Scenario): string {
  const stages = stagesOf(scenario);
  const calls = stages.flat(2);
  const isLong = calls.length > SHORT;
  const numbered = isLong ? numberedCalls(calls, scenario.size) : undefined;
  const folded = (words: string[]): string => (isLong ? foldRepeats(words) : words).join(" ");
  const word = (call: StagedCall): string =>
    call.args.length > 0 && !numbered?.has(call) ? describeCall(call) : call.method;
  const texts = stages.map((stage, index) => {
    const text = stage.map((own) => folded(own.map(word))).join(" | ");
    // The first stage has a bar for every thread, which fixes their number. In a long scenario, the later stages leave
    // out the bars of idle threads at their end.
    return isLong && index > 0 ? text.replace(/[ |]+$/, "") : text;
  });
  const last = texts.pop();
  return `${folded(texts.map((text) => `${text} ;`.trim()))} ${last}`.replace(/ +/g, " ").trim();
}

/** Equal scenarios have equal keys. */
export const scenarioKey = (scenario: Scenario): string => `${scenario.size}:${scenarioText(scenario)}`;
