// Makes a simulated run smaller for as long as the same rule seems broken. Each candidate is simulated again, which
// leaves out any call that the usage no longer allows, so a call that the failure needs is never cut.
import { TooManyExplanations } from "../../linearizability/monitor";
import { type Call, firstValue } from "../../problem/scenario";
import { seededRandom } from "../../sync/random";
import { type World, worldWith } from "../world";
import { argumentsOf } from "./arguments";
import { type Setting, Simulation, SimulationEnded, type Suspicion, TO_THE_END, type Turn } from "./simulation";
import { sizesToTry } from "./sizes";
import type { Trials } from "./trials";

/** In units of about one replayed step. */
const BUDGET = 500_000;
/** A candidate is only a guess, so a short spin may stand for an endless one. */
const PATIENCE = 400;

interface Run {
  world: World;
  script: Turn[];
}

function replay(simulation: Simulation, script: readonly Turn[]): void {
  const given = new Map<Call, Call | undefined>();
  for (const { thread, call, steps, choice } of script) {
    const { walk } = simulation;
    if (!given.has(call)) {
      if (walk.call(thread)) simulation.finish(thread);
      const isAllowed = simulation.mayCall(thread, call);
      if (isAllowed) simulation.give(thread, call);
      given.set(call, isAllowed ? walk.call(thread) : undefined);
    }
    simulation.choice = choice;
    if (walk.call(thread) && given.get(call) === walk.call(thread)) simulation.turn(thread, steps);
  }
  simulation.settle();
}

const callsOf = (script: readonly Turn[]): Call[] => [...new Set(script.map(({ call }) => call))];

/** The same run with items that count up, as those that a scenario leaves out do. */
function renumbered({ definition }: Trials, { world, script }: Run): Turn[] {
  let value = firstValue(world.scenario.size);
  const calls = new Map(
    callsOf(script).map((call) => {
      const kinds = argumentsOf(definition, call.method);
      return [call, { ...call, args: call.args.map((arg, index) => (kinds[index]?.is === "item" ? value++ : arg)) }];
    }),
  );
  return script.map((turn) => ({ ...turn, call: calls.get(turn.call) as Call }));
}

/** The suspicion of the smallest run that was found, if any is smaller. */
export function shrinkRun(
  trials: Trials,
  { walk, script }: Simulation,
  { rule, kind }: Suspicion,
  { rules, endlessLines }: Setting,
): Suspicion | undefined {
  const { worlds, definition } = trials;
  const lastWork = worlds.work + BUDGET;
  const isSpent = (): boolean => worlds.work > lastWork;
  const shape = { size: walk.world.scenario.size, threads: walk.threads.length };
  const unused = worldWith(walk.world, { ...walk.world.scenario, threads: walk.threads.map(() => []) });
  let best: Run & { suspicion?: Suspicion } = { world: unused, script };

  const improves = (candidate: Turn[], world = best.world): boolean => {
    if (isSpent()) return false;
    const patience = PATIENCE + 10 * world.scenario.size;
    const setting = {
      rules: rules.filter((one) => one === rule),
      random: seededRandom(1),
      isSpent,
      endlessLines,
      lengths: new Map(),
      patience,
    };
    const simulation = new Simulation(world, setting);
    try {
      replay(simulation, candidate);
    } catch (error) {
      if (!(error instanceof SimulationEnded || error instanceof TooManyExplanations)) throw error;
      const suspicion = error instanceof SimulationEnded ? error.suspicion : undefined;
      if (suspicion?.rule !== rule || suspicion.kind !== kind || trials.isExplainedByLeak(simulation.walk))
        return false;
      best = { world, script: simulation.script, suspicion };
      return true;
    }
    return false;
  };

  const lowerSize = (): void => {
    const hasIndex = Object.keys(definition.operations).some((method) =>
      argumentsOf(definition, method).some(({ is }) => is === "index"),
    );
    if (hasIndex || definition.sizeName === "threads") return;
    for (const size of sizesToTry(definition).filter((one) => one < best.world.scenario.size)) {
      const world = trials.worldOf({ ...shape, size });
      if (world && world.scenario.size < best.world.scenario.size && improves(best.script, world)) return;
    }
  };
  const dropCalls = (length: number): void => {
    for (let start = 0, calls = callsOf(best.script); start < calls.length && !isSpent(); ) {
      const dropped = new Set(calls.slice(start, start + length));
      if (improves(best.script.filter(({ call }) => !dropped.has(call)))) calls = callsOf(best.script);
      else start += length > 2 ? length : 1;
    }
  };
  const dropPreemptions = (): void => {
    for (let index = 0; index < best.script.length && !isSpent(); index++) {
      const turn = best.script[index] as Turn;
      if (turn.steps !== TO_THE_END) improves(best.script.with(index, { ...turn, steps: TO_THE_END }));
    }
  };

  // One thread that makes every call, one at a time, is the easiest to read.
  const inTurns = (): Turn[] => best.script.map((turn) => ({ ...turn, steps: TO_THE_END }));
  if (improves(inTurns())) improves(best.script.map((turn) => ({ ...turn, thread: 0 })));
  improves(renumbered(trials, best));
  lowerSize();
  // Calls that only look, scattered through a long run, are what keeps it from folding.
  for (const method of Object.keys(definition.operations)) {
    const last = best.script.findLast(({ call }) => call.method === method)?.call;
    const kept = best.script.filter(({ call }) => call.method !== method || call === last);
    if (kept.length < best.script.length && kept.length > best.script.length * 0.6) improves(kept);
  }
  for (let before = Number.POSITIVE_INFINITY; best.script.length < before && !isSpent(); ) {
    before = best.script.length;
    for (let length = 2 ** Math.floor(Math.log2(callsOf(best.script).length)); length >= 1; length >>= 1) {
      dropCalls(length);
      if (length === 4) dropPreemptions();
    }
    dropPreemptions();
    lowerSize();
  }
  return best.suspicion;
}
