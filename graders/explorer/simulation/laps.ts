// Finds the laps of a problem, by trying its methods. A lap is one or two calls that can be repeated for ever and that
// change the object each time, such as an enqueue and a dequeue. Long runs and stalls are made of laps.
import type { Call } from "../../scenario/scenario";
import type { Callers } from "./callers";
import type { SearchContext } from "./search-context";

export interface Lap {
  methods: string[];
  /** Whether its calls wait for each other, as those of a barrier do. */
  waits: boolean;
}

/** What trying the methods has shown about them. */
export interface MethodProfile {
  laps: Lap[];
  /** The methods that never change the object. */
  observers: string[];
  /** All methods but those that end the object's useful life, as closing a pipe does. */
  lasting: string[];
  /** The methods that the specification was seen to make wait. */
  waiting: string[];
  /** Those of them that come to wait when no other method is called, as an enqueue does and a shared lock does not. */
  exhausting: string[];
}

/**
 * The size at which laps are tried and repeated. It is small and no power of two, and larger for a pool, which needs
 * spare nodes.
 */
export const lapSize = (sizeName: string): number => (sizeName === "nodes" ? 7 : 5);

const TRIAL_LAPS = 12;

/** The call at a position of a lap. Calls of one method go opposite ways, so that a transfer is undone by the next. */
export function callOfLap({ args }: Callers, { methods }: Lap, position: number, place: number): Call {
  return args.call(methods[position] as string, place, position > 0 && methods[0] === methods[1]);
}

/** Makes one call of a lap, and says whether some thread could. `place` chooses its keys. */
export function makeLapCall(callers: Callers, lap: Lap, position: number, place: number): boolean {
  const call = callOfLap(callers, lap, position, place);
  const thread = callers.threadFor(call, lap.waits);
  if (thread !== undefined) callers.make(thread, call);
  return thread !== undefined;
}

/** Makes as much of a lap as can be made, and says whether that was anything. */
export function makeLap(callers: Callers, lap: Lap, place: number): boolean {
  let isMade = false;
  for (let position = 0; position < lap.methods.length; position++)
    isMade = makeLapCall(callers, lap, position, place) || isMade;
  return isMade;
}

export function profileMethods(context: SearchContext): MethodProfile {
  const { operations, sizeName } = context.definition;
  const methods = Object.keys(operations);
  const changing = new Set<string>();
  const waiting = new Set<string>();
  const exhausting = new Set<string>();
  const repeats = (lap: Lap): boolean => {
    let changes = 0;
    context.run({ size: lapSize(sizeName), threads: 3 }, { items: "rising", keys: "rising" }, (callers) => {
      const { monitor, system } = callers.simulation.execution;
      const state = (): string => monitor.states.map(system.monitor.model.print).join();
      for (let call = 0; call < TRIAL_LAPS * lap.methods.length; call++) {
        const [before, position] = [state(), call % lap.methods.length];
        const isMade = makeLapCall(callers, lap, position, 0);
        if (!isMade && callers.threadFor(callOfLap(callers, lap, position, 0), true) !== undefined) {
          waiting.add(lap.methods[position] as string);
          if (lap.methods.length === 1) exhausting.add(lap.methods[position] as string);
        }
        if (!isMade || state() === before) return;
        if (!lap.waits) changing.add(lap.methods[position] as string);
        changes++;
      }
    });
    return changes === TRIAL_LAPS * lap.methods.length;
  };

  const laps: Lap[] = [];
  const setOf = (names: string[]): string => [...new Set(names)].sort().join();
  const singles = methods.map((method) => [method]);
  const pairs = methods.flatMap((first) => methods.map((second) => [first, second]));
  for (const waits of [false, true]) {
    for (const names of [...singles, ...pairs]) {
      const isKnown = laps.some((lap) => setOf(lap.methods) === setOf(names));
      const addsNothing = names.every((name) =>
        laps.some((lap) => lap.methods.includes(name) && (waits || lap.methods.length === 1)),
      );
      if (!isKnown && !addsNothing && repeats({ methods: names, waits })) laps.push({ methods: names, waits });
    }
  }
  const inLaps = laps.flatMap((lap) => lap.methods);
  const observers = methods.filter((method) => !changing.has(method) && !inLaps.includes(method));
  return {
    // Laps of two calls go first. They keep the object's size steady, whereas a lap of one call may make something
    // grow.
    laps: laps.sort((a, b) => b.methods.length - a.methods.length),
    observers,
    waiting: [...waiting],
    exhausting: [...exhausting],
    lasting: laps.length > 0 ? methods.filter((name) => inLaps.includes(name) || observers.includes(name)) : methods,
  };
}
