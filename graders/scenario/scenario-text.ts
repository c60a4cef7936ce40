// Writes a scenario so that `parseScenario` reads it back. A long one has its repetitions folded.
import { foldRepeats } from "../collections/repeats";
import { describeCall, firstValue, type Scenario, type StagedCall } from "./scenario";

/** A scenario of no more calls than this is written out in full. */
const SHORT = 16;
/** How many given values in a row the parser's numbering is followed past. */
const MAX_SKIP = 64;

/** Each stage's calls, by thread. Stages that follow each other on one thread alone are joined, as they mean the same. */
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

/** The calls whose arguments are those that the parser would give them. `calls` are in the order in which it reads. */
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
    // One stage must name every thread. In a long scenario the others drop their idle last threads.
    return isLong && index > 0 ? text.replace(/[ |]+$/, "") : text;
  });
  const last = texts.pop();
  return `${folded(texts.map((text) => `${text} ;`.trim()))} ${last}`.replace(/ +/g, " ").trim();
}

/** Equal scenarios have equal keys. */
export const scenarioKey = (scenario: Scenario): string => `${scenario.size}:${scenarioText(scenario)}`;
