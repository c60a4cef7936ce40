import { defineProblem, nodeQueueInTurns, sized, spelt, unboundedQueue } from "racecourse/authoring";

const calls = spelt({ e: "enqueue", d: "dequeue" });

// A pool has a node for the dummy and for each enqueue, so that a leak shows as a leak and not as an empty pool.
const together = [
  ...sized(2, calls("e|d;dd")),
  ...sized(3, calls("e|e;ddd"), calls("ee|dd;dd"), calls("ee;d|d;d"), calls("ed|ed;d"), calls("e|e|dd;d")),
  ...sized(4, calls("ede|ded;dd"), calls("eee|dd|d;d")),
  ...sized(5, calls("eded|eded")),
  ...sized(4, calls("ed|ed|ed")),
];

const flow = { kind: "flow", put: "enqueue", take: "dequeue", producers: 2, consumers: 2 } as const;

export default defineProblem({
  title: "Two-lock queue",
  summary: "A linked queue whose enqueuers and dequeuers never wait for each other.",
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
      points: 25,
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
      points: 10,
      requires: ["interleavings"],
      properties: [{ is: "leak-free" }],
      scenarios: [...nodeQueueInTurns, ...together],
    },
    {
      id: "independent",
      title: "An enqueue and a dequeue never wait for each other",
      points: 40,
      requires: ["interleavings"],
      properties: [
        { is: "independent", methods: ["enqueue"], despite: ["dequeue"] },
        { is: "independent", methods: ["dequeue"], despite: ["enqueue"] },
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
          size: 13,
          scenario: calls("edeedd|eddede|dedeed|eededd"),
          rounds: 30,
          pauses: true,
          milliseconds: 150,
        },
        { ...flow, size: 5, items: 2000, pauses: true, milliseconds: 150 },
        { ...flow, size: 4095, items: 70_000, prefill: 4094, pauses: false, milliseconds: 2500 },
      ],
    },
  ],
});
