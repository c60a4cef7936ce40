import {
  caller,
  type Driver,
  defineProblem,
  noBusyWaiting,
  rounds,
  type Specification,
  sized,
  spelt,
  standardChecks,
} from "racecourse/authoring";

const calls = spelt({ t: "take", g: "give", G: "giveTwo", s: "standInLine", o: "callOne", a: "callAll" });

interface Subject {
  wait(mutex: import("sync").Mutex): void;
  signal(): void;
  broadcast(): void;
}

const driver: Driver<Subject> = (condition, { Mutex, sharedInts, threadId }) => {
  const [mutex, tokens] = [new Mutex(), sharedInts(1)];
  // Tokens are alike, so they cannot show who was woken. These are sets of threads, with a bit for each: those in line,
  // those of which one may leave, and those that may all leave.
  const [line, oneCalled, allCalled] = [sharedInts(1), sharedInts(1), sharedInts(1)];
  const threadsIn = (set: number): number[] => [0, 1, 2, 3, 4, 5, 6, 7].filter((thread) => set & (1 << thread));
  return {
    take() {
      mutex.lock();
      while (tokens[0] === 0) condition.wait(mutex);
      tokens[0] = Number(tokens[0]) - 1;
      mutex.unlock();
    },
    give() {
      mutex.lock();
      tokens[0] = Number(tokens[0]) + 1;
      mutex.unlock();
      condition.signal();
    },
    giveTwo() {
      mutex.lock();
      tokens[0] = Number(tokens[0]) + 2;
      mutex.unlock();
      condition.broadcast();
    },
    standInLine() {
      const me = 1 << threadId();
      mutex.lock();
      line[0] = Number(line[0]) | me;
      for (;;) {
        condition.wait(mutex);
        const called = Number(allCalled[0]);
        if (called & me) {
          allCalled[0] = called - me;
          break;
        }
        if (Number(oneCalled[0]) & me) {
          oneCalled[0] = 0;
          line[0] = Number(line[0]) - me;
          break;
        }
      }
      mutex.unlock();
    },
    callOne() {
      mutex.lock();
      const waiting = Number(line[0]);
      if (oneCalled[0] === 0) {
        oneCalled[0] = waiting;
        condition.signal();
      }
      mutex.unlock();
      return threadsIn(waiting);
    },
    callAll() {
      mutex.lock();
      const waiting = Number(line[0]);
      allCalled[0] = Number(allCalled[0]) | waiting;
      line[0] = oneCalled[0] = 0;
      condition.broadcast();
      mutex.unlock();
      return threadsIn(waiting);
    },
  };
};

type State = { tokens: number; line: number[]; oneCalled: number[]; allCalled: number[] };

const sorted = (threads: number[]): number[] => threads.toSorted((a, b) => a - b);
const withoutCaller = (threads: number[]): number[] => threads.filter((thread) => thread !== caller());

// A call returns who was in line, which settles whether a waiter came before it or after.
const specification: Specification<State> = {
  initial: () => ({ tokens: 0, line: [], oneCalled: [], allCalled: [] }),
  describe: ({ line }) => (line.length > 0 ? "it had not been called" : "there was no token"),
  operations: {
    take: {
      role: "taker",
      apply: (state) => (state.tokens > 0 ? [{ state: { ...state, tokens: state.tokens - 1 } }] : []),
    },
    give: { role: "giver", apply: (state) => [{ state: { ...state, tokens: state.tokens + 1 } }] },
    giveTwo: { role: "giver", apply: (state) => [{ state: { ...state, tokens: state.tokens + 2 } }] },
    standInLine: {
      role: "waiter",
      apply: (state) => [{ state: { ...state, line: sorted([...state.line, caller()]) }, next: ["leave"] }],
    },
    callOne: {
      apply: (state) => [
        { state: state.oneCalled.length > 0 ? state : { ...state, oneCalled: state.line }, result: state.line },
      ],
    },
    callAll: {
      apply: (state) => [
        {
          state: { ...state, line: [], oneCalled: [], allCalled: sorted([...state.allCalled, ...state.line]) },
          result: state.line,
        },
      ],
    },
  },
  phases: {
    leave(state) {
      if (state.allCalled.includes(caller()))
        return [{ state: { ...state, allCalled: withoutCaller(state.allCalled) } }];
      return state.oneCalled.includes(caller())
        ? [{ state: { ...state, line: withoutCaller(state.line), oneCalled: [] } }]
        : [];
    },
  },
};

export default defineProblem({
  title: "Condition variable",
  summary: "Sleep and wake-up that release a lock and lose no wake-up.",
  topic: "Waiting",
  difficulty: "hard",
  order: 150,
  sizeName: "threads",
  specification,
  driver,
  allowed: ["Mutex", "Semaphore", "NodePool", "Atomics", "loadLinked", "storeConditional"],
  // A signal may wake any waiter, so waiters of the two kinds are never on the condition at once.
  usage: {
    calls: {
      take: { when: ({ others }) => others.every(({ method }) => method !== "standInLine") },
      standInLine: { when: ({ others }) => others.every(({ method }) => method !== "take") },
    },
  },
  checks: standardChecks({
    derived: true,
    inTurns: sized(2, calls("t"), calls("g;|t"), calls("t|g")),
    together: sized(
      4,
      calls("t|G"),
      calls("tt|gg"),
      calls("t|t|gg"),
      calls("t|t|G"),
      calls("tt|t|gG"),
      calls("t|t|g|g"),
      calls("s|as"),
      calls("s|os"),
      calls("g|s|ao"),
    ),
    points: [5, 30, 15, 10],
    rules: [noBusyWaiting(40)],
    workloads: rounds(5, calls("ttt|ttt|ttt|gGg|GgG")),
  }),
  audit: sized(4, calls("tt|tt|GG"), calls("t|t|t|gG")),
});
