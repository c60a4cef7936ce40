// Runs the programs in the students' guide, and compares what the grader says with what the pages quote.
//
// A `text` block that names a scenario is about the `ts` block before it:
//
//   Scenario: hit | hit
//
//   ...the finding, or else everything that the calls can return
import { expect, test } from "vitest";
import { explorationText, reportText } from "../../graders/report/text";
import { anythingGoes, checking, edited, explore, grade, over, problems, problemWith } from "../grading";
import { blocksIn } from "./markdown";

const RESULT = /^Scenario: (.+)\n([\s\S]*)/;

function examplesIn(page) {
  const blocks = blocksIn(`docs/students/${page}.md`);
  const examples = blocks.flatMap(({ text }, index) => {
    const [, scenario, quoted] = text.match(RESULT) ?? [];
    if (!scenario) return [];
    const source = blocks.slice(0, index).findLast(({ language }) => language === "ts").text;
    return { name: source.match(/class (\w+)/)[1], source, scenario, quoted: quoted.trim() };
  });
  const unchecked = blocks.filter(
    ({ language, text }) => language === "ts" && !examples.some(({ source }) => source === text),
  );
  return { examples, unchecked };
}

/** A problem in which the scenario's calls may return anything, but must finish and must not race. */
function problemFor(scenario) {
  const signatures = [...scenario.matchAll(/(\w+)(\(\d+\))?/g)].map(
    ([, name, arg]) => `${name}(${arg ? "value" : ""})`,
  );
  const checks = checking(over(0, [scenario], "correct", "race-free"));
  return problemWith(`sizeName: undefined, ${anythingGoes(...new Set(signatures))}, ${checks}`);
}

const pages = ["shared-memory", "findings"].map(examplesIn);

test("every program in the guide is followed by its result", () => {
  expect(pages.flatMap(({ unchecked }) => unchecked)).toEqual([]);
});

test.for(pages.flatMap(({ examples }) => examples))("$name in $scenario", async ({ source, scenario, quoted }) => {
  const exploration = await explore(problemFor(scenario), source, scenario, 0, { outcomes: true });
  if (exploration.finding) {
    expect(explorationText({ ...exploration, outcomes: undefined })).toBe(quoted);
  } else {
    expect(exploration.coverage.extent).toBe("exhaustive");
    // The first paragraph counts states, which the guide does not quote.
    expect(explorationText(exploration).split("\n\n")[1]).toBe(quoted);
  }
});

test("the first problem's starter, finding and fix are the real ones", async () => {
  const [starter, finding, fix] = blocksIn("docs/students/first-problem.md").map(({ text }) => text);
  const { counter } = problems;
  expect(starter).toBe(counter.files["starter.ts"]);
  expect(reportText(await grade(starter, counter))).toContain(finding.trim());
  // The bank's tests show that this solution earns full marks.
  expect(edited(starter, "this.count[0] = this.count[0] + 1;\n", fix)).toBe(counter.files["solutions/atomic-add.ts"]);
});
