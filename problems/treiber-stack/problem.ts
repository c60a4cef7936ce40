import { defineProblem, lockFreedom, noLeak, poolHasRoom, sized, spelt, standardChecks } from "racecourse/authoring";

const calls = spelt({ u: "push", o: "pop" });

const flow = {
  kind: "flow",
  put: "push",
  take: "pop",
  producers: 2,
  consumers: 2,
  anyOrder: true,
  maxOverlap: 30_000,
} as const;

export default defineProblem({
  title: "Treiber stack",
  summary: "Fix a lock-free stack that has the ABA bug.",
  topic: "Without locks",
  difficulty: "medium",
  order: 250,
  sizeName: "nodes",
  specification: {
    initial: (): number[] => [],
    items: (items) => items.length,
    operations: {
      push: { role: "pusher", apply: (items, value) => [{ state: items.toSpliced(0, 0, value) }] },
      pop: { role: "popper", apply: (items) => [{ state: items.slice(1), result: items[0] }] },
    },
  },
  usage: { sizes: [2, 4095], mixSizes: [6], calls: { push: { when: poolHasRoom } } },
  checks: standardChecks({
    derived: true,
    inTurns: sized(
      6,
      calls("ou;|oo"),
      calls("uuu;|o;uu;|ooooo"),
      `push(0) push(-1) push(-2147483648) push(2147483647) ${calls(";|ooooo")}`,
    ),
    together: sized(
      6,
      calls("u|o;oo"),
      calls("u|u;ooo"),
      calls("uu;o|o;o"),
      calls("u;o|ou;oo"),
      calls("uu;o|oou;ooo"),
      // The pool reuses nodes in the order of a stack, so the links come back the same unless a third thread holds a node.
      calls("uu;o|oo|u;oo"),
      calls("uuu;o|ooo|u;oo"),
      calls("uou|ouo;oo"),
      calls("uo|uo|uo"),
      calls("u;o|ouououou;o"),
    ),
    points: [5, 25, 10, 10],
    rules: [noLeak(10), lockFreedom(40)],
    workloads: [
      {
        kind: "rounds",
        size: 13,
        scenario: calls("uouuoo|uoouou|ououuo|uuouoo"),
        rounds: 30,
        pauses: true,
        milliseconds: 150,
      },
      { ...flow, size: 5, items: 2000, pauses: true, milliseconds: 150 },
      { ...flow, size: 4095, items: 70_000, prefill: 4094, pauses: false, milliseconds: 2500 },
    ],
  }),
  audit: sized(7, calls("uu;ou|ouo|o"), calls("uouo|uouo;o")),
  benchmark: { lap: "push pop", sizes: [64] },
});
