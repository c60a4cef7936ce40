import { defineProblem, rounds, type Specification, sized, spelt, standardChecks } from "racecourse/authoring";

const calls = spelt({ i: "insert", c: "contains" });

const key = { is: "key", least: -(2 ** 31), most: 2 ** 31 - 1 } as const;

// An insert takes its node first and shows its key later, so that it may allocate outside the lock.
const specification: Specification<{ room: number; keys: number[] }> = {
  initial: (room) => ({ room, keys: [] }),
  operations: {
    insert: {
      apply: ({ room, keys }, key) => [
        room > 0 ? { state: { room: room - 1, keys }, next: ["link", key] } : { state: { room, keys }, result: false },
      ],
    },
    contains: { role: "reader", apply: (state, key) => [{ state, result: state.keys.includes(key) }] },
  },
  phases: { link: ({ room, keys }, key) => [{ state: { room, keys: [...keys, key].sort() }, result: true }] },
};

export default defineProblem({
  title: "Linked list",
  summary: "Insert and look-up under a lock, with a path where allocation fails.",
  topic: "Locked structures",
  difficulty: "easy",
  order: 170,
  sizeName: "capacity",
  specification,
  usage: { sizes: [1, 300], calls: { insert: { args: [key] }, contains: { args: [key] } } },
  checks: standardChecks({
    derived: true,
    inTurns: sized(
      2,
      calls("c0i0;|c0c1i1;c1c0i2c2;|i3c0"),
      "insert(-2147483648) insert(-2147483648) ; | contains(-2147483648) insert(5)",
    ),
    together: [
      ...sized(1, calls("i1|i2;c1c2"), calls("i1|i2c1")),
      ...sized(2, calls("i1|c1"), calls("i1|i2;c1c2"), calls("i1c2|i2c1|i3"), calls("i1i2|c2c1")),
    ],
    points: [10, 50, 25, 15],
    workloads: rounds(5, calls("i1c2i5c6|i2c3i6c1|i3c4i7c5|i4c1c7c2")),
  }),
  audit: sized(3, calls("i1c2i4|i2c3c4|i3c1")),
});
