import { defineProblem, rounds, type Specification, sized, spelt, standardChecks } from "racecourse/authoring";

const calls = spelt({ r: "readLock", s: "readUnlock", w: "writeLock", x: "writeUnlock" });

const specification: Specification<{ readers: number; writing: boolean; queued: number }> = {
  initial: () => ({ readers: 0, writing: false, queued: 0 }),
  describe: ({ writing }) => `a ${writing ? "writer" : "reader"} held the lock`,
  operations: {
    readLock: {
      apply: (state) =>
        state.writing || state.queued > 0 ? [] : [{ state: { ...state, readers: state.readers + 1 } }],
    },
    readUnlock: { ends: "readLock", apply: (state) => [{ state: { ...state, readers: state.readers - 1 } }] },
    // A writer may queue at any moment of its call, so readers may wait for it and need not.
    writeLock: { apply: (state) => [{ state: { ...state, queued: state.queued + 1 }, next: ["enter"] }] },
    writeUnlock: { ends: "writeLock", apply: (state) => [{ state: { ...state, writing: false } }] },
  },
  phases: {
    enter: ({ readers, writing, queued }) =>
      readers > 0 || writing ? [] : [{ state: { readers, writing: true, queued: queued - 1 } }],
  },
};

export default defineProblem({
  title: "Read-write lock",
  summary: "Many readers or one writer, and no writer starves.",
  topic: "Sleeping locks",
  difficulty: "hard",
  order: 80,
  sizeName: "threads",
  specification,
  usage: {},
  checks: standardChecks({
    derived: true,
    inTurns: sized(2, calls("rswxrs"), calls("r;|w"), calls("w;|r"), calls("w;|w"), calls("rs;|wx;w")),
    together: sized(
      4,
      calls("rs|wx"),
      calls("wx|wx"),
      calls("rs|rs"),
      calls("rswx|wxrs"),
      calls("rs|rs|wx"),
      calls("rs|wx|wx"),
      calls("rs|rs|wx|wx"),
    ),
    points: [5, 25, 10, 10],
    rules: [
      {
        id: "shared",
        title: "Readers share the lock",
        points: 25,
        properties: [{ is: "independent", methods: ["readLock"], despite: [] }],
        scenarios: sized(4, calls("rs|rs"), calls("rs|rs|rs"), calls("rs|rs|wx")),
      },
      {
        id: "fair",
        title: "At most two later readers get in before a waiting writer",
        points: 25,
        requires: ["shared"],
        properties: [
          {
            is: "fair",
            methods: ["writeLock"],
            by: ["readLock"],
            limit: 2,
            despite: [],
            premise: "there is one writer",
            when: ({ others }) => others.every(({ method }) => method.startsWith("read")),
          },
        ],
        scenarios: sized(4, calls("rsrsrsrs|wx"), calls("rs|wx|rsrsrs")),
      },
    ],
    workloads: rounds(5, calls("rsrsrs|rswxrs|wxwxrs|rsrswx|wxrswx")),
  }),
  audit: sized(5, calls("rswx|wxrs|rsrs"), calls("rs|rs|rs|wx|wx")),
});
