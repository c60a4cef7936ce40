import { defineProblem, integerSet, rounds, sized, spelt, standardChecks } from "racecourse/authoring";

const calls = spelt({ i: "insert", r: "remove", c: "contains" });

const key = { is: "key", least: 0, most: 2 ** 31 - 1 } as const;

const each = (method: string, from: number, to: number): string =>
  Array.from({ length: to - from }, (_, index) => `${method}(${from + index})`).join(" ");

export default defineProblem({
  title: "Hash table",
  summary: "A lock for each bucket.",
  topic: "Locked structures",
  difficulty: "medium",
  order: 200,
  sizeName: "buckets",
  specification: integerSet,
  usage: {
    sizes: [1, 300],
    mixSizes: [2],
    calls: {
      insert: { args: [key], when: ({ state, call }) => state.length < 64 || state.includes(Number(call.args[0])) },
      remove: { args: [key] },
      contains: { args: [key] },
    },
  },
  checks: standardChecks({
    derived: true,
    inTurns: [
      ...sized(1, calls("c0r0i0i0;|c0i1i2r1;c2c1r0c2")),
      ...sized(
        3,
        "insert(2147483647) insert(1) insert(1000) ; | contains(2147483647) remove(1) contains(1000) contains(4)",
      ),
      // As full as it may be, and then more keys in all than that.
      ...sized(
        8,
        [each("insert", 0, 64), each("remove", 56, 64), each("insert", 64, 72), each("contains", 55, 65)].join(" "),
      ),
    ],
    together: [
      ...sized(
        2,
        calls("i1|i1;r1c1"),
        calls("i1|i3;c1c3"),
        calls("i0|i1;c0c1"),
        calls("i1;r1|r1"),
        calls("i1i3;r1|r3;c1c3"),
        calls("i1i3;r3i0|c1"),
        calls("i1r1|i3c1|i2r3"),
      ),
      ...sized(3, calls("i1|i4;c1c4"), calls("i0|i3;c0c3")),
    ],
    points: [5, 30, 15, 10],
    rules: [
      {
        id: "buckets",
        title: "Different buckets never wait for each other",
        points: 40,
        properties: [
          {
            is: "independent",
            methods: ["insert", "remove", "contains"],
            premise: "the other threads' keys are in other buckets",
            when: ({ size, call, others }) =>
              others.every((other) => Number(other.args[0]) % size !== Number(call.args[0]) % size),
          },
        ],
        scenarios: [
          ...sized(2, calls("i0c2r0|i1c3r1")),
          ...sized(3, calls("i0|i1|i2")),
          ...sized(5, calls("i0r0|i4r4"), calls("i1|i3")),
        ],
      },
    ],
    workloads: rounds(3, calls("i1i4r2c3i2r1|i2r1i5c4r4i1|i3c1r3i4c2r5|r4i1c5r1i3c4")),
  }),
  audit: sized(2, calls("i1i3r1|i3r3c1|i0r1c3")),
});
