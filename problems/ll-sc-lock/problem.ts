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
  title: "Load-linked lock",
  summary: "A lock from load-linked and store-conditional.",
  topic: "Spin locks",
  difficulty: "easy",
  order: 40,
  sizeName: "threads",
  specification: exclusiveLock,
  driver: criticalSection,
  allowed: ["loadLinked", "storeConditional", "Atomics.load", "Atomics.store", "Atomics.wait", "Atomics.notify"],
  usage: exclusiveLock.usage,
  checks: standardChecks({
    derived: true,
    inTurns: lockInTurns,
    together: lockTogether,
    points: [10, 50, 25, 15],
    workloads: lockWorkloads,
  }),
  audit: sized(4, calls("lulu|lulu|lulu"), calls("lulu|lu|lu|lu")),
});
