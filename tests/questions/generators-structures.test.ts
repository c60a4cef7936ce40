import { describe, expect, test } from "vitest";
import { drawUntil } from "../../graders/authoring/index";
import { isLinearizable } from "../../graders/linearizability/history";
import { mark } from "../../graders/questions/marking";
import { viewOf } from "../../graders/questions/view";
import historyQuestion from "../../problems/questions/practice-linearizable/generator";
import ringQuestion from "../../problems/questions/practice-ring/generator";
import sloppyQuestion, { countsAfter } from "../../problems/questions/practice-sloppy-counter/generator";
import { distinct, expectTableSolved, numbersIn, stated, tableIn, variantsOf } from "./generators-reading";

const SEEDS = 500;

test("a draw that is never worth asking about is an error", () => {
  expect(() => drawUntil(() => 0, Boolean)).toThrow("worth asking about");
});

describe("the ring", () => {
  const variants = variantsOf(ringQuestion, SEEDS);

  function solve({ text, input }) {
    const [slots] = stated(text, /ring of (\d+) slots/);
    let [head, tail, count] = input.grid.rows[0].slice(1).map(Number);
    const isCounted = text.includes("counts its items");
    const isFull = () => (isCounted ? count === slots : (tail + 1) % slots === head);
    const isEmpty = () => (isCounted ? count === 0 : head === tail);
    const after = {};
    for (const [step, calls] of tableIn(text)) {
      for (let left = numbersIn(calls)[0]; left > 0; left--) {
        if (calls.startsWith("enqueue") && !isFull()) [tail, count] = [(tail + 1) % slots, count + 1];
        if (calls.startsWith("dequeue") && !isEmpty()) [head, count] = [(head + 1) % slots, count - 1];
      }
      after[`Step ${step}`] = { head, tail, Items: count };
    }
    return (row, column) => after[row][column];
  }

  test("the stated rules give the key", () => {
    for (const question of variants) expectTableSolved(question, solve);
  });

  test("variants seldom repeat", () => {
    expect(distinct(variants)).toBeGreaterThan(0.9 * SEEDS);
  });
});

describe("the sloppy counter", () => {
  const variants = variantsOf(sloppyQuestion, SEEDS);

  test("the textbook's table", () => {
    expect(
      countsAfter({ locals: [4, 1, 3, 3], global: 0 }, 5, [
        [0, 3],
        [1, 2, 3],
      ]),
    ).toEqual([
      { locals: [0, 1, 3, 4], global: 5 },
      { locals: [0, 2, 4, 0], global: 10 },
    ]);
  });

  function solve({ text, input: { grid } }) {
    const [threshold] = stated(text, /threshold of (\d+)/);
    const counts = Object.fromEntries(grid.columns.map((column, index) => [column, Number(grid.rows[0][index])]));
    const after = {};
    for (const [step, threads] of tableIn(text)) {
      for (const thread of threads.split(", ")) {
        if (++counts[thread] < threshold) continue;
        counts.Global += counts[thread];
        counts[thread] = 0;
      }
      after[`Step ${step}`] = { ...counts };
    }
    return (row, column) => after[row][column];
  }

  test("the stated rules give the key", () => {
    for (const question of variants) expectTableSolved(question, solve);
  });

  test("variants seldom repeat", () => {
    expect(distinct(variants)).toBeGreaterThan(0.9 * SEEDS);
  });
});

describe("histories", () => {
  const variants = variantsOf(historyQuestion, SEEDS);

  // A state is a string of digits, oldest first.
  const METHODS = {
    enq: (state, value) => ({ state: state + value }),
    deq: (state) => ({ state: state.slice(1), result: state[0] ?? "empty" }),
    push: (state, value) => ({ state: state + value }),
    pop: (state) => ({ state: state.slice(0, -1), result: state.at(-1) ?? "empty" }),
    write: (_, value) => ({ state: String(value) }),
    read: (state) => ({ state, result: state || "0" }),
  };
  const model = { initial: "", apply: (state, { method, args }) => [METHODS[method](state, ...args)] };

  const historyIn = ({ rows }) =>
    rows.flatMap(({ bars }, thread) =>
      bars.map(({ from, to, label }) => {
        const [, place, method, argument, result] = label.match(/^(?:(\d)\. )?([a-z]+)(?:\((\d)\)| → (\w+))$/);
        const call = { method, args: argument ? [Number(argument)] : [] };
        return { thread, call, start: from, end: to, result, place: Number(place) };
      }),
    );

  test("the grader's checker agrees with the key", () => {
    for (const question of variants) {
      const { figure, text } = viewOf(question);
      const history = historyIn(figure);
      expect(new Set(history.flatMap(({ start, end }) => [start, end])).size).toBe(2 * history.length);
      const [right, wrong] = isLinearizable(model, history, 10_000) ? ["True", "False"] : ["False", "True"];
      expect(
        [right, wrong].map((choice) => mark(question, [choice]).share),
        text,
      ).toEqual([1, 0]);
    }
  });

  test("the table and the figure show the same calls", () => {
    for (const { figure, text } of variants.map((question) => viewOf(question)))
      expect(tableIn(text)).toEqual(
        figure.rows.flatMap((row) => row.bars.map(({ label, from, to }) => [row.label, label, `${from}`, `${to}`])),
      );
  });

  test("a witness keeps to real time and gives every result", () => {
    for (const { work } of variants.filter(({ answer }) => answer)) {
      const order = historyIn(work[0]).sort((a, b) => a.place - b.place);
      expect(order.map(({ place }) => place)).toEqual([1, 2, 3, 4, 5, 6]);
      expect(order.some(({ start }, index) => order.slice(index).some(({ end }) => end < start))).toBe(false);
      const inTurns = order.map((one) => ({ ...one, start: 2 * one.place, end: 2 * one.place + 1 }));
      expect(isLinearizable(model, inTurns, 10_000)).toBe(true);
    }
  });

  test("a call that finds nothing is no clue to the answer", () => {
    const own = variants.filter(({ text }) => /→ (empty|0)/.test(text));
    expect(Math.abs(own.filter(({ answer }) => answer).length / own.length - 0.5)).toBeLessThan(0.12);
  });

  test.for(["queue", "stack", "register"])("about half of a %s's are linearizable", (name) => {
    const own = variants.filter(({ text }) => text.includes(`share a ${name}`));
    expect(Math.abs(own.filter(({ answer }) => answer).length / own.length - 0.5)).toBeLessThan(0.12);
    expect(distinct(own)).toBeGreaterThan(SEEDS / 4);
  });
});
