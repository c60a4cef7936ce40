import {
  boundedQueue,
  boundedQueueInTurns,
  defineProblem,
  noBusyWaiting,
  sized,
  spelt,
  standardChecks,
} from "racecourse/authoring";

const calls = spelt({ e: "enqueue", d: "dequeue" });

const flow = { kind: "flow", put: "enqueue", take: "dequeue" } as const;

export default defineProblem({
  title: "Bounded queue",
  summary: "A blocking queue for many producers and consumers, whose waiters sleep.",
  topic: "Waiting",
  difficulty: "medium",
  order: 130,
  sizeName: "capacity",
  specification: boundedQueue,
  usage: boundedQueue.usage,
  checks: standardChecks({
    derived: true,
    inTurns: boundedQueueInTurns,
    together: [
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
    ],
    points: [10, 35, 15, 15],
    rules: [noBusyWaiting(25)],
    workloads: [
      { kind: "rounds", size: 2, scenario: calls("eeee|eeee|dddd|dddd"), rounds: 30, pauses: true, milliseconds: 150 },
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
  }),
  audit: [...sized(1, calls("ee|ee|dd|dd")), ...sized(2, calls("ee|ee|dd|dd"))],
  benchmark: { lap: "enqueue dequeue", sizes: [64] },
});
