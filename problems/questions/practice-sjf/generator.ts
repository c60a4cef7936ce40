import { defineGenerator, drawUntil, type Policy, randomJobs, runJobs, schedulingQuestion } from "racecourse/authoring";

export const sjf: Policy = ({ ran, length }) => [ran.length > 0 ? 0 : length];

export default defineGenerator(({ random }) =>
  schedulingQuestion({
    policy: "shortest job first (SJF), with no pre-emption",
    rules: [
      "When the processor is free, it takes the shortest waiting job, and runs it to its end.",
      "Of equally short jobs it takes the one that arrived first, and then the first in the alphabet.",
      "If no job is waiting, the processor idles until one arrives.",
    ],
    runs: drawUntil(
      () => runJobs(randomJobs(random, { count: random.int(4, 5), latest: 10, longest: 9 }), sjf),
      (runs) => runs.some((late) => runs.some((early) => early.arrival < late.arrival && late.start < early.start)),
    ),
    ask: ["order", "turnaround", "response"],
    method:
      "Each time a job ends, list those that have arrived by then, and take the shortest. A short job that arrives later must wait for the running one to end.",
  }),
);
