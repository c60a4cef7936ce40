// The ways in which a stall pauses a call, and what the other threads do meanwhile. The stall for an ABA is in
// aba-stall.ts. A place is a position in the simulation's sequence of keys: see `Arguments`.
import { Mode } from "../automata/turn";
import { oneOf } from "../simulation/arguments";
import type { Callers } from "../simulation/callers";
import { callOfLap, type Lap, makeLap, makeLapCall } from "../simulation/laps";
import { pauseAtEachStatement } from "./pairs";
import { advance, choosePausedCall, type PausedCall } from "./paused-call";

const LAPS = [1, 1, 2, 2, 3, 4, 4, 5, 8, 8, 16, 17, 32, 64, 130, 260];

function pauseSomewhere(callers: Callers, { thread }: PausedCall): boolean {
  return callers.start(thread) === "stepped";
}

/** A random call is paused at a random step for some laps. */
export function forSomeLaps(callers: Callers, lap: Lap): void {
  const paused = choosePausedCall(callers);
  if (!paused || !pauseSomewhere(callers, paused)) return;
  const place = callers.random(3);
  for (let laps = oneOf(callers.random, LAPS); laps > 0 && makeLap(callers, lap, place); laps--);
  if (callers.random(2)) makeLapCall(callers, lap, 0, place);
}

/** Random calls on many keys, one of which may share a lock or a word with the paused one. */
export function forOtherKeys(callers: Callers): void {
  const paused = choosePausedCall(callers);
  if (!paused || !pauseSomewhere(callers, paused)) return;
  callers.args.spread = oneOf(callers.random, [4, 12, 40, 300]);
  callers.makeSome(oneOf(callers.random, [4, 12, 40]));
}

/** Two calls on the same keys, or on neighbours among the run's keys, which are often ones that collide. */
export function inPairs(callers: Callers, lap: Lap): void {
  const { random, methods } = callers;
  const pair = { first: oneOf(random, methods), second: oneOf(random, methods), place: 0, gap: random(2) * random(3) };
  pauseAtEachStatement(callers, pair, () => random(2) && makeLapCall(callers, lap, random(lap.methods.length), 0));
}

export interface Interference {
  /**
   * How many calls of one method are held back together. With two, both reach whatever path a call takes after many
   * retries.
   */
  calls: number;
  /** How many steps are interfered with. Resuming a call replays it, so the cost is the square of this. */
  steps: number;
  method?: string;
  /** Whether to vary the laps, and to stop at random once the first call has come to a new line. */
  isVaried: boolean;
}

/** A lap comes before each step of a call, which defeats any bounded number of retries. */
export function interfereAtEachStep(
  callers: Callers,
  lap: Lap,
  { calls, steps, method, isVaried }: Interference,
): void {
  const { random, simulation } = callers;
  const first = choosePausedCall(callers, method ? [method] : undefined);
  if (!first) return;
  const second =
    calls > 1 ? choosePausedCall(callers, [simulation.execution.call(first.thread)?.method as string]) : undefined;
  let stalled = second ? [first, second] : [first];
  const [place, isWhole] = [random(2), !isVaried || random(3) > 0];
  const lines = new Set<number | undefined>();
  for (let step = 0; step < steps && stalled.length > 0; step++) {
    stalled = stalled.filter((call) => advance(callers, call));
    if (isWhole) makeLap(callers, lap, place);
    else makeLapCall(callers, lap, step % lap.methods.length, place);
    // A new line after many steps is probably what the call does when it gives up retrying, so it may be left to run
    // alone from there.
    const seen = lines.size;
    if (stalled[0]) lines.add(simulation.execution.next(stalled[0].thread).line);
    if (isVaried && lines.size > seen && step > 8 && random(2)) return;
  }
}

/**
 * Before each few steps of the paused call, another call is left half done, so that the paused one has to help it or
 * wait for it.
 */
export function besideHalfDoneCalls(callers: Callers, lap: Lap): void {
  const { random, simulation } = callers;
  const { execution } = simulation;
  const paused = choosePausedCall(callers, lap.methods);
  if (!paused) return;
  const position = Math.max(0, lap.methods.indexOf(execution.call(paused.thread)?.method ?? ""));
  // The other call stops `stepsLeft` before its end, since a call's last steps are those that leave work for others.
  // The paused call then takes `stride` steps, or if that is 0, runs until it changes memory.
  const [stepsLeft, stride] = [1 + random(2) * random(3), random(3) * random(4)];
  for (let rounds = oneOf(random, [4, 8, 12, 24]); rounds > 0; rounds--) {
    const call = callOfLap(callers, lap, position, 0);
    const other = callers.threadFor(call, false);
    if (other === undefined) return;
    simulation.give(other, call);
    simulation.turn(other, Math.max(1, (simulation.stepsByMethod.get(call.method) ?? 4) - stepsLeft));
    for (
      let [steps, changes] = [0, execution.changes];
      steps < (stride || 12) && (stride || execution.changes === changes);
      steps++
    )
      if (!advance(callers, paused)) return;
    if (rounds === 1) return;
    simulation.runUntilQuiet(callers.paused);
    makeLapCall(callers, lap, (position + 1) % lap.methods.length, 0);
  }
}

/** A lap on every other key or index in turn, since any of them may share a lock with the paused call's. */
export function forEveryKey(callers: Callers, lap: Lap, method: string, statements: number): void {
  const { simulation, args } = callers;
  const call = args.call(method, 0);
  const thread = callers.threadFor(call, false);
  if (thread === undefined) return;
  simulation.give(thread, call);
  callers.paused = [thread];
  if (simulation.turn(thread, statements, Mode.BY_STATEMENT) !== "stepped") return;
  // The paused call may have the first two indices, and a call on the last may come round to the first.
  const places = [...Array(simulation.execution.system.scenario.size - 1).keys()].slice(call.args.length > 1 ? 2 : 1);
  // The budget may end before the last, and multiples of large powers of two are the likeliest.
  for (const place of places.sort((a, b) => (b & -b) - (a & -a))) makeLap(callers, lap, place);
}
