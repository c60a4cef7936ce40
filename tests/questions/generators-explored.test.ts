import { describe, expect, test } from "vitest";
import { mark } from "../../graders/questions/marking";
import { questionSchema } from "../../graders/questions/schema";
import { viewOf } from "../../graders/questions/view";
import { observe, variantOf } from "../../graders/services/variants";
import removalQuestion, { REMOVALS } from "../../problems/questions/practice-missing-line/generator";
import raceQuestion from "../../problems/questions/practice-racy-values/generator";
import { sampled, slowTest } from "../exhaustive";
import { questions, sandboxes } from "../grading";
import { distinct, stated, variantsOf } from "./generators-reading";

test.for(Object.keys(questions).filter((id) => id.startsWith("practice-")))("%s runs in the sandbox", async (id) => {
  expect(await variantOf(sandboxes, questions[id], 0)).toHaveProperty("explanation");
});

describe("racy values", () => {
  /** Runs the listing's own lines, one to a step, in every order. */
  function finalValues(listing) {
    const stepsOf = (method) =>
      listing
        .match(new RegExp(`${method}\\(\\): void {\\n([^}]*);`))[1]
        .split(";")
        .map((line) => new Function("locals", line.replace("const ", "").replace(/\b[abc]\b/, "locals.$&")));
    const merges = (a, b) =>
      a.length && b.length
        ? [
            ...merges(a.slice(1), b).map((rest) => [a[0], ...rest]),
            ...merges(a, b.slice(1)).map((rest) => [b[0], ...rest]),
          ]
        : [[...a, ...b]];
    const values = merges(stepsOf("first"), stepsOf("second")).map((steps) => {
      const [object, locals] = [{ x: Int32Array.from(stated(listing, /x\[0\] = (\d+)/)) }, {}];
      for (const step of steps) step.call(object, locals);
      return object.x[0];
    });
    return [...new Set(values)].sort((a, b) => a - b).map(String);
  }

  function expectSolved(question) {
    const { listing, input } = viewOf(question);
    const values = finalValues(listing);
    const answer = input.options.filter((option) => values.includes(option));
    expect(mark(question, answer).share, listing).toBe(1);
    for (const option of input.options) {
      const toggled = answer.includes(option) ? answer.filter((other) => other !== option) : [...answer, option];
      expect(mark(question, toggled).share).toBeLessThan(1);
    }
    expect(Math.min(answer.length, input.options.length - answer.length)).toBeGreaterThanOrEqual(3);
    expect(question.explanation).toContain(`are ${values.join(", ")}.`);
    return answer;
  }

  test.for(sampled([...Array(16).keys()], 8))("the explorer agrees with plain enumeration on seed %i", async (seed) => {
    const question = await variantOf(sandboxes, questions["practice-racy-values"], seed);
    const [{ finding }] = question.work;
    expect(expectSolved(question)).toContain(finding.message.match(/\d+/)[0]);
    const lines = question.listing.split("\n");
    const traced = finding.trace.filter(({ role, text }) => role === "step" && text.includes("x[0]"));
    expect(traced.map(({ line }) => line).sort((a, b) => a - b)).toEqual(
      lines.flatMap((text, index) => (text.includes("Atomics") ? index + 1 : [])),
    );
  });

  test("with enumeration in the explorer's place, many more variants are sound and need few experiments", () => {
    const experiments = [];
    const explore = ({ source }) => {
      experiments.push(source.includes("assert") ? " " : "x");
      return { outcomes: finalValues(source).map((value) => [["undefined", value], ["undefined"]]) };
    };
    const variants = variantsOf(raceQuestion, 400, explore);
    variants.forEach(expectSolved);
    expect(experiments.join("")).not.toContain("xxxx");
    expect(distinct(variants)).toBeGreaterThan(360);
  });
});

describe("a missing line", () => {
  const LARGER = {
    Countdown: [
      [3, "finish | finish | finish | join | join | join"],
      [1, "finish | join join | join join | join | join"],
    ],
    Once: [[4, "ensure ensure | ensure ensure | ensure ensure | ensure"]],
    Room: [[2, "visit visit visit visit visit | visit visit visit visit"]],
    Table: [[3, "dine dine dine | dine dine dine | dine dine"]],
    Doubler: [[4, "ask(1) ask(0) | ask(2) ask(2) | ask(-3) | serve serve serve serve serve"]],
    Relay: [[5, "run | run | run | run | run"]],
    HighScore: [[4, "offer(1) offer(5) | offer(2) offer(4) | offer(3) offer(2) | offer(4)"]],
    Contest: [[5, "compete | compete | compete | compete | compete"]],
  };
  const classOf = ({ source }) => source.match(/class (\w+)/)[1];
  const cases = REMOVALS.map((removal) => ({ ...removal, name: classOf(removal) }));

  async function expectCorrectAtLarge(source) {
    for (const [size, scenario] of LARGER[classOf({ source })])
      expect((await observe(sandboxes, { source, scenario, size })).finding, scenario).toBeUndefined();
  }

  async function questionAbout({ source, scenario, size }) {
    const observation = await observe(sandboxes, { source, scenario, size });
    const random = { pick: (removals) => removals.find((removal) => removal.source === source) };
    const explore = (experiment) => {
      expect(experiment).toEqual({ source, scenario, size });
      return observation;
    };
    return questionSchema.parse(removalQuestion({ random, explore }));
  }

  test.for(sampled(cases, 8))("$name without line $line", async (removal) => {
    const question = await questionAbout(removal);
    const { text, listing, input } = viewOf(question);
    const [line] = stated(text, /without line (\d+)/);
    expect(listing).toBe(removal.source);
    expect(listing.split("\n").flatMap((code, index) => (code.includes("//") ? index + 1 : []))).toEqual([line]);

    // The explanation speaks of the missing line, so nothing else may be at fault, the scenario included.
    const whole = listing.replace("// ", "");
    expect(
      (await observe(sandboxes, { source: whole, scenario: removal.scenario, size: removal.size })).finding,
    ).toBeUndefined();
    await expectCorrectAtLarge(whole);

    const [yes, no] = input.options.map((option) => mark(question, [option]).share);
    expect(yes + no).toBe(1);
    if (yes) await expectCorrectAtLarge(listing);
    else expect(question.work[0].finding.trace.map((entry) => entry.line)).not.toContain(line);
  });

  slowTest("the verdicts are those that the explanations argue for, and about half are yes", async () => {
    const harmless = [];
    for (const removal of cases)
      if ((await questionAbout(removal)).options[0].correct) harmless.push(`${removal.name} ${removal.line}`);
    expect(harmless).toEqual([
      "Countdown 23",
      "Once 9",
      "Room 18",
      "Room 22",
      "Table 9",
      "Table 10",
      "Doubler 15",
      "Relay 12",
      "HighScore 12",
      "Contest 12",
    ]);
    expect(Math.abs(harmless.length / cases.length - 0.5)).toBeLessThan(0.1);
  });
});
