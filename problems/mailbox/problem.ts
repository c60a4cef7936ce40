import {
  boundedQueue,
  defineProblem,
  noBusyWaiting,
  renamed,
  rounds,
  sized,
  spelt,
  standardChecks,
} from "racecourse/authoring";

const calls = spelt({ s: "send", r: "receive" });

export default defineProblem({
  title: "Mailbox",
  summary: "One slot between senders and receivers. The starter loses a wake-up.",
  topic: "Waiting",
  difficulty: "easy",
  order: 100,
  specification: {
    ...renamed(boundedQueue, { enqueue: "send", dequeue: "receive" }),
    describe: ({ items }) => `the slot was ${items.length > 0 ? "full" : "empty"}`,
  },
  usage: {},
  checks: standardChecks({
    derived: true,
    inTurns: sized(
      1,
      calls("s;|r"),
      calls("r"),
      calls("s;|s"),
      "send(0) ; | receive ; send(-1) ; | receive ; send(marker) ; | receive",
    ),
    together: sized(1, calls("s|r"), calls("ss|rr"), calls("ss|r|r"), calls("s|s|rr"), calls("s|s|r|r")),
    points: [5, 30, 15, 10],
    rules: [noBusyWaiting(40)],
    workloads: [
      ...rounds(1, calls("sss|sss|rrr|rrr")),
      {
        kind: "flow",
        put: "send",
        take: "receive",
        size: 1,
        producers: 2,
        consumers: 2,
        items: 3000,
        pauses: false,
        milliseconds: 400,
      },
    ],
  }),
  audit: sized(1, calls("ss|ss|rr|rr"), calls("s|s|s|rr|r")),
});
