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
  title: "Ticket lock",
  summary: "A fair lock, in which no waiter is passed over for long.",
  topic: "Spin locks",
  difficulty: "medium",
  order: 50,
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
    rules: [
      {
        id: "fair",
        title: "At most two later calls get in before a waiter",
        points: 40,
        properties: [
          {
            is: "fair",
            methods: ["lock"],
            by: ["lock"],
            limit: 2,
            premise: "the lock is for at most three threads",
            when: ({ size }) => size <= 3,
          },
        ],
        scenarios: [...sized(2, calls("lu|lulululu")), ...sized(3, calls("lu|lulu|lulu"))],
      },
    ],
    workloads: lockWorkloads,
  }),
  audit: sized(4, calls("lulu|lulu|lulu"), calls("lulu|lu|lu|lu")),
  benchmark: { lap: "lock unlock", sizes: [8] },
});
