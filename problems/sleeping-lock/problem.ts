import {
  criticalSection,
  defineProblem,
  exclusiveLock,
  lockInTurns,
  lockTogether,
  lockWorkloads,
  noBusyWaiting,
  sized,
  spelt,
  standardChecks,
} from "racecourse/authoring";

const calls = spelt({ l: "lock", u: "unlock" });

export default defineProblem({
  title: "Sleeping lock",
  summary: "A lock whose waiters sleep, on Atomics.wait and Atomics.notify.",
  topic: "Sleeping locks",
  difficulty: "medium",
  order: 60,
  reveals: ["spin-lock"],
  sizeName: "threads",
  specification: exclusiveLock,
  driver: criticalSection,
  allowed: ["Atomics", "loadLinked", "storeConditional"],
  usage: exclusiveLock.usage,
  checks: standardChecks({
    derived: true,
    inTurns: lockInTurns,
    together: lockTogether,
    points: [5, 30, 15, 10],
    rules: [noBusyWaiting(40)],
    workloads: lockWorkloads,
  }),
  audit: sized(4, calls("lulu|lulu|lulu"), calls("lulu|lu|lu|lu")),
  benchmark: { lap: "lock unlock", sizes: [8] },
});
