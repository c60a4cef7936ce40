// Reads and writes schedules as text. "0*3 1 0:1" is three steps of thread 0, one step of thread 1, and then a step of
// thread 0 that takes its second outcome. A long schedule also repeats groups, as in "(1*5 2*7)*255".
import { expandRepeats, foldRepeats } from "../collections/repeats";
import { ScenarioError } from "./scenario";

/** One step of a schedule: the thread that takes it, and which of the step's outcomes happens. */
export interface Move {
  readonly thread: number;
  readonly choice: number;
}

const MAX_MOVES = 8_000_000;
/** A schedule of at most this many words is easier to read without groups. */
const SHORT = 40;
/** Every possible move. An index is the thread shifted left by three bits, plus the choice. */
const MOVES = Array.from({ length: 64 }, (_, index): Move => ({ thread: index >> 3, choice: index & 7 }));

/** Returns the one shared object for this move, so that a schedule of millions of moves stays small. */
export const moveOf = (thread: number, choice: number): Move => MOVES[(thread << 3) | choice] as Move;

/** How many moves in a row, from `start` on, are the same. */
export function runLength(moves: readonly Move[], start: number): number {
  const { thread, choice } = moves[start] as Move;
  let end = start + 1;
  while (moves[end]?.thread === thread && moves[end]?.choice === choice) end++;
  return end - start;
}

export function scheduleText(moves: readonly Move[]): string {
  const words: string[] = [];
  for (let at = 0; at < moves.length; ) {
    const [{ thread, choice }, count] = [moves[at] as Move, runLength(moves, at)];
    words.push(`${thread}${choice ? `:${choice}` : ""}${count > 1 ? `*${count}` : ""}`);
    at += count;
  }
  return (words.length > SHORT ? foldRepeats(words) : words).join(" ");
}

export function parseSchedule(text: string, limit = MAX_MOVES): Move[] {
  const refuse = (reason: string): never => {
    throw new ScenarioError(`The schedule ${reason}. Write one like 0*3 1 0.`);
  };
  const words = (text.match(/\*[^\s()]*|[()]|[^\s()*]+/g) ?? []).map((word) => {
    if (/^[()*]/.test(word)) return word;
    const [, thread, choice = 0] = word.match(/^([0-7])(?::([0-7]))?$/) ?? [];
    if (!thread) throw new ScenarioError(`"${word}" is not a step of a schedule. Write one like 0*3 1 0.`);
    return moveOf(Number(thread), Number(choice));
  });
  return expandRepeats(words, limit, refuse) as Move[];
}
