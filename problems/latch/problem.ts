import { defineProblem, noBusyWaiting, rounds, sized, spelt, standardChecks } from "racecourse/authoring";

const calls = spelt({ w: "wait", o: "open" });

export default defineProblem({
  title: "Latch",
  summary: "Wait for an event that happens once.",
  topic: "Waiting",
  difficulty: "easy",
  order: 90,
  sizeName: "threads",
  specification: {
    initial: () => false,
    describe: () => "nobody had opened the latch",
    operations: {
      wait: { role: "waiter", apply: (isOpen) => (isOpen ? [{ state: true }] : []) },
      open: { role: "opener", apply: () => [{ state: true }] },
    },
  },
  usage: {},
  checks: standardChecks({
    derived: true,
    inTurns: sized(2, calls("w"), calls("o;|ww"), calls("oo;|w;w")),
    together: sized(4, calls("w|o"), calls("w|w|o"), calls("ww|w|o|o"), calls("w|w|w|o")),
    points: [5, 30, 15, 10],
    rules: [noBusyWaiting(40)],
    workloads: rounds(5, calls("w|w|ww|w|o")),
  }),
  audit: sized(5, calls("ww|ww|w|w|o")),
});
