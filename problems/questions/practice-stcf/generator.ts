import { defineGenerator, drawUntil, type Policy, randomJobs, runJobs, schedulingQuestion } from "racecourse/authoring";

export const stcf: Policy = ({ ran, length }) => [length - ran.length];

export default defineGenerator(({ random }) =>
  schedulingQuestion({
    policy: "shortest time to completion first (STCF)",
    rules: [
      "The job with the least time left runs. A new job with less time left than the running one pre-empts it at once.",
      "Of jobs with equal time left, the one that arrived first runs, and then the first in the alphabet. So a tie never pre-empts.",
      "If no job is waiting, the processor idles until one arrives.",
    ],
    runs: drawUntil(
      () => runJobs(randomJobs(random, { count: 4, latest: 9, longest: 9 }), stcf),
      (runs) => runs.some(({ start, finish, length }) => finish - start > length),
    ),
    ask: ["turnaround", "response"],
    method:
      "The choice can change only when a job arrives or ends. At each of those times, compare what the jobs have left, not their whole lengths.",
  }),
);
