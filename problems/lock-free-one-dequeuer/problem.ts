import {
  defineProblem,
  lockFreedom,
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
  calls("e|e;||ddd"),
  calls("ee|dd;|dd"),
  calls("e|e|dd;||dd"),
  calls("ee|e|dd;||ddd"),
  calls("eeee|dddd;|d"),
  calls("eee|e|ddd;||dd"),
);

const flow = { kind: "flow", put: "enqueue", take: "dequeue", producers: 3, consumers: 1, maxOverlap: 30_000 } as const;

export default defineProblem({
  title: "Lock-free queue with one dequeuer",
  summary: "Simplify the lock-free queue for many enqueuers and one dequeuer.",
  topic: "Simplifying queues",
  difficulty: "hard",
  order: 280,
  reveals: ["lock-free-queue"],
  sizeName: "nodes",
  specification: unboundedQueue,
  usage: { ...unboundedQueue.usage, calls: { enqueue: { when: poolHasRoom }, dequeue: { by: [1] } } },
  checks: standardChecks<number[]>({
    derived: true,
    inTurns: nodeQueueInTurns,
    together,
    points: [5, 15, 10, 10],
    rules: [
      noLeak(5),
      lockFreedom(10),
      {
        id: "simplified",
        title: "A dequeue that runs alone on three items does no read-modify-write",
        points: 45,
        requires: ["races", "lock-free"],
        properties: [
          {
            is: "frugal",
            methods: ["dequeue"],
            forbid: ["read-modify-write"],
            premise: "it runs alone on three items",
            when: ({ state, others }) => state.length === 3 && others.length === 0,
          },
        ],
        scenarios: sized(5, calls("eee;|d"), calls("e;|e;e;||d"), `${calls("ee;")} ${times(70, calls("e;|d;"))}`),
      },
    ],
    workloads: [
      {
        kind: "rounds",
        size: 13,
        scenario: calls("eeee|eeee|eeee|dddddddddddd"),
        rounds: 30,
        pauses: true,
        milliseconds: 150,
      },
      { ...flow, size: 5, items: 2000, pauses: true, milliseconds: 150 },
      { ...flow, size: 4095, items: 70_000, prefill: 4094, pauses: false, milliseconds: 2500 },
    ],
  }),
  benchmark: { lap: calls("e|d|e|e|e|e|e|e"), sizes: [4095], threads: [2, 4, 8], put: "enqueue", starter: true },
  audit: sized(6, calls("ee|ee|ddd")),
});
