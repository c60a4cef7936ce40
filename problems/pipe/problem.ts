import {
  defineProblem,
  noBusyWaiting,
  rounds,
  type Specification,
  sized,
  spelt,
  standardChecks,
} from "racecourse/authoring";

const calls = spelt({ w: "write", r: "read", c: "closeWriting", x: "closeReading" });

const specification: Specification<{ capacity: number; items: number[]; writable: boolean; readable: boolean }> = {
  initial: (capacity) => ({ capacity, items: [], writable: true, readable: true }),
  describe: ({ items }) => `the pipe was open and ${items.length > 0 ? "full" : "empty"}`,
  operations: {
    write: {
      role: "writer",
      apply(state, value) {
        if (!state.writable || !state.readable) return [{ state, result: false }];
        return state.items.length < state.capacity
          ? [{ state: { ...state, items: [...state.items, value] }, result: true }]
          : [];
      },
    },
    read: {
      role: "reader",
      apply(state, most) {
        const { items, writable, readable } = state;
        if (!readable) return [{ state, result: [] }];
        return items.length > 0 || !writable
          ? [{ state: { ...state, items: items.slice(most) }, result: items.slice(0, most) }]
          : [];
      },
    },
    closeWriting: { apply: (state) => [{ state: { ...state, writable: false } }] },
    closeReading: { apply: (state) => [{ state: { ...state, readable: false } }] },
  },
};

export default defineProblem({
  title: "Pipe",
  summary: "Blocking writes, partial reads, and closing either end.",
  topic: "Waiting",
  difficulty: "hard",
  order: 140,
  sizeName: "capacity",
  specification,
  usage: { sizes: [1, 300], calls: { read: { args: [{ is: "amount", least: 1, most: 2 ** 31 - 1 }] } } },
  checks: standardChecks({
    derived: true,
    inTurns: [
      ...sized(1, calls("r1"), calls("ww"), calls("wxw"), calls("c;|r1"), calls("wx;|r1"), calls("cw")),
      ...sized(3, calls("www;|r2;w0w;|r9;wc;|r1r1")),
    ],
    together: [
      ...sized(
        1,
        calls("w|r1"),
        calls("wwc|r1r1r1"),
        calls("ww|x"),
        calls("r1|x"),
        calls("ww|c"),
        calls("r1|r1|c"),
        calls("w;w|w|x"),
        calls("ww|r1|r1"),
        calls("w|w|r2r2"),
      ),
      ...sized(2, calls("ww;w|w|r2"), calls("wwwc|r2r2"), calls("w|c|r2|r1")),
    ],
    points: [5, 30, 15, 10],
    rules: [noBusyWaiting(40)],
    workloads: rounds(3, calls("wwwwwwc|wwwwww|r2r1r3r2r1r3r2r2r2r2r2r2r2|r1r2r3")),
  }),
  audit: [...sized(2, calls("ww|wwc|r2r1|r2")), ...sized(3, calls("www;w|w|w|r3"))],
});
