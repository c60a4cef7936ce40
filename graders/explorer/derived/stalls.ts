// A stall pauses one call while other threads make many. The random forms share the budget. The forms that go through
// every method have small extra budgets, so that no method is left out.
import { takesArgument } from "../../problem/arguments";
import { oneOf } from "../simulation/arguments";
import type { Lap, MethodProfile } from "../simulation/laps";
import type { SearchContext } from "../simulation/search-context";
import { isJudgedInSimulations } from "../simulation/simulation";
import { AbaSearch } from "./aba-search";
import type { PeriodOf } from "./recurrence";
import {
  besideHalfDoneCalls,
  forEveryKey,
  forOtherKeys,
  forSomeLaps,
  inPairs,
  interfereAtEachStep,
} from "./stall-forms";
import { type Setup, StallRunner } from "./stall-runner";

/** The most runs of each random form. */
const MAX_RUNS = 250;
const STEPS_INTERFERED_WITH = [12, 24, 24, 48, 48, 120, 500];
/** How many steps of each method are interfered with, and the extra budget for each such run. */
const [STEPS_FOR_EACH_METHOD, EXTRA_PER_METHOD] = [80, 8000];
/** An object that only fills must have room for a call before each of those steps. */
const ROOMY = 129;
const EXTRA_FOR_EVERY_KEY = 25_000;

function interfereWithEachMethod(stalls: StallRunner): void {
  const { laps, lasting } = stalls.profile;
  for (const method of lasting) {
    const lap = laps.find(({ methods }) => methods.includes(method)) ?? laps[0];
    for (const calls of [1, 2, 2]) {
      const setup = stalls.setup(lap ? stalls.usualSize : ROOMY, lap ?? { methods: [method], waits: false });
      const interference = { calls, method, steps: STEPS_FOR_EACH_METHOD, isVaried: false };
      stalls.context.withExtraBudget(EXTRA_PER_METHOD, () =>
        stalls.run(setup, (callers) => interfereAtEachStep(callers, setup.lap, interference)),
      );
    }
  }
}

/** Waiting for a paused call is wrong only if a rule says so, and this is skipped without such a rule. */
function tryEveryKey(stalls: StallRunner): void {
  const { context, profile } = stalls;
  const [lap] = profile.laps;
  if (!lap || !context.rules.some((rule) => rule.is === "independent" && isJudgedInSimulations(rule))) return;
  const hasKeys = (method: string): boolean => takesArgument(context.definition, method, "key", "index");
  const setup: Setup = { size: stalls.sizes.at(-1) as number, lap, keys: "rising", threads: 3 };
  for (const [index, method] of profile.lasting.filter(hasKeys).entries()) {
    for (const statements of [2 + (index % 2), 4 + (index % 2)])
      context.withExtraBudget(EXTRA_FOR_EVERY_KEY, () =>
        stalls.run(setup, (callers) => forEveryKey(callers, lap, method, statements)),
      );
  }
}

/** `periods` are what the long runs saw of each lap. */
export function searchStalls(
  context: SearchContext,
  profile: MethodProfile,
  periods: ReadonlyMap<Lap, PeriodOf>,
): void {
  const { random } = context;
  const stalls = new StallRunner(context, profile);
  const share = context.left / 4;
  const repeat = (budget: number, run: () => void): void => context.repeat(budget, MAX_RUNS, run);
  repeat(share, () => {
    const interference = {
      calls: oneOf(random, [1, 1, 2]),
      steps: oneOf(random, STEPS_INTERFERED_WITH),
      isVaried: true,
    };
    stalls.run(stalls.setup(stalls.smallSize()), (callers, lap) => interfereAtEachStep(callers, lap, interference));
  });
  repeat(share / 3, () => stalls.run(stalls.setup(), besideHalfDoneCalls));
  repeat(share * 0.8, () => stalls.run(stalls.setup(stalls.smallSize()), forSomeLaps));
  repeat(share * 0.7, () =>
    stalls.run(stalls.setup(oneOf(random, stalls.sizes) ?? 0), random(2) ? forOtherKeys : inPairs),
  );
  new AbaSearch(stalls, periods).search();
  interfereWithEachMethod(stalls);
  tryEveryKey(stalls);
}
