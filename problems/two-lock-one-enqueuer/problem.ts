import { defineProblem, nodeQueueInTurns, sized, spelt, unboundedQueue } from "racecourse/authoring";

const calls = spelt({ e: "enqueue", d: "dequeue" });

// A pool has a node for the dummy and for each enqueue, so that a leak shows as a leak and not as an empty pool.
const inTurns = [...nodeQueueInTurns, ...sized(6, calls("eee;|d;||d;ee;|dd;||dd"))];

const together = [
  ...sized(2, calls("e|d;|dd"), calls("e|d|d;|d")),
  ...sized(3, calls("ee|dd;|dd"), calls("ee|d|d;|dd")),
  ...sized(5, calls("eeee|dddd;|dd")),
  ...sized(4, calls("eee|dd|d;|dd"), calls("eee|dd|dd")),
];

const flow = { kind: "flow", put: "enqueue", take: "dequeue", producers: 1 } as const;

export default defineProblem({
  title: "Two-lock queue with one enqueuer",
  summary: "Simplify the two-lock queue for one enqueuer and many dequeuers.",
  sizeName: "nodes",
  specification: unboundedQueue,
  checks: [
    {
      id: "in-turns",
      title: "Works when the threads take turns",
      points: 5,
      properties: [{ is: "correct" }],
      scenarios: inTurns,
    },
    {
      id: "interleavings",
      title: "Works in every interleaving",
      points: 20,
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
      scenarios: [...inTurns, ...together],
    },
    {
      id: "simplified",
      title: "enqueue never locks, waits or does a read-modify-write",
      points: 50,
      requires: ["races"],
      properties: [
        { is: "frugal", methods: ["enqueue"], forbid: ["lock", "wait", "read-modify-write"] },
        { is: "independent", methods: ["enqueue"] },
      ],
      scenarios: together,
    },
    {
      id: "stress",
      title: "Holds up on real threads",
      points: 10,
      requires: ["races", "leaks"],
      workloads: [
        {
          kind: "rounds",
          size: 9,
          scenario: calls("eeeeeeee|dddd|dddd|dddd"),
          rounds: 30,
          pauses: true,
          milliseconds: 150,
        },
        { ...flow, size: 5, consumers: 3, items: 1000, pauses: true, milliseconds: 150 },
        { ...flow, size: 4095, consumers: 2, items: 70_000, prefill: 4094, pauses: false, milliseconds: 2500 },
      ],
    },
  ],
});
