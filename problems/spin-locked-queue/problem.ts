import { boundedQueue, defineProblem, rounds, sized, spelt, standardChecks } from "racecourse/authoring";

const calls = spelt({ e: "enqueue", d: "dequeue" });

export default defineProblem({
  title: "Spin-locked queue",
  summary: "Fix a bounded linked queue that tests its size outside the lock.",
  topic: "Locked structures",
  difficulty: "easy",
  order: 180,
  reveals: ["spin-lock"],
  sizeName: "capacity",
  specification: {
    ...boundedQueue,
    operations: {
      enqueue: {
        role: "enqueuer",
        apply: ({ capacity, items }, value) => [
          items.length < capacity
            ? { state: { capacity, items: [...items, value] }, result: true }
            : { state: { capacity, items }, result: false },
        ],
      },
      dequeue: {
        role: "dequeuer",
        apply: ({ capacity, items }) => [{ state: { capacity, items: items.slice(1) }, result: items[0] }],
      },
    },
  },
  usage: boundedQueue.usage,
  checks: standardChecks({
    derived: true,
    inTurns: [...sized(1, calls("dee;|dd;e;|d")), ...sized(3, calls("e0eee;|dd;eee;|dddd"))],
    together: [
      ...sized(1, calls("e|d"), calls("e|e;dd"), calls("e;d|d"), calls("e;d|e;d"), calls("ed|ed|ed")),
      ...sized(2, calls("e;e|e;ddd"), calls("eee|ddd"), calls("ee|ee|dd")),
    ],
    points: [10, 50, 25, 15],
    workloads: rounds(3, calls("eeedede|eedddee|dededed|ededddd")),
  }),
  audit: sized(2, calls("eede|dded|ed")),
  benchmark: { lap: "enqueue dequeue", sizes: [64] },
});
