import { boundedQueue, defineProblem, sized, standardChecks, times } from "racecourse/authoring";

const flowing = (items: number): string => `${times(items, "enqueue")} | ${times(items, "dequeue")}`;
const fillThenDrain = (items: number): string => `${times(items, "enqueue")} | ; | ${times(items, "dequeue")}`;

const inTurns = [1, 2, 3, 5].flatMap((capacity) =>
  sized(capacity, fillThenDrain(capacity), [capacity, 1, capacity, capacity].map(fillThenDrain).join(" ; ")),
);

const together = [
  ...sized(1, flowing(1), flowing(2), flowing(4)),
  ...sized(2, flowing(3), flowing(6)),
  ...sized(3, flowing(4), flowing(8)),
  ...sized(4, flowing(6)),
  ...sized(2, "enqueue(0) enqueue(-1) enqueue(5) enqueue(5) | dequeue dequeue dequeue dequeue"),
  ...sized(2, "enqueue(-2147483648) enqueue(2147483647) enqueue(marker) | dequeue dequeue dequeue"),
];

const flow = { kind: "flow", put: "enqueue", take: "dequeue", producers: 1, consumers: 1 } as const;

export default defineProblem({
  title: "Single-producer single-consumer queue",
  summary: "A bounded queue for two threads, with no locks.",
  topic: "Without locks",
  difficulty: "medium",
  order: 240,
  sizeName: "capacity",
  specification: boundedQueue,
  usage: { ...boundedQueue.usage, threads: 2, calls: { enqueue: { by: [0] }, dequeue: { by: [1] } } },
  checks: standardChecks({
    derived: true,
    inTurns,
    together,
    points: [10, 35, 15, 15],
    rules: [
      {
        id: "no-locks",
        title: "Neither side waits for a paused other",
        points: 25,
        properties: [{ is: "independent", methods: ["enqueue", "dequeue"] }],
        scenarios: together,
      },
    ],
    workloads: [
      { kind: "rounds", size: 2, scenario: flowing(8), rounds: 40, pauses: true, milliseconds: 120 },
      { ...flow, size: 7, items: 1500, pauses: true, milliseconds: 120 },
      { ...flow, size: 1, items: 5000, pauses: false, milliseconds: 60 },
      { ...flow, size: 4093, items: 100_000, prefill: 4093, pauses: false, milliseconds: 4000 },
    ],
  }),
  audit: [...sized(5, flowing(16)), ...sized(8, flowing(20))],
  benchmark: { lap: "enqueue | dequeue", sizes: [1, 16, 1024], threads: [2] },
});
