import { boundedQueue, defineProblem, sized, spelt } from "racecourse/authoring";

const calls = spelt({ e: "enqueue", d: "dequeue" });

const inTurns = [
  ...sized(1, calls("e;|d"), calls("d"), calls("e;|e")),
  ...sized(2, calls("ee;|dd;|e;d;ee;|e")),
  ...sized(3, calls("eee;|dd;|ee;ddd;|d")),
  ...sized(5, `enqueue(0) enqueue(-1) enqueue(-2147483648) enqueue(2147483647) enqueue(marker) ${calls(";|ddddd")}`),
];

const together = [
  ...sized(1, calls("e|d"), calls("ee|dd"), calls("ee|d|d"), calls("e|e|dd"), calls("e|d|d"), calls("e|e|d|d")),
  ...sized(
    2,
    calls("e|e;dd"),
    calls("ee;d|d"),
    calls("ee|d|d"),
    calls("eeee|dddd"),
    calls("ee;e|e|dd;dd"),
    calls("ee|e|ddd"),
    calls("eee|dd|d"),
  ),
  ...sized(3, calls("eded|eded")),
];

const flow = { kind: "flow", put: "enqueue", take: "dequeue" } as const;

export default defineProblem({
  title: "Bounded queue",
  summary: "A blocking queue for many producers and consumers, whose waiters sleep.",
  sizeName: "capacity",
  specification: boundedQueue,
  checks: [
    {
      id: "in-turns",
      title: "Works when the threads take turns",
      points: 10,
      properties: [{ is: "correct" }],
      scenarios: inTurns,
    },
    {
      id: "interleavings",
      title: "Works in every interleaving",
      points: 35,
      requires: ["in-turns"],
      properties: [{ is: "correct" }],
      scenarios: together,
    },
    {
      id: "races",
      title: "Has no data race",
      points: 15,
      requires: ["interleavings"],
      properties: [{ is: "race-free" }],
      scenarios: together,
    },
    {
      id: "sleeps",
      title: "Never busy-waits",
      points: 25,
      requires: ["interleavings"],
      properties: [{ is: "never-busy" }],
      scenarios: [...inTurns, ...together],
    },
    {
      id: "stress",
      title: "Holds up on real threads",
      points: 15,
      requires: ["races"],
      workloads: [
        {
          kind: "rounds",
          size: 2,
          scenario: calls("eeee|eeee|dddd|dddd"),
          rounds: 30,
          pauses: true,
          milliseconds: 150,
        },
        { ...flow, size: 3, producers: 3, consumers: 3, items: 1500, pauses: true, milliseconds: 200 },
        {
          ...flow,
          size: 4093,
          producers: 2,
          consumers: 2,
          items: 70_000,
          prefill: 4093,
          pauses: false,
          milliseconds: 2500,
        },
      ],
    },
  ],
});
