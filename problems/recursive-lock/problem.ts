import { caller, defineProblem, rounds, sized, spelt, standardChecks } from "racecourse/authoring";

const calls = spelt({ l: "lock", u: "unlock" });

export default defineProblem({
  title: "Recursive lock",
  summary: "A lock that its owner may take again, and that refuses a stranger's unlock.",
  topic: "Sleeping locks",
  difficulty: "medium",
  order: 70,
  sizeName: "threads",
  specification: {
    initial: () => ({ owner: -1, depth: 0 }),
    describe: () => "another thread held the lock",
    operations: {
      lock: {
        apply: ({ owner, depth }) =>
          depth === 0 || owner === caller() ? [{ state: { owner: caller(), depth: depth + 1 } }] : [],
      },
      unlock: {
        apply: ({ owner, depth }) => [
          owner === caller()
            ? { state: { owner: depth > 1 ? owner : -1, depth: depth - 1 }, result: true }
            : { state: { owner, depth }, result: false },
        ],
      },
    },
  },
  usage: { calls: { lock: { when: ({ state }) => state.depth < 1000 } } },
  checks: standardChecks({
    derived: true,
    inTurns: sized(
      2,
      calls("uluu"),
      calls("llluuuu"),
      calls("|lluuu"),
      calls("l;|u;|l"),
      calls("|l;u;l"),
      calls("llu;|l"),
      calls("lluu;|lu;l"),
    ),
    together: sized(3, calls("lu|lu"), calls("lluu|lluu"), calls("lu|u"), calls("luu|lulu"), calls("lluu|lu|ulu")),
    points: [10, 50, 25, 15],
    workloads: rounds(4, calls("lluulu|ulluu|lululu|llluuuu")),
  }),
  audit: sized(4, calls("lluulu|lluuu|ululu"), calls("lu|lu|lu|lluu")),
});
