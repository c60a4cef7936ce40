// The stall that looks for an ABA: a call stays paused until a word that it has read holds the same value again.
import type { Call } from "../../problem/scenario";
import { Mode } from "../turn";
import { oneOf } from "./arguments";
import type { Callers } from "./callers";
import { callOfLap, type Lap } from "./laps";
import { advance, choosePausedCall, type PausedCall } from "./paused-call";
import { TO_THE_END } from "./simulation";

/** No call stays paused across more than 30,000 others, so that a 16-bit count is always enough. */
export const MAX_CALLS_BESIDE = 29_900;
/** A word that comes back after more laps than this is probably a count that is too short. */
export const SHORT_PERIOD = 12;
const MAX_STEPS_TO_CHECK = 40;
/** Calls that overlap all the time are too slow to go round a period longer than this. */
const LONG_PERIOD = 300;

/** Runs the call until it is about to check a word against what it saw there before, and gives that word's address. */
function pauseBeforeCheck(callers: Callers, paused: PausedCall): number | undefined {
  for (let steps = 0; steps < MAX_STEPS_TO_CHECK; steps++) {
    const { kind, address } = callers.simulation.walk.nextStep(paused.thread);
    const isCheck = kind.access && !kind.access.plain && paused.seen.has(address);
    // A compare-and-swap acts on what it checks, and a second read only leads up to that.
    if (isCheck && callers.random(4) < (kind.cost ? 3 : 1 + Number(paused.seen.size < 4))) return address;
    if (!advance(callers, paused)) break;
  }
  return undefined;
}

/** Runs the call for a few steps, and gives the address of the first word that it read, which it may check later. */
function pauseAfterReading(callers: Callers, paused: PausedCall): number | undefined {
  for (let steps = 1 + callers.random(5); steps > 0; steps--) if (!advance(callers, paused)) return undefined;
  return paused.seen.keys().next().value;
}

/** Makes a call, but leaves it paused if it `isTime` just after it has touched a paused call's word. */
function makeUntil({ simulation, paused }: Callers, thread: number, call: Call, isTime: () => boolean): void {
  simulation.give(thread, call);
  while (simulation.turn(thread, TO_THE_END, Mode.SHARING) === "stepped")
    if (simulation.turn(thread, 1) === "stepped" && isTime()) return;
  simulation.settle(paused);
}

/**
 * Resumes the call when the word that it is about to check holds the value that it saw again, after a change. It waits
 * for a moment at which something else that the call saw is out of date, since only then can that do harm. Says
 * whether the word came back for a compare-and-swap that rests on other words too, as it does in an ABA.
 */
export function untilItRecurs(
  callers: Callers,
  lap: Lap,
  periodOf: (address: number, isChecked: boolean) => number,
  isPlain = false,
): boolean {
  const { random, simulation } = callers;
  const { walk } = simulation;
  const paused = choosePausedCall(callers);
  if (!paused) return false;
  const { seen } = paused;
  const isAtCheck = random(3) > 0;
  const address = (isAtCheck ? pauseBeforeCheck : pauseAfterReading)(callers, paused);
  if (address === undefined) return false;
  const period = periodOf(address, isAtCheck);
  const [others, isPicky] = [[...seen].filter(([other]) => other !== address), isAtCheck && random(4) > 0];
  // A long wait is seldom worth its cost to a call that has read nothing else.
  if (period > LONG_PERIOD && isAtCheck && others.length === 0 && random(4) > 0) return false;
  const isSwap = isAtCheck && walk.nextStep(paused.thread).kind.spelling === "Atomics.compareExchange";
  let [hasChanged, hasComeBack] = [false, false];
  const hasRecurred = (): boolean => {
    const isAsSeen = walk.memory.get(address) === seen.get(address);
    hasChanged ||= !isAsSeen;
    if (!hasChanged || !isAsSeen) return false;
    hasComeBack = true;
    return !isPicky || others.length === 0 || others.some(([other, value]) => walk.memory.get(other) !== value);
  };
  // Laps alone bring back every word at once. Calls that overlap put the others, such as links, in a new order.
  const lapsBetweenOverlaps = isPlain
    ? Infinity
    : oneOf(random, [1, period > LONG_PERIOD ? Infinity : 3, period, period, Infinity]);
  const looksMidway = isAtCheck && period <= LONG_PERIOD && random(2) === 0;
  const [first, before] = [random(lap.methods.length), walk.calls.length];
  const most =
    before +
    Math.min(
      MAX_CALLS_BESIDE,
      (period > SHORT_PERIOD && lapsBetweenOverlaps < Infinity ? 12 : 3) * period * lap.methods.length,
    );
  for (let [made, refused] = [0, 0]; walk.calls.length < most && refused < 3 && !hasRecurred(); made++) {
    const calls = walk.calls.length;
    if (made % (lapsBetweenOverlaps * lap.methods.length) === 0 && Number.isFinite(lapsBetweenOverlaps))
      callers.interleave(2 + random(6), hasRecurred);
    const call = callOfLap(callers, lap, (first + made) % lap.methods.length, 1);
    const thread = hasRecurred() ? undefined : callers.threadFor(call, lap.waits);
    if (thread !== undefined && looksMidway) makeUntil(callers, thread, call, hasRecurred);
    else if (thread !== undefined) callers.make(thread, call);
    refused = walk.calls.length > calls ? 0 : refused + 1;
    if (!hasChanged && calls > before + 16) return false;
  }
  return isSwap && others.length > 0 && hasComeBack;
}
