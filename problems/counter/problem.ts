import { counter, defineProblem, rounds, sized, spelt, standardChecks } from "racecourse/authoring";

const calls = spelt({ i: "increment", r: "read" });

export default defineProblem({
  title: "Counter",
  summary: "Fix the lost update.",
  topic: "Races",
  difficulty: "easy",
  order: 10,
  sizeName: "threads",
  specification: counter(),
  usage: counter().usage,
  checks: standardChecks({
    derived: true,
    inTurns: sized(2, calls("rir"), calls("ii;|rir;r")),
    together: sized(3, calls("i|i;r"), calls("ii|ii;r"), calls("i|i|r"), calls("ir|ir|ir")),
    points: [10, 50, 25, 15],
    workloads: rounds(4, calls(`${Array(4).fill("iiiiiiiiir").join("|")};r`)),
  }),
  audit: sized(4, calls("iir|iir|iir"), calls("ir|ir|ir|ir")),
  benchmark: { lap: "increment", sizes: [8] },
});
