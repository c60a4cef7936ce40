// Stalls: one call is paused while other threads make many. The random forms share the budget. Those that go through
// every method have small budgets of their own, so that none is left out.
import { AbaSearch } from "./aba-search";
import { argumentsOf, oneOf } from "./arguments";
import type { Lap, Repertoire } from "./laps";
import type { PeriodOf } from "./recurrence";
import { isJudgedInSimulations } from "./simulation";
import { contested, forEveryKey, forOtherKeys, forSomeLaps, inPairs, obstructed } from "./stall-forms";
import { type Setup, StallRunner } from "./stall-runner";
import type { Trials } from "./trials";

/** Of each random form. */
const MAX_RUNS = 250;
const STEPS_CONTESTED = [12, 24, 24, 48, 48, 120, 500];
/** For the contests that every method gets. */
const [STEPS_FOR_EACH_METHOD, EXTRA_PER_CONTEST] = [80, 8000];
/** An object that only fills must have room for a call before each of those steps. */
const ROOMY = 129;
const EXTRA_FOR_EVERY_KEY = 25_000;

function contestEachMethod(stalls: StallRunner): void {
  const { laps, lasting } = stalls.repertoire;
  for (const method of lasting) {
    const lap = laps.find(({ methods }) => methods.includes(method)) ?? laps[0];
    for (const calls of [1, 2, 2]) {
      const setup = stalls.setup(lap ? stalls.usualSize : ROOMY, lap ?? { methods: [method], waits: false });
      const contest = { calls, method, steps: STEPS_FOR_EACH_METHOD, isVaried: false };
      stalls.trials.besides(EXTRA_PER_CONTEST, () =>
        stalls.run(setup, (callers) => contested(callers, setup.lap, contest)),
      );
    }
  }
}

/** Only a rule can make it wrong to wait for a paused call. */
function tryEveryKey(stalls: StallRunner): void {
  const { trials, repertoire } = stalls;
  const [lap] = repertoire.laps;
  if (!lap || !trials.rules.some((rule) => rule.is === "independent" && isJudgedInSimulations(rule))) return;
  const hasKeys = (method: string): boolean =>
    argumentsOf(trials.definition, method).some(({ is }) => is === "key" || is === "index");
  const setup: Setup = { size: stalls.sizes.at(-1) as number, lap, keys: "rising", threads: 3 };
  for (const [index, method] of repertoire.lasting.filter(hasKeys).entries()) {
    for (const statements of [2 + (index % 2), 4 + (index % 2)])
      trials.besides(EXTRA_FOR_EVERY_KEY, () =>
        stalls.run(setup, (callers) => forEveryKey(callers, lap, method, statements)),
      );
  }
}

/** `periods` are what the long runs saw of each lap. */
export function searchStalls(trials: Trials, repertoire: Repertoire, periods: ReadonlyMap<Lap, PeriodOf>): void {
  const { random } = trials;
  const stalls = new StallRunner(trials, repertoire);
  const share = trials.left / 4;
  const repeat = (budget: number, run: () => void): void => trials.repeat(budget, MAX_RUNS, run);
  repeat(share, () => {
    const contest = { calls: oneOf(random, [1, 1, 2]), steps: oneOf(random, STEPS_CONTESTED), isVaried: true };
    stalls.run(stalls.setup(stalls.smallSize()), (callers, lap) => contested(callers, lap, contest));
  });
  repeat(share / 3, () => stalls.run(stalls.setup(), obstructed));
  repeat(share * 0.8, () => stalls.run(stalls.setup(stalls.smallSize()), forSomeLaps));
  repeat(share * 0.7, () =>
    stalls.run(stalls.setup(oneOf(random, stalls.sizes) ?? 0), random(2) ? forOtherKeys : inPairs),
  );
  new AbaSearch(stalls, periods).search();
  contestEachMethod(stalls);
  tryEveryKey(stalls);
}
