// Pairs of calls: the first is paused at each of its statements in turn, while the second runs. That is far less than a
// search of every mix covers, but it learns no automata, and so is cheap on an object of any size.
import { Mode } from "../automata/turn";
import type { Callers } from "../simulation/callers";

export const MAX_STATEMENTS = 24;

export interface Pair {
  first: string;
  second: string;
  /** The place of the first call's key, in the simulation's sequence of keys. */
  place: number;
  /** How many places further on the second call's key is. Its first two indices are swapped. */
  gap: number;
}

/** `restore` brings the object back to the state of interest before each try. */
export function pauseAtEachStatement(callers: Callers, { first, second, place, gap }: Pair, restore: () => void): void {
  const { simulation, args } = callers;
  for (let statements = 1; statements <= MAX_STATEMENTS; statements++) {
    restore();
    const call = args.call(first, place);
    const thread = callers.idle.length > 1 ? callers.threadFor(call, false) : undefined;
    if (thread === undefined) return;
    simulation.give(thread, call);
    const event = simulation.turn(thread, statements, Mode.BY_STATEMENT);
    const other = args.call(second, place + gap, true);
    const otherThread = event === "stepped" ? callers.threadFor(other, false) : undefined;
    if (otherThread !== undefined) {
      simulation.give(otherThread, other);
      simulation.finish(otherThread);
    }
    simulation.runUntilQuiet();
    if (event !== "stepped") return;
  }
}
