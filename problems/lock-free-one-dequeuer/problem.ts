import { defineProblem, nodeQueueInTurns, sized, spelt, unboundedQueue } from "racecourse/authoring";

const calls = spelt({ e: "enqueue", d: "dequeue" });

// A pool has a node for the dummy and for each enqueue, so that a leak shows as a leak and not as an empty pool.
const together = [
  ...sized(2, calls("e|d;|dd")),
  ...sized(3, calls("e|e;||ddd"), calls("ee|dd;|dd"), calls("e|e|dd;||dd")),
  ...sized(4, calls("ee|e|dd;||ddd")),
  ...sized(5, calls("eeee|dddd;|d"), calls("eee|e|ddd;||dd")),
];

const flow = { kind: "flow", put: "enqueue", take: "dequeue", maxOverlap: 30_000 } as const;

export default defineProblem({
  title: "Lock-free queue with one dequeuer",
  summary: "Simplify the lock-free queue for many enqueuers and one dequeuer.",
  sizeName: "nodes",
  specification: unboundedQueue,
  checks: [
    {
      id: "in-turns",
      title: "Works when the threads take turns",
      points: 5,
      properties: [{ is: "correct" }],
      scenarios: nodeQueueInTurns,
    },
    {
      id: "interleavings",
      title: "Works in every interleaving",
      points: 15,
      requires: ["in-turns"],
      properties: [{ is: "correct" }],
      scenarios: together,
    },
    {
      id: "races",
      title: "Has no data race",
      points: 10,
      requires: ["interleavings"],
      properties: [{ is: "race-free" }],
      scenarios: together,
    },
    {
      id: "leaks",
      title: "Frees every node that it is done with",
      points: 5,
      requires: ["interleavings"],
      properties: [{ is: "leak-free" }],
      scenarios: [...nodeQueueInTurns, ...together],
    },
    {
      id: "lock-free",
      title: "Is lock-free",
      points: 10,
      requires: ["interleavings"],
      properties: [{ is: "lock-free" }],
      scenarios: together,
    },
    {
      id: "simplified",
      title: "A dequeue that runs alone on three items does no read-modify-write",
      points: 45,
      requires: ["races", "lock-free"],
      properties: [
        { is: "frugal", methods: ["dequeue"], forbid: ["read-modify-write"], premise: "it runs alone on three items" },
      ],
      scenarios: sized(4, calls("eee;|d"), calls("e;|e;e;||d")),
    },
    {
      id: "stress",
      title: "Holds up on real threads",
      points: 10,
      requires: ["races", "leaks"],
      workloads: [
        {
          kind: "rounds",
          size: 13,
          scenario: calls("eeee|eeee|eeee|dddddddddddd"),
          rounds: 30,
          pauses: true,
          milliseconds: 150,
        },
        { ...flow, size: 5, producers: 3, consumers: 1, items: 2000, pauses: true, milliseconds: 150 },
        {
          ...flow,
          size: 4095,
          producers: 2,
          consumers: 1,
          items: 70_000,
          prefill: 4094,
          pauses: false,
          milliseconds: 2500,
        },
      ],
    },
  ],
});
