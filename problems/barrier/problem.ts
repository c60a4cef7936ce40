import { defineProblem, noBusyWaiting, rounds, sized, spelt, standardChecks } from "racecourse/authoring";

const calls = spelt({ a: "arrive" });

export default defineProblem({
  title: "Barrier",
  summary: "Nobody goes on until everyone has arrived, round after round.",
  topic: "Waiting",
  difficulty: "medium",
  order: 120,
  sizeName: "threads",
  specification: {
    // No thread can be two rounds ahead of another, so it is enough to know whether the round is odd.
    initial: (threads) => ({ threads, arrivals: 0, round: 0 }),
    describe: () => "not every thread had arrived in this round",
    operations: {
      arrive: {
        apply: ({ threads, arrivals, round }) => [
          {
            state:
              arrivals + 1 < threads
                ? { threads, arrivals: arrivals + 1, round }
                : { threads, arrivals: 0, round: 1 - round },
            next: ["leave", round],
          },
        ],
      },
    },
    phases: { leave: (state, round) => (state.round === round ? [] : [{ state }]) },
  },
  usage: {},
  checks: standardChecks({
    derived: true,
    inTurns: [...sized(1, calls("aa")), ...sized(2, calls("a")), ...sized(3, calls("a|a"))],
    together: [
      ...sized(2, calls("a|a"), calls("aa|a"), calls("aa|aa"), calls("aaa|aaa")),
      ...sized(3, calls("a|a|a"), calls("aa|aa|aa")),
      ...sized(4, calls("a|a|a|a")),
    ],
    points: [5, 30, 15, 10],
    rules: [noBusyWaiting(40)],
    workloads: rounds(5, calls(Array(5).fill("aaaaaa").join("|"))),
  }),
  audit: [...sized(3, calls("aaa|aaa|aaa")), ...sized(4, calls("aa|aa|aa|aa"))],
});
