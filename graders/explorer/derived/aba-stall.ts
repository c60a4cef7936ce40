// The stall that looks for an ABA: a call stays paused until a word that it has read holds the same value again.

import type { Call } from "../../scenario/scenario";
import { STORE } from "../../sync/arrays/word";
import { actsOnValue } from "../../sync/step";
import { Mode } from "../automata/turn";
import { oneOf, shuffled } from "../simulation/arguments";
import type { Callers } from "../simulation/callers";
import { callOfLap, type Lap } from "../simulation/laps";
import { TO_THE_END } from "../simulation/simulation";
import { advance, choosePausedCall, type PausedCall } from "./paused-call";
import type { Period, PeriodOf } from "./recurrence";

/** No call stays paused across more than 30,000 others, so that a 16-bit count is always enough. */
export const MAX_CALLS_BESIDE = 29_900;
/** A word that comes back after more laps than this is probably a count that is too short. */
export const SHORT_PERIOD = 12;
const MAX_STEPS_TO_CHECK = 40;
/** Calls that overlap all the time are too slow to go round a period longer than this. */
const LONG_PERIOD = 300;
/** How many groups of overlapping calls are tried, for a word to come back in all but its count. */
const REORDERINGS = 4;

/** Laps end once no thread could make this many of their calls in a row. */
const MAX_REFUSED = 3;
/** Laps that have done nothing of interest to the word end after this many calls. */
const MAX_IDLE_CALLS = 16;

export interface AbaStall {
  /** The method of the paused call. By default it is random. */
  method?: string;
  /** Whether to use up first whatever lets that method go on without waiting. */
  mustWait?: boolean;
  /** The line of the recheck before which the call pauses. By default it is any. */
  line?: number;
  /** If this is given, the stall waits only for a word to which it gives a period. */
  periodOf?: PeriodOf;
  /** Whether the other threads make laps and nothing else. */
  lapsOnly?: boolean;
  /** Whether the call is known to check the first word that it reads, so that it is worth pausing anywhere before. */
  pausesAnywhere?: boolean;
}

/** A place at which a call compares a word with what it read there before. */
export interface Recheck {
  method: string;
  line: number | undefined;
  address: number;
  check: "swap" | "wait" | "read";
  /** Whether the word changed and came back, while the call relied on other words too, as it does in an ABA. */
  hasComeBack: boolean;
}

const CHECKS: Record<string, Recheck["check"]> = { "Atomics.compareExchange": "swap", "Atomics.wait": "wait" };

/** Runs the call until it is about to check a word against what it saw there before, and gives that word's address. */
function pauseBeforeCheck(callers: Callers, paused: PausedCall, line: number | undefined): number | undefined {
  for (let steps = 0; steps < MAX_STEPS_TO_CHECK; steps++) {
    const next = callers.simulation.execution.next(paused.thread);
    const { kind, address } = next.step;
    const isCheck = kind.access && !kind.access.plain && kind !== STORE && paused.seen.has(address);
    // A compare-and-swap acts on what it checks, and a second read only leads up to that.
    const chanceInFour = actsOnValue(next.step) ? 3 : 1 + Number(paused.seen.size < 4);
    if (isCheck && (line === undefined || line === next.line) && callers.random(4) < chanceInFour) return address;
    if (!advance(callers, paused)) break;
  }
  return undefined;
}

/** Runs the call for a few steps, and gives the address of the first word that it read, which it may check later. */
function pauseAfterReading(callers: Callers, paused: PausedCall): number | undefined {
  for (let steps = 1 + callers.random(6); steps > 0; steps--) if (!advance(callers, paused)) return undefined;
  return paused.seen.keys().next().value;
}

/** The word that a paused call will check. */
class CheckedWord {
  hasChanged = false;
  hasComeBack = false;
  /**
   * Whether the word has ever been looked at while the rest of what the call read was out of date. Without
   * `needsStaleness`, any look sets it.
   */
  hasBeenStale = false;
  /** The other words that the call has seen, with their values. */
  readonly others: [address: number, value: number][];
  readonly #value: number;

  /** With `needsStaleness`, the word counts as back only while some other word that the call has read has changed. */
  constructor(
    private readonly callers: Callers,
    { seen }: PausedCall,
    readonly address: number,
    private readonly needsStaleness: boolean,
  ) {
    this.others = [...seen].filter(([other]) => other !== address);
    this.#value = seen.get(address) as number;
  }

  /** Whether it has changed, and is now as the call saw it but for the `ignored` bits. */
  isBack(ignored = 0): boolean {
    const { memory } = this.callers.simulation.execution;
    const difference = memory.get(this.address) ^ this.#value;
    this.hasChanged ||= difference !== 0;
    this.hasComeBack ||= this.hasChanged && difference === 0;
    const isStale =
      !this.needsStaleness ||
      this.others.length === 0 ||
      this.others.some(([other, value]) => memory.get(other) !== value);
    this.hasBeenStale ||= isStale;
    return this.hasChanged && (difference & ~ignored) === 0 && isStale;
  }
}

