import fc from "fast-check";
import { expect, test } from "vitest";
import { Explorer } from "../../../graders/explorer/listed/explorer";
import { parseScenario } from "../../../graders/scenario/scenario";
import { sampled, slowTest } from "../../exhaustive";
import { anythingGoes, checking, over, problemWith } from "../../grading";
import { loadSubmission } from "../in-process";
import { bytePrograms } from "./byte-programs";
import { naiveSearch, outcomesIn, shortestFaultIn } from "./naive";
import { naiveBreaks } from "./naive-rules";
import { naiveProgram } from "./naive-thread";
import { programs, withLoops } from "./programs";

const problem = problemWith(`${anythingGoes("f(v)", "g(v)", "look()")}, ${checking(over(1, ["f"], "correct"))}`);
const runs = (share) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: Math.ceil(share * (process.env.PROGRAMS ?? 60)),
  endOnFailure: true,
});
const LIMIT = 20_000;

/** Compares verdicts, and gives what is left to compare. `seen` collects what the programs were like. */
function compare({ source, scenario: text }, seen, lap = "", states = undefined) {
  const scenario = parseScenario(text, 1, { operations: { f: { arity: 1 }, g: { arity: 1 }, look: { arity: 0 } } });
  const program = naiveProgram(source);
  const naive = naiveSearch(program, scenario.threads, {}, LIMIT);
  fc.pre(naive !== undefined);
  const submission = loadSubmission(problem, withLoops(source, lap));
  const explorer = new Explorer(submission, states);
  const check = (is) => explorer.check([{ is }], [scenario]);
  const { finding, coverage } = check("correct");
  seen.add(finding?.kind).add(coverage.extent);

  if (naive.faults.size > 0) {
    expect([...naive.faults]).toContain(finding?.kind);
    const shortest = naiveSearch(program, parseScenario(finding.scenario.text, 1, submission.definition).threads);
    const steps = finding.trace.filter((entry) => entry.role === "step" && entry.text !== "fails here");
    expect(steps).toHaveLength(shortestFaultIn(shortest));
    return undefined;
  }
  expect(naiveBreaks(naive, { is: "correct" }) ? ["deadlock", "livelock"] : [undefined]).toContain(finding?.kind);
  for (const is of ["race-free", "lock-free", "never-busy"]) {
    const kind = check(is).finding?.kind;
    expect([is, kind !== undefined]).toEqual([is, naiveBreaks(naive, { is })]);
    seen.add(kind);
  }
  return { naive, explorer, scenario, coverage };
}

function expectOutcomes({ naive, explorer, scenario }) {
  const outcomes = explorer.outcomes(scenario).map((outcome) => JSON.stringify(outcome));
  expect(outcomes.sort()).toEqual([...outcomesIn(naive)].sort());
}

test.for([
  ["that never wait", { plain: 1, blocking: 0, faults: 0 }, [undefined, "data-race"]],
  ["that wait", { plain: 0, blocking: 2, faults: 0 }, [undefined, "deadlock", "livelock", "busy-wait"]],
  ["that go wrong", { plain: 1, blocking: 1, faults: 3 }, ["exception", "misuse"]],
])("programs %s get the naive search's verdicts and outcomes", { timeout: 0 }, ([, traits, variety]) => {
  const seen = new Set();
  const property = fc.property(programs(traits), (program) => {
    const rest = compare(program, seen);
    if (!rest) return;
    expect(rest.coverage.extent).toBe("exhaustive");
    expectOutcomes(rest);
  });
  fc.assert(property, runs(1));
  expect([...seen]).toEqual(expect.arrayContaining(variety));
});

test.for(
  sampled(
    [
      ["Atomics of every width", { blocking: 2 }, [undefined, "data-race", "deadlock"]],
      ["plain accesses of every type", { plain: 8 }, [undefined, "data-race"]],
      ["Math.random", { random: 12 }, [undefined]],
    ],
    3,
  ),
)("programs with %s get the naive search's verdicts and outcomes", { timeout: 0 }, ([, traits, variety]) => {
  const seen = new Set();
  const property = fc.property(bytePrograms(traits), (program) => expectOutcomes(compare(program, seen)));
  fc.assert(property, runs(1));
  expect([...seen]).toEqual(expect.arrayContaining(variety));
});

slowTest("a counter in every spin changes no verdict", { timeout: 0 }, () => {
  const seen = new Set();
  const spinning = programs({ plain: 1, blocking: 2, faults: 0 }).filter(({ source }) => source.includes("spin"));
  fc.assert(
    fc.property(spinning, (program) => void compare(program, seen, "this.laps++;", 40)),
    runs(0.25),
  );
  expect([...seen]).toEqual(expect.arrayContaining(["bounded", "livelock", "busy-wait"]));
});
