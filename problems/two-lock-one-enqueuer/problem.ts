import {
  defineProblem,
  nodeQueueInTurns,
  noLeak,
  poolHasRoom,
  sized,
  spelt,
  standardChecks,
  times,
  unboundedQueue,
} from "racecourse/authoring";

const calls = spelt({ e: "enqueue", d: "dequeue" });

// A pool has a node for the dummy and for each enqueue, so that a leak shows as a leak and not as an empty pool.
const together = sized(
  5,
  calls("e|d;|dd"),
  calls("e|d|d;|d"),
  calls("ee|dd;|dd"),
  calls("ee|d|d;|dd"),
  calls("eeee|dddd;|dd"),
  calls("eee|dd|d;|dd"),
  calls("eee|dd|dd"),
);

const flow = { kind: "flow", put: "enqueue", take: "dequeue", producers: 1, consumers: 3 } as const;

export default defineProblem({
  title: "Two-lock queue with one enqueuer",
  summary: "Simplify the two-lock queue for one enqueuer and many dequeuers.",
  topic: "Simplifying queues",
  difficulty: "medium",
  order: 270,
  reveals: ["two-lock-queue"],
  sizeName: "nodes",
  specification: unboundedQueue,
  usage: { ...unboundedQueue.usage, calls: { enqueue: { by: [0], when: poolHasRoom } } },
  checks: standardChecks({
    derived: true,
    inTurns: [...nodeQueueInTurns, ...sized(6, calls("eee;|d;||d;ee;|dd;||dd"))],
    together,
    points: [5, 20, 10, 10],
    rules: [
      noLeak(5),
      {
        id: "simplified",
        title: "enqueue never locks, waits or does a read-modify-write",
        points: 50,
        requires: ["races"],
        properties: [
          { is: "frugal", methods: ["enqueue"], forbid: ["lock", "wait", "read-modify-write"] },
          { is: "independent", methods: ["enqueue"] },
        ],
        // The long one is for a step that is taken only now and then.
        scenarios: [...together, ...sized(5, times(35, calls("ee;|dd;")))],
      },
    ],
    workloads: [
      {
        kind: "rounds",
        size: 13,
        scenario: calls("eeeeeeee|dddd|dddd|dddd"),
        rounds: 30,
        pauses: true,
        milliseconds: 150,
      },
      { ...flow, size: 5, items: 2000, pauses: true, milliseconds: 150 },
      { ...flow, size: 4095, items: 70_000, prefill: 4094, pauses: false, milliseconds: 2500 },
    ],
  }),
  benchmark: { lap: calls("e|d|d|d|d|d|d|d"), sizes: [4095], threads: [2, 4, 8], put: "enqueue", starter: true },
  audit: sized(6, calls("eeee|dd|dd|d")),
});
