import { counter, defineProblem, rounds, sized, spelt, standardChecks } from "racecourse/authoring";

const calls = spelt({ i: "increment", r: "read" });

export default defineProblem({
  title: "Sloppy counter",
  summary: "A count for each thread, flushed at a threshold.",
  topic: "Locked structures",
  difficulty: "medium",
  order: 210,
  sizeName: "threshold",
  specification: counter((threshold) => threshold - 1),
  usage: { sizes: [1, 300] },
  checks: standardChecks({
    derived: true,
    inTurns: [
      ...sized(1, calls("rir;|ir")),
      ...sized(3, calls("iriririririr;|iir;|iir")),
      ...sized(5, calls("iiii|i|iii|iii;i|||i;r;|i|i|i;r")),
    ],
    together: [
      ...sized(1, calls("i|i;r"), calls("i|i|r")),
      ...sized(2, calls("ii|ii;r"), calls("iii|iii;r"), calls("iii|iii|rr"), calls("ii|ii|ii;r")),
    ],
    points: [5, 30, 15, 10],
    rules: [
      {
        id: "local",
        title: "Only a flush touches what other threads touch",
        points: 40,
        properties: [
          {
            is: "apart",
            methods: ["increment"],
            premise: "no thread has reached the threshold since its last flush",
            when: ({ size, call }) => Number(call.nth) % size !== 0,
          },
        ],
        scenarios: [...sized(3, calls("ii|ii|ii"), calls("iii;|iii;ii|ii")), ...sized(9, calls("iiiiiiii|iiiiiiii"))],
      },
    ],
    workloads: rounds(4, calls(`${Array(4).fill("iiiiiiiiiiir").join("|")};r`)),
  }),
  audit: sized(2, calls("iiiir|iiiir|iir")),
  benchmark: { lap: "increment", sizes: [1, 16, 1024] },
});
