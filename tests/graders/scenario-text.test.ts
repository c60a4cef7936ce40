import fc from "fast-check";
import { expect, test } from "vitest";
import { hasMoreCalls, parseScenario } from "../../graders/scenario/scenario";
import { scenarioText } from "../../graders/scenario/scenario-text";
import { parseSchedule, scheduleText } from "../../graders/scenario/schedule";

const signatures = { operations: { put: { arity: 1 }, take: { arity: 0 }, set: { arity: 2 } } };
const parse = (text) => parseScenario(text, 2, signatures);

test.for([
  ["take*3", "take take take"],
  ["put(5)*2 put*2", "put(5) put(5) put(7) put(8)"],
  ["(put take)*2 | take", "put(7) take put(8) take | take"],
  ["put (take)*2", "put(7) take take"],
  ["put (5)", "put(5)"],
  ["((take)*2 |)*2 put", "take take | take take | put(7)"],
  ["(put ; | take ;)*2", "put(7) | ; | take ; put(8) | ; | take"],
  ["take put*0", "take"],
])("%s means %s", ([text, meaning]) => {
  expect(scenarioText(parse(text))).toBe(meaning);
});

test.for([
  ["(take", "leaves a bracket open"],
  ["take)*2", "did not open"],
  ["*2 take", "after what it repeats"],
  ["take*many", "whole number"],
  ["take*2*2", "after what it repeats"],
  ["((take*999)*999)*999", "too long"],
  ["(take |)*9", "more than 8 threads"],
])("%s is refused with its cause", ([text, cause]) => {
  expect(() => parse(text)).toThrow(cause);
});

test("a long scenario is folded, and its numbered arguments are left out", () => {
  expect(scenarioText(parse("take | (put take)*256 put(0)"))).toBe("take | (put take)*256 put(0)");
  expect(scenarioText(parse("(put ; | take ;)*70000")).length).toBeLessThan(80);
});

test("calls are counted with their repetitions", () => {
  const texts = ["take*40", "take*41", "(take*99999)*99999", "(take"];
  expect(texts.map((text) => hasMoreCalls(text, 40))).toEqual([false, true, true, false]);
});

const repeating = (word) =>
  fc
    .array(fc.tuple(fc.array(word, { minLength: 1, maxLength: 4 }), fc.integer({ min: 1, max: 9 })), { maxLength: 6 })
    .map((groups) => groups.flatMap(([words, count]) => Array(count).fill(words).flat()));

test("a scenario's text reads back as the same calls in the same order", () => {
  const call = fc.constantFrom("put", "take", "put(8)", "put(0)", "set", "set(9, 11)");
  const stage = fc.tuple(repeating(call), repeating(call), fc.boolean());
  const stages = repeating(
    stage.map(([a, b, isBoth]) => `${a.slice(0, 20).join(" ")} | ${isBoth ? b.slice(0, 3).join(" ") : ""} ;`),
  );
  const comesBefore = ({ threads: [first, second] }) =>
    first.map(({ stage }) => [
      second.filter((other) => other.stage < stage).length,
      second.filter((other) => other.stage <= stage).length,
    ]);
  const calls = ({ threads }) => threads.map((own) => own.map(({ method, args }) => method + args));
  const property = fc.property(stages, (texts) => {
    const scenario = parse(`${texts.slice(0, 20).join(" ")} | take`);
    const again = parse(scenarioText(scenario));
    expect([calls(again), comesBefore(again)]).toEqual([calls(scenario), comesBefore(scenario)]);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("a schedule's text reads back as the same moves", () => {
  const move = fc.record({ thread: fc.nat(2), choice: fc.constantFrom(0, 0, 0, 1) }, { noNullPrototype: true });
  const property = fc.property(repeating(move), (moves) => {
    expect(parseSchedule(scheduleText(moves))).toEqual(moves);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  expect(scheduleText(parseSchedule("0*3 (1*5 2*7)*255 0"))).toBe("0*3 (1*5 2*7)*255 0");
});
