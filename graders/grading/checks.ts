// One submission's time in the runner: graded against a problem's checks, or explored in a scenario of the user's.

import type { Property } from "../authoring/declaration";
import type { Programs } from "../compile/compiler";
import { instrumentDriver } from "../compile/instrument";
import { Projector } from "../debugger/projector";
import { Automaton } from "../explorer/automaton";
import { Explorer } from "../explorer/explorer";
import { Worlds } from "../explorer/world";
import type { Check, Definition } from "../problem/definition";
import type { ProblemInfo } from "../problem/info";
import { parseScenario, ScenarioError } from "../problem/scenario";
import type { CheckInfo, CheckResult, Exploration, Verdict } from "../report/report";
import { counted } from "../report/wording";
import type { Inquiry } from "../sandbox/messages";
import type { ProgramText } from "../sandbox/realm";
import { type Measurement, measure } from "../stress/measure";
import { StressTester } from "../stress/stress-tester";
import { failed, skipped } from "./results";

function withDriver({ driver }: Definition, programs: Programs, variant: keyof Programs): ProgramText {
  return { submission: programs[variant], driver: driver && instrumentDriver(driver, variant === "stateful") };
}

function worldsOf(definition: Definition, programs: Programs): Worlds {
  return new Worlds(definition, new Automaton(withDriver(definition, programs, "stateful"), definition.allowed));
}

/** Runs a problem's checks in order. A check earns its points only if all that it requires have passed. */
export async function* runChecks(
  definition: Definition,
  { checks: infos }: ProblemInfo,
  { programs, visibleOnly, untilFailure }: { programs: Programs; visibleOnly: boolean; untilFailure: boolean },
): AsyncGenerator<CheckResult> {
  const worlds = worldsOf(definition, programs);
  const explorer = new Explorer(worlds);
  const stress = new StressTester(worlds, withDriver(definition, programs, "lean"));
  const marker = worlds.marker();
  const unmet = new Map<string, string>();

  const judge = async (check: Check, info: CheckInfo): Promise<CheckResult> => {
    const obstacle = (untilFailure ? [...unmet.keys()] : check.requires).map((id) => unmet.get(id)).find(Boolean);
    let verdict: Verdict | undefined;
    if ("workloads" in check) verdict = obstacle ? undefined : await stress.check(check.workloads);
    // A race is often the cause of what failed before, so one in the states already seen is still worth showing.
    else if (!obstacle || check.properties.every(({ is }) => is === "race-free")) {
      const scenarios = check.scenarios.map(({ size, text }) =>
        parseScenario(text, worlds.fitted(size), definition, marker),
      );
      verdict = explorer.check(check.properties, scenarios, obstacle !== undefined);
    }
    // One between two steps of the driver only repeats that failure.
    if (obstacle && !verdict?.finding?.trace?.some(({ mark, line }) => mark && line)) verdict = undefined;
    if (obstacle || verdict?.finding) unmet.set(check.id, obstacle ?? check.title);
    if (verdict?.finding) return { ...failed(info, verdict.finding), coverage: verdict.coverage };
    if (obstacle) return skipped(info, obstacle);
    return { ...info, status: "passed", points: info.maxPoints, coverage: verdict?.coverage };
  };

  for (const check of definition.checks) {
    if (!(visibleOnly && check.hidden)) yield await judge(check, infos.find(({ id }) => id === check.id) as CheckInfo);
  }
}

/** The properties of the visible checks that mean something in any scenario. */
function generalProperties({ checks }: Definition): Property[] {
  const properties = checks.flatMap((check) => ("properties" in check && !check.hidden ? check.properties : []));
  const general = properties.filter((property) => !("premise" in property));
  return [...new Map(general.map((property) => [JSON.stringify(property), property])).values()];
}

/** Throws a `ScenarioError` if the scenario is not one of this problem's. */
export function explore(
  definition: Definition,
  programs: Programs,
  { scenario: text, size, states, outcomes }: Inquiry,
): Exploration {
  const worlds = worldsOf(definition, programs);
  const scenario = parseScenario(text, size, definition, text.includes("marker") ? worlds.marker() : undefined);
  const { length } = scenario.threads;
  if (definition.sizeName === "threads" && size < length) {
    throw new ScenarioError(`The size is the number of threads, and the scenario has ${counted(length, "thread")}.`);
  }
  const explorer = new Explorer(worlds, states);
  const verdict = explorer.check(generalProperties(definition), [scenario]);
  return { version: 1, ...verdict, outcomes: outcomes ? explorer.outcomes(scenario) : undefined };
}

export function projectorOf(definition: Definition, programs: Programs): Projector {
  return new Projector(worldsOf(definition, programs));
}

export function measureAll(definition: Definition, entrants: Programs[], size: number): Promise<Measurement> {
  return measure(
    entrants.map((programs) => ({
      worlds: worldsOf(definition, programs),
      program: withDriver(definition, programs, "lean"),
    })),
    size,
  );
}
