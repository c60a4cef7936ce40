import {
  defineProblem,
  nodeQueueInTurns,
  noLeak,
  sized,
  spelt,
  standardChecks,
  unboundedQueue,
} from "racecourse/authoring";

const calls = spelt({ e: "enqueue", d: "dequeue" });

// A pool has a node for the dummy and for each enqueue, so that a leak shows as a leak and not as an empty pool.
const together = sized(
  5,
  calls("e|d;dd"),
  calls("e|e;ddd"),
  calls("ee|dd;dd"),
  calls("ee;d|d;d"),
  calls("ed|ed;d"),
  calls("e|e|dd;d"),
  calls("ede|ded;dd"),
  calls("eee|dd|d;d"),
  calls("eded|eded"),
  calls("ed|ed|ed"),
);

const flow = { kind: "flow", put: "enqueue", take: "dequeue", producers: 2, consumers: 2 } as const;

export default defineProblem({
  title: "Two-lock queue",
  summary: "A linked queue whose enqueuers and dequeuers never wait for each other.",
  topic: "Locked structures",
  difficulty: "medium",
  order: 220,
  sizeName: "nodes",
  specification: unboundedQueue,
  usage: unboundedQueue.usage,
  checks: standardChecks({
    derived: true,
    inTurns: nodeQueueInTurns,
    together,
    points: [5, 25, 10, 10],
    rules: [
      noLeak(10),
      {
        id: "independent",
        title: "An enqueue and a dequeue never wait for each other",
        points: 40,
        properties: [
          { is: "independent", methods: ["enqueue"], despite: ["dequeue"] },
          { is: "independent", methods: ["dequeue"], despite: ["enqueue"] },
        ],
      },
    ],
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
  }),
  audit: sized(6, calls("ede|ede|dd")),
  benchmark: { lap: "enqueue dequeue", sizes: [64] },
});