/** Makes a call, but leaves it paused if the word is back just after the call has touched it. */
function makeUntilBack({ simulation, paused }: Callers, thread: number, call: Call, word: CheckedWord): void {
  simulation.give(thread, call);
  for (let event = simulation.turn(thread, TO_THE_END, Mode.SHARING); event === "stepped"; ) {
    const isAtWord = simulation.execution.nextStep(thread).address === word.address;
    event = isAtWord ? simulation.turn(thread, 1) : simulation.turn(thread, TO_THE_END, Mode.SHARING);
    if (isAtWord && event === "stepped" && word.isBack()) return;
  }
  simulation.runUntilQuiet(paused);
}

/**
 * Lets calls overlap until the word is back in all but the bits of its count, and says whether it is. Laps can then
 * make the count wrap, which is too costly to do after every random order. Calls that are under way stay paused, and
 * keep their nodes.
 */
function reorder(callers: Callers, word: CheckedWord, { lapBits }: Period): boolean {
  for (let tries = 0; tries < REORDERINGS && !word.isBack(lapBits); tries++)
    callers.interleave(2 + callers.random(6), () => word.isBack(lapBits));
  callers.paused.push(...callers.busy.filter((thread) => !callers.paused.includes(thread)));
  // Each of those calls could take effect in any lap, and equal items make all such orders one.
  callers.args.repeatsItem = callers.paused.length > 1;
  return word.isBack(lapBits);
}

interface LapOptions {
  mostCalls: number;
  lapsBetweenOverlaps: number;
  /** Whether the word is also looked at in the middle of the other calls, and not only between them. */
  looksMidway: boolean;
  /** Whether to stop once the word has come back, even if nothing else is out of date then. */
  triesOnce: boolean;
}

function lapUntilBack(callers: Callers, lap: Lap, word: CheckedWord, lapOptions: LapOptions): void {
  const { random } = callers;
  const { calls } = callers.simulation.execution;
  const { length } = lap.methods;
  const threads = shuffled(random, callers.threads);
  const firstPosition = random(length);
  // Every lap uses the same key, which is one of the simulation's first four.
  const keyPlace = random(4);
  const before = calls.length;
  for (
    let [made, refused] = [0, 0];
    calls.length - before < lapOptions.mostCalls && refused < MAX_REFUSED && !word.isBack();
    made++
  ) {
    const count = calls.length;
    if (Number.isFinite(lapOptions.lapsBetweenOverlaps) && made % (lapOptions.lapsBetweenOverlaps * length) === 0)
      callers.interleave(2 + random(6), () => word.isBack());
    const call = callOfLap(callers, lap, (firstPosition + made) % length, keyPlace);
    const thread = word.isBack() ? undefined : callers.threadFor(call, lap.waits, threads);
    if (thread !== undefined && lapOptions.looksMidway) makeUntilBack(callers, thread, call, word);
    else if (thread !== undefined) callers.make(thread, call);
    refused = calls.length > count ? 0 : refused + 1;
    if (lapOptions.triesOnce && word.hasComeBack) return;
    const isIdle = !word.hasChanged || (!word.hasBeenStale && lapOptions.lapsBetweenOverlaps === Infinity);
    if (isIdle && count > before + MAX_IDLE_CALLS) return;
  }
}

/** Pauses a call, and returns when the word that it will check holds the value that it saw again, after a change. */
export function untilItRecurs(callers: Callers, lap: Lap, options: AbaStall): Recheck | undefined {
  const { random } = callers;
  const { execution } = callers.simulation;
  const methods = options.method ? [options.method] : undefined;
  if (options.mustWait) callers.exhaust(methods);
  const paused = choosePausedCall(callers, methods, options.mustWait);
  if (!paused) return undefined;
  const { method } = execution.call(paused.thread) as Call;
  const isAtCheck = options.mustWait || (!options.pausesAnywhere && random(3) > 0);
  const address = isAtCheck ? pauseBeforeCheck(callers, paused, options.line) : pauseAfterReading(callers, paused);
  if (address === undefined) return undefined;
  const { step, line } = execution.next(paused.thread);
  const check = CHECKS[step.kind.spelling ?? ""] ?? "read";
  const word = new CheckedWord(callers, paused, address, isAtCheck && random(4) > 0);
  const period = options.periodOf?.(address);
  if (options.periodOf && !period) return undefined;
  const laps = period?.laps ?? SHORT_PERIOD;
  const isLong = laps > LONG_PERIOD;
  // A long wait is seldom worth its cost to a call that has read nothing else, or that may never check the word.
  if (isLong && (!isAtCheck || (word.others.length === 0 && check !== "wait")) && random(8) > 0) return undefined;

  // Laps alone bring back every word at once. Calls that overlap put the others, such as links, in a new order.
  const reorders = period !== undefined && !options.lapsOnly && isAtCheck && random(isLong ? 8 : 3) > 0;
  if (reorders && !reorder(callers, word, period)) return undefined;
  const lapsOnly = options.lapsOnly || reorders || isLong;
  const lapsBetweenOverlaps = lapsOnly ? Infinity : oneOf(random, [1, 3, laps, laps, Infinity]);
  const periods = period && lapsBetweenOverlaps < Infinity ? 12 : 3;
  lapUntilBack(callers, lap, word, {
    mostCalls: Math.min(MAX_CALLS_BESIDE, periods * laps * lap.methods.length),
    lapsBetweenOverlaps,
    looksMidway: isAtCheck && random(2) === 0,
    triesOnce: isLong,
  });
  return isAtCheck
    ? { method, line, address, check, hasComeBack: word.hasComeBack && word.others.length > 0 }
    : undefined;
}
