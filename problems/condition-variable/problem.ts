import { type Driver, defineProblem, noBusyWaiting, rounds, sized, spelt, standardChecks } from "racecourse/authoring";

const calls = spelt({ t: "take", g: "give", G: "giveTwo" });

interface Subject {
  wait(mutex: import("sync").Mutex): void;
  signal(): void;
  broadcast(): void;
}

const driver: Driver<Subject> = (condition, { Mutex, sharedInts }) => {
  const [mutex, tokens] = [new Mutex(), sharedInts(1)];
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
      condition.broadcast();
      mutex.unlock();
    },
  };
};

export default defineProblem({
  title: "Condition variable",
  summary: "Sleep and wake-up that release a lock and lose no wake-up.",
  topic: "Waiting",
  difficulty: "hard",
  order: 150,
  sizeName: "threads",
  specification: {
    initial: () => 0,
    describe: () => "there was no token",
    operations: {
      take: { role: "taker", apply: (tokens) => (tokens > 0 ? [{ state: tokens - 1 }] : []) },
      give: { role: "giver", apply: (tokens) => [{ state: tokens + 1 }] },
      giveTwo: { role: "giver", apply: (tokens) => [{ state: tokens + 2 }] },
    },
  },
  driver,
  allowed: ["Mutex", "Semaphore", "NodePool", "Atomics", "loadLinked", "storeConditional"],
  checks: standardChecks({
    inTurns: sized(2, calls("t"), calls("g;|t"), calls("t|g")),
    together: sized(
      4,
      calls("t|G"),
      calls("tt|gg"),
      calls("t|t|gg"),
      calls("t|t|G"),
      calls("tt|t|gG"),
      calls("t|t|g|g"),
    ),
    points: [5, 30, 15, 10],
    rules: [noBusyWaiting(40)],
    workloads: rounds(5, calls("ttt|ttt|ttt|gGg|GgG")),
  }),
  audit: sized(4, calls("tt|tt|GG"), calls("t|t|t|gG")),
});
