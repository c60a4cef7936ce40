import { defineProblem, rounds, sized, spelt, standardChecks } from "racecourse/authoring";

const calls = spelt({ w: "write", r: "read" });

export default defineProblem({
  title: "Torn value",
  summary: "A value that spans two words, and is never seen half written.",
  topic: "Races",
  difficulty: "medium",
  order: 20,
  sizeName: "threads",
  specification: {
    initial: () => [0, 0],
    operations: {
      write: { role: "writer", apply: (_, high, low) => [{ state: [high, low] }] },
      read: { role: "reader", apply: (state) => [{ state, result: state }] },
    },
  },
  usage: {},
  checks: standardChecks({
    derived: true,
    inTurns: sized(
      2,
      calls("rwr"),
      calls("w;|rw;r"),
      "write(-2147483648, 2147483647) ; | read ; write(-1, 0) ; | read",
    ),
    together: sized(
      3,
      calls("w|r"),
      calls("ww|r"),
      calls("w|w;r"),
      calls("w|w|r"),
      calls("www|rr"),
      calls("w12w34w12w34|r"),
    ),
    points: [10, 50, 25, 15],
    workloads: rounds(4, calls("wwww|wwww|rrrrrr|rrrrrr")),
  }),
  audit: sized(4, calls("ww|ww|rr"), calls("wr|wr|wr")),
});
