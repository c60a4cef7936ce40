import {
  defineProblem,
  lockFreedom,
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
  6,
  calls("e|d;dd"),
  calls("e|e;ddd"),
  calls("ee|dd;dd"),
  calls("ee;d|d;d"),
  calls("ed|ed;d"),
  calls("ee;d|dde;d"),
  calls("ede|ded;dd"),
  calls("e|e|dd;d"),
  calls("ee|d|d;d"),
  calls("e;ed|edeed;d"),
  calls("e;d|edededed"),
  calls("eded|eded"),
  calls("ed|ed|ed"),
);

const flow = { kind: "flow", put: "enqueue", take: "dequeue", producers: 2, consumers: 2, maxOverlap: 30_000 } as const;

export default defineProblem({
  title: "Lock-free queue",
  summary: "The Michael-Scott queue, with counted pointers against the ABA problem.",
  topic: "Without locks",
  difficulty: "hard",
  order: 260,
  sizeName: "nodes",
  specification: unboundedQueue,
  usage: { ...unboundedQueue.usage, mixSizes: [6] },
  checks: standardChecks({
    derived: true,
    inTurns: nodeQueueInTurns,
    together,
    points: [5, 25, 10, 10],
    rules: [noLeak(10), lockFreedom(40)],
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
  audit: sized(6, calls("ede|ede|d"), calls("edede|deded")),
  benchmark: { lap: "enqueue dequeue", sizes: [64] },
});
