import {
  criticalSection,
  defineProblem,
  exclusiveLock,
  lockInTurns,
  lockTogether,
  lockWorkloads,
} from "racecourse/authoring";

export default defineProblem({
  title: "Sleeping lock",
  summary: "A lock whose waiters sleep, on Atomics.wait and Atomics.notify.",
  sizeName: "threads",
  specification: exclusiveLock,
  driver: criticalSection,
  allowed: ["Atomics", "loadLinked", "storeConditional"],
  checks: [
    {
      id: "in-turns",
      title: "Works when the threads take turns",
      points: 5,
      properties: [{ is: "correct" }],
      scenarios: lockInTurns,
    },
    {
      id: "interleavings",
      title: "Works in every interleaving",
      points: 30,
      requires: ["in-turns"],
      properties: [{ is: "correct" }],
      scenarios: lockTogether,
    },
    {
      id: "races",
      title: "Has no data race",
      points: 15,
      requires: ["interleavings"],
      properties: [{ is: "race-free" }],
      scenarios: lockTogether,
    },
    {
      id: "sleeps",
      title: "Never busy-waits",
      points: 40,
      requires: ["interleavings"],
      properties: [{ is: "never-busy" }],
      scenarios: [...lockInTurns, ...lockTogether],
    },
    { id: "stress", title: "Holds up on real threads", points: 10, requires: ["races"], workloads: lockWorkloads },
  ],
});
