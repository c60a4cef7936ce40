import {
  criticalSection,
  defineProblem,
  exclusiveLock,
  lockInTurns,
  lockTogether,
  lockWorkloads,
  sized,
  spelt,
  standardChecks,
} from "racecourse/authoring";

const calls = spelt({ l: "lock", u: "unlock" });

export default defineProblem({
  title: "Spin lock",
  summary: "A lock from one atomic read-modify-write.",
  topic: "Spin locks",
  difficulty: "easy",
  order: 30,
  sizeName: "threads",
  specification: exclusiveLock,
  driver: criticalSection,
  allowed: ["Atomics", "loadLinked", "storeConditional"],
  usage: exclusiveLock.usage,
  checks: standardChecks({
    derived: true,
    inTurns: lockInTurns,
    together: lockTogether,
    points: [10, 50, 25, 15],
    workloads: lockWorkloads,
  }),
  audit: sized(4, calls("lulu|lulu|lulu"), calls("lulu|lu|lu|lu")),
  benchmark: { lap: "lock unlock", sizes: [8] },
});
