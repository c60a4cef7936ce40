import { defineGenerator, drawUntil, type Policy, randomJobs, runJobs, schedulingQuestion } from "racecourse/authoring";

export const fifo: Policy = ({ arrival }) => [arrival];

export default defineGenerator(({ random }) =>
  schedulingQuestion({
    policy: "first in, first out (FIFO)",
    rules: [
      "When the processor is free, it takes the waiting job that arrived first, and runs it to its end.",
      "Jobs that arrive together go in alphabetical order.",
      "If no job is waiting, the processor idles until one arrives.",
    ],
    runs: drawUntil(
      () => runJobs(randomJobs(random, { count: 4, latest: 12, longest: 9 }), fifo),
      (runs) => runs.filter(({ arrival, start }) => start > arrival).length >= 2,
    ),
    ask: ["order", "turnaround", "response"],
    method: "Sort the jobs by arrival. Each starts when it arrives or when the one before it ends, whichever is later.",
  }),
);
