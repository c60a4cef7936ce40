import { boundedQueue, boundedQueueInTurns, defineProblem, sized, spelt, standardChecks } from "racecourse/authoring";

const calls = spelt({ e: "enqueue", d: "dequeue" });

const flow = { kind: "flow", put: "enqueue", take: "dequeue" } as const;

export default defineProblem({
  title: "Ring for many threads",
  summary: "Make the ring safe for many producers and consumers.",
  topic: "Locked structures",
  difficulty: "hard",
  order: 230,
  reveals: ["spsc-queue"],
  sizeName: "capacity",
  specification: boundedQueue,
  usage: boundedQueue.usage,
  checks: standardChecks({
    derived: true,
    inTurns: boundedQueueInTurns,
    together: [
      ...sized(1, calls("e|d"), calls("ee|dd"), calls("ee|d|d"), calls("e|e|dd"), calls("e|e|d|d"), calls("ee|e|dd|d")),
      ...sized(2, calls("e|e;dd"), calls("ee;d|d"), calls("eeee|dddd"), calls("ee|e|ddd"), calls("eee|dd|d")),
      ...sized(3, calls("eded|eded")),
    ],
    points: [10, 50, 25, 15],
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
        milliseconds: 1500,
      },
    ],
  }),
  audit: [...sized(1, calls("ee|ee|dd|dd")), ...sized(2, calls("ee|ee|dd|dd"))],
  benchmark: { lap: "enqueue dequeue", sizes: [64] },
});
