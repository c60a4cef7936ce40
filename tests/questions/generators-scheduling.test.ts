import { describe, expect, test } from "vitest";
import { runJobs } from "../../graders/authoring/index";
import { viewOf } from "../../graders/questions/view";
import fifoQuestion, { fifo } from "../../problems/questions/practice-fifo/generator";
import mlfqQuestion, { mlfq } from "../../problems/questions/practice-mlfq/generator";
import inversionQuestion, { byPriority } from "../../problems/questions/practice-priority-inversion/generator";
import roundRobinQuestion, { roundRobin } from "../../problems/questions/practice-round-robin/generator";
import sjfQuestion, { sjf } from "../../problems/questions/practice-sjf/generator";
import stcfQuestion, { stcf } from "../../problems/questions/practice-stcf/generator";
import strideQuestion, { stride } from "../../problems/questions/practice-stride/generator";
import { distinct, expectTableSolved, numbersIn, stated, tableIn, variantsOf } from "./generators-reading";
import * as reference from "./generators-schedulers";

const SEEDS = 500;

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const jobsOf = (lengths, arrivals = []) =>
  lengths.map((length, index) => ({ name: "ABCDE"[index], arrival: arrivals[index] ?? 0, length }));

function chartOf(runs) {
  const chart = [];
  for (const { name, ran } of runs) for (const time of ran) chart[time] = name;
  return Array.from(chart, (name) => name ?? ".").join("");
}

describe("textbook answers", () => {
  const turnaround = ({ arrival, finish }) => finish - arrival;
  const response = ({ arrival, start }) => start - arrival;
  const waiting = (run) => turnaround(run) - run.length;

  test.for([
    ["OSTEP, FIFO with equal jobs", fifo, jobsOf([10, 10, 10]), turnaround, 20],
    ["OSTEP, FIFO with a convoy", fifo, jobsOf([100, 10, 10]), turnaround, 110],
    ["OSTEP, SJF", sjf, jobsOf([100, 10, 10]), turnaround, 50],
    ["OSTEP, SJF with late arrivals", sjf, jobsOf([100, 10, 10], [0, 10, 10]), turnaround, 103.33],
    ["OSTEP, STCF", stcf, jobsOf([100, 10, 10], [0, 10, 10]), turnaround, 50],
    ["OSTEP, response under STCF", stcf, jobsOf([100, 10, 10], [0, 10, 10]), response, 3.33],
    ["OSTEP, response under SJF", sjf, jobsOf([5, 5, 5]), response, 5],
    ["OSTEP, response under round robin", roundRobin(1), jobsOf([5, 5, 5]), response, 1],
    ["OSTEP, turnaround under round robin", roundRobin(1), jobsOf([5, 5, 5]), turnaround, 14],
    ["Silberschatz, FCFS", fifo, jobsOf([24, 3, 3]), waiting, 17],
    ["Silberschatz, SJF", sjf, jobsOf([6, 8, 7, 3]), waiting, 7],
    ["Silberschatz, pre-emptive SJF", stcf, jobsOf([8, 4, 9, 5], [0, 1, 2, 3]), waiting, 6.5],
    ["Silberschatz, the same without pre-emption", sjf, jobsOf([8, 4, 9, 5], [0, 1, 2, 3]), waiting, 7.75],
    ["Silberschatz, round robin", roundRobin(4), jobsOf([24, 3, 3]), waiting, 5.67],
  ])("%s", ([, policy, jobs, measure, expected]) => {
    expect(mean(runJobs(jobs, policy).map(measure))).toBeCloseTo(expected, 2);
  });

  test("OSTEP, a short job overtakes a long one under MLFQ", () => {
    const runs = runJobs(jobsOf([180, 20], [0, 100]), mlfq({ slices: [10, 10, 10] }));
    expect(runs.map(({ start, finish }) => [start, finish])).toEqual([
      [0, 200],
      [100, 120],
    ]);
  });

  test("OSTEP, stride", () => {
    const jobs = jobsOf([9, 9, 9]).map((job, index) => ({ ...job, tickets: [100, 50, 250][index] }));
    expect(chartOf(runJobs(jobs, stride(1))).slice(0, 8)).toBe("ABCCCACC");
  });
});

test("a job that arrives as a slice ends goes first, and the processor idles for a late one", () => {
  expect(chartOf(runJobs(jobsOf([3, 1, 1], [0, 2, 6]), roundRobin(2)))).toBe("AABA..C");
});

