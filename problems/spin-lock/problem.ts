import {
  criticalSection,
  defineProblem,
  exclusiveLock,
  lockInTurns,
  lockTogether,
  lockWorkloads,
} from "racecourse/authoring";

export default defineProblem({
  title: "Spin lock",
  summary: "A lock from one atomic read-modify-write.",
  sizeName: "threads",
  specification: exclusiveLock,
  driver: criticalSection,
  allowed: ["Atomics", "loadLinked", "storeConditional"],
  checks: [
    {
      id: "in-turns",
      title: "Works when the threads take turns",
      points: 10,
      properties: [{ is: "correct" }],
      scenarios: lockInTurns,
    },
    {
      id: "interleavings",
      title: "Works in every interleaving",
      points: 50,
      requires: ["in-turns"],
      properties: [{ is: "correct" }],
      scenarios: lockTogether,
    },
    {
      id: "races",
      title: "Has no data race",
      points: 25,
      requires: ["interleavings"],
      properties: [{ is: "race-free" }],
      scenarios: lockTogether,
    },
    { id: "stress", title: "Holds up on real threads", points: 15, requires: ["races"], workloads: lockWorkloads },
  ],
});
