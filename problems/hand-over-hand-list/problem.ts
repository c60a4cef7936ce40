import {
  defineProblem,
  integerSet,
  noLeak,
  rounds,
  type Situation,
  sized,
  spelt,
  standardChecks,
} from "racecourse/authoring";

const calls = spelt({ i: "insert", r: "remove", c: "contains" });

const atOppositeEnds = ({ state: keys, call, others }: Situation<number[]>): boolean =>
  keys.length === 8 &&
  Number(call.args[0]) <= Number(keys[0]) &&
  others.length === 1 &&
  others.every(({ args: [key] }) => key === keys[7]);

export default defineProblem({
  title: "Hand-over-hand list",
  summary: "A sorted list with a lock for each node.",
  topic: "Locked structures",
  difficulty: "hard",
  order: 190,
  sizeName: "nodes",
  specification: integerSet,
  usage: integerSet.usage,
  checks: standardChecks({
    derived: true,
    inTurns: sized(
      7,
      calls("c1r1i2i2;|c2i0i3i1c1r2;r2c3c2r0r3r1c1"),
      "insert(-2147483648) insert(2147483647) ; | contains(2147483647) insert(-1) remove(-2147483648)",
    ),
    together: sized(
      7,
      calls("i1|i1;r1c1"),
      calls("i1|i2;c1c2"),
      calls("i1;r1|r1"),
      calls("i1i2;r1|r2;c1c2"),
      calls("i1i3;r1|i2;c1c2c3"),
      calls("i1i2i3;r2|c3"),
      calls("i1i2;r1i3|c2c3"),
      calls("i1i3i4;r3|r4|i2;c2c3c4"),
    ),
    points: [5, 25, 10, 10],
    rules: [
      noLeak(10),
      {
        id: "near-the-head",
        title: "Work near the head does not wait for a thread paused far down",
        points: 40,
        properties: [
          {
            is: "independent",
            methods: ["insert", "remove"],
            despite: ["contains"],
            lastSteps: 6,
            premise: "it works on the first key and the other thread has almost reached the eighth",
            when: atOppositeEnds,
          },
          // Steps can be added to the end of a call, but the last key has to be read where it lies.
          {
            is: "independent",
            methods: ["insert", "remove"],
            despite: ["contains"],
            premise: "it works on the first key and the other thread is about to read the eighth",
            atTheirKey: true,
            when: atOppositeEnds,
          },
        ],
        scenarios: sized(10, calls("i1i2i3i4i5i6i7i8;r1|c8"), calls("i1i2i3i4i5i6i7i8;i0|c8")),
      },
    ],
    workloads: rounds(14, calls("i1i4r2c3i2r1|i2r1i3c4r4i1|i3c1r3i4c2r2|r4i1c2r1i3c4")),
  }),
  audit: sized(8, calls("i1i3;r1i2|r3i1|c3c2"), calls("i1i2i3;r1|r2|r3")),
});
