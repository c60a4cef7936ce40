import { defineProblem, sized, times, unboundedQueue } from "racecourse/authoring";

const e = (count: number): string => times(count, "enqueue");
const d = (count: number): string => times(count, "dequeue");

// A pool has a node for the dummy and for each enqueue, so that a leak shows as a leak and not as an empty pool.
const inTurns = [
  ...sized(2, `${e(1)} | ; | ${d(1)}`, `| ${d(1)} ; ${e(1)} | ; | ${d(2)}`),
  ...sized(6, `${e(3)} | | ; | ${d(1)} | ; | | ${d(1)} ; ${e(2)} | | ; | ${d(2)} | ; | | ${d(2)}`),
  ...sized(6, `enqueue(0) enqueue(-1) enqueue(-2147483648) enqueue(2147483647) enqueue(marker) | ; | ${d(6)}`),
];

const together = [
  ...sized(2, `${e(1)} | ${d(1)} ; | ${d(2)}`, `${e(1)} | ${d(1)} | ${d(1)} ; | ${d(1)}`),
  ...sized(3, `${e(2)} | ${d(2)} ; | ${d(2)}`, `${e(2)} | ${d(1)} | ${d(1)} ; | ${d(2)}`),
  ...sized(5, `${e(4)} | ${d(4)} ; | ${d(2)}`),
  ...sized(4, `${e(3)} | ${d(2)} | ${d(1)} ; | ${d(2)}`, `${e(3)} | ${d(2)} | ${d(2)}`),
];

const flow = { kind: "flow", put: "enqueue", take: "dequeue" } as const;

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
      property: { is: "correct" },
      scenarios: inTurns,
    },
    {
      id: "interleavings",
      title: "Works in every interleaving",
      points: 20,
      requires: ["in-turns"],
      property: { is: "correct" },
      scenarios: together,
    },
    {
      id: "races",
      title: "Has no data race",
      points: 10,
      requires: ["interleavings"],
      property: { is: "race-free" },
      scenarios: together,
    },
    {
      id: "leaks",
      title: "Frees every node that it is done with",
      points: 5,
      requires: ["interleavings"],
      property: { is: "leak-free" },
      scenarios: [...inTurns, ...together],
    },
    {
      id: "simplified",
      title: "enqueue never locks, waits or does a read-modify-write",
      points: 50,
      requires: ["races"],
      property: { is: "independent", methods: ["enqueue"], forbid: ["lock", "wait", "read-modify-write"] },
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
          scenario: `${e(8)} | ${d(4)} | ${d(4)} | ${d(4)}`,
          rounds: 30,
          pauses: true,
          milliseconds: 150,
        },
        { ...flow, size: 5, consumers: 3, items: 1000, pauses: true, milliseconds: 150 },
        { ...flow, size: 4095, consumers: 2, items: 70_000, prefill: 4094, pauses: false, milliseconds: 4000 },
      ],
    },
  ],
});
