import { defineProblem, noBusyWaiting, rounds, sized, spelt, standardChecks } from "racecourse/authoring";

const calls = spelt({ a: "acquire", r: "release" });

export default defineProblem({
  title: "Semaphore",
  summary: "A count of permits, from a mutex and a condition.",
  topic: "Waiting",
  difficulty: "easy",
  order: 110,
  sizeName: "permits",
  specification: {
    initial: (permits) => permits,
    describe: () => "there was no permit",
    operations: {
      acquire: { apply: (permits) => (permits > 0 ? [{ state: permits - 1 }] : []) },
      release: { apply: (permits) => [{ state: permits + 1 }] },
    },
  },
  allowed: ["Mutex", "Condition", "Atomics", "loadLinked", "storeConditional"],
  usage: { sizes: [0, 5000], calls: { release: { when: ({ state }) => state < 30_000 } } },
  checks: standardChecks({
    derived: true,
    inTurns: [...sized(0, calls("a"), calls("rr;|aaa")), ...sized(3, calls("aa;|aa"))],
    together: [
      ...sized(0, calls("a|r"), calls("a|a|r"), calls("a|a|rr"), calls("aa|r|r"), calls("a|a|r|r")),
      ...sized(1, calls("a|a"), calls("arar|arar"), calls("ar|ar|ar")),
      ...sized(2, calls("ar|ar|ar")),
    ],
    points: [5, 30, 15, 10],
    rules: [noBusyWaiting(40)],
    workloads: rounds(2, calls("ararar|ararar|ararar|aaa|rrr")),
  }),
  audit: [...sized(0, calls("a|a|a|rr|r")), ...sized(1, calls("arar|arar|arar"))],
});
