// A schedule as text: "0*3 1 0:1" is three steps of thread 0, one of thread 1, and then thread 0's second outcome.
import { ScenarioError } from "../problem/scenario";

/** Who moves, and which of the step's outcomes happens. */
export interface Move {
  thread: number;
  choice: number;
}

const MAX_MOVES = 200_000;

export function scheduleText(moves: readonly Move[]): string {
  const runs: [word: string, count: number][] = [];
  for (const { thread, choice } of moves) {
    const [word, last] = [choice ? `${thread}:${choice}` : String(thread), runs.at(-1)];
    if (last?.[0] === word) last[1]++;
    else runs.push([word, 1]);
  }
  return runs.map(([word, count]) => (count > 1 ? `${word}*${count}` : word)).join(" ");
}

export function parseSchedule(text: string): Move[] {
  let total = 0;
  return (text.match(/\S+/g) ?? []).flatMap((word) => {
    const [, thread, choice = 0, count = 1] = word.match(/^([0-7])(?::([0-7]))?(?:\*(\d{1,6}))?$/) ?? [];
    if (!thread) throw new ScenarioError(`"${word}" is not a step of a schedule. Write one like 0*3 1 0.`);
    total += Number(count);
    if (total > MAX_MOVES) throw new ScenarioError(`A schedule has at most ${MAX_MOVES} steps.`);
    return Array<Move>(Number(count)).fill({ thread: Number(thread), choice: Number(choice) });
  });
}