test("inheritance keeps the medium thread out of the high one's wait", () => {
  const threads = [
    { name: "H", priority: 3, arrival: 2, before: 1, locked: 1, length: 3 },
    { name: "M", priority: 2, arrival: 3, before: 0, locked: 0, length: 4 },
    { name: "L", priority: 1, arrival: 0, before: 1, locked: 3, length: 5 },
  ];
  expect(chartOf(runJobs(threads, byPriority(false)))).toBe("LLHMMMMLLHHL");
  expect(chartOf(runJobs(threads, byPriority(true)))).toBe("LLHLLHHMMMML");
});

const sliceIn = (text) => stated(text, /time slice of (\d+) ms/)[0];

describe.for([
  ["FIFO", fifoQuestion, reference.fifo],
  ["SJF", sjfQuestion, reference.sjf],
  ["STCF", stcfQuestion, reference.stcf],
  ["round robin", roundRobinQuestion, (jobs, text) => reference.roundRobin(jobs, sliceIn(text))],
  ["stride", strideQuestion, (jobs, text) => reference.stride(jobs, sliceIn(text), ...stated(text, /(\d+) divided/))],
  [
    "MLFQ",
    mlfqQuestion,
    (jobs, text) =>
      reference.mlfq(
        jobs,
        stated(text, /of (\d+) ms. Q2 has (\d+) ms, and Q3 has (\d+)/),
        ...stated(text, /boost, at (\d+)/),
      ),
  ],
])("%s", ([, generator, schedule]) => {
  const variants = variantsOf(generator, SEEDS);
  const jobsIn = (text) =>
    tableIn(text).map(([name, ...cells]) => {
      const [arrival, length, tickets] = cells.map(Number);
      return { name, arrival, length, tickets };
    });

  function solve({ text }) {
    const jobs = jobsIn(text);
    const chart = schedule(jobs, text);
    const finishers = chart.filter((name, time) => name && chart.lastIndexOf(name) === time);
    const measures = {
      Order: ({ name }) => finishers.indexOf(name) + 1,
      "Turnaround (ms)": ({ name, arrival }) => chart.lastIndexOf(name) + 1 - arrival,
      "Response (ms)": ({ name, arrival }) => chart.indexOf(name) - arrival,
    };
    return (row, column) =>
      row === "Mean"
        ? mean(jobs.map(measures[column])).toFixed(1)
        : measures[column](jobs.find(({ name }) => name === row));
  }

  test("the stated rules give the key", () => {
    for (const question of variants) expectTableSolved(question, solve);
  });

  test("the chart shows that schedule", () => {
    for (const question of variants) {
      const { text } = viewOf(question);
      const drawn = [];
      for (const { label, bars } of question.work[0].rows)
        for (const { from, to } of bars.filter(({ style }) => style === "solid"))
          for (let time = from; time < to; time++) drawn[time] = label;
      expect([...drawn], text).toEqual(schedule(jobsIn(text), text));
    }
  });

  test("variants seldom repeat", () => {
    expect(distinct(variants)).toBeGreaterThan(0.9 * SEEDS);
  });
});

describe("priority inversion", () => {
  const variants = variantsOf(inversionQuestion, SEEDS);

  function outcomesOf({ text }) {
    const threads = tableIn(text).map(([name, arrival, plan]) => {
      const [before, locked = 0, after = 0] = numbersIn(plan);
      return { name, arrival: Number(arrival), script: "-".repeat(before) + "L".repeat(locked) + "-".repeat(after) };
    });
    return [false, true].map((inherits) => reference.priorities(threads, inherits));
  }

  test("the stated rules give the key", () => {
    for (const question of variants)
      expectTableSolved(question, (view) => (row, column) => {
        const { finish, blockedFor } = outcomesOf(view)[Number(column === "With inheritance")][row.split(" ")[0]];
        return row.includes("blocked") ? blockedFor : finish;
      });
  });

  test("inheritance always helps, and variants seldom repeat", () => {
    for (const [plain, inheriting] of variants.map((question) => outcomesOf(viewOf(question))))
      expect(inheriting.High.finish).toBeLessThan(plain.High.finish);
    expect(distinct(variants)).toBeGreaterThan(0.9 * SEEDS);
  });
});
