import {
  barsOf,
  defineGenerator,
  drawUntil,
  type Job,
  markdownTable,
  type Policy,
  type Run,
  runJobs,
  type Timeline,
} from "racecourse/authoring";

/** It runs for `before` ms without the lock, then for `locked` ms with it, and then for the rest of its length. */
type Thread = Job & { priority: number; before: number; locked: number };
type Started = Thread & { ran: number[] };

const doneBy = ({ ran }: Started, now: number): number => ran.filter((time) => time < now).length;

function holdsLock(thread: Started, now: number): boolean {
  const inside = doneBy(thread, now) - thread.before;
  return inside > 0 && inside < thread.locked;
}

/** Only High can find the lock taken. Nothing outranks it, so it asks as soon as it gets that far. */
function isBlocked(thread: Started, now: number, threads: Started[]): boolean {
  const needsLock = thread.locked > 0 && doneBy(thread, now) === thread.before;
  const isTakenByLower = threads.some((other) => other.priority < thread.priority && holdsLock(other, now));
  return now >= thread.arrival && needsLock && isTakenByLower;
}

export function byPriority(inherits: boolean): Policy<Thread> {
  return (thread, now, present) => {
    const donors = inherits && holdsLock(thread, now) ? present.filter((other) => isBlocked(other, now, present)) : [];
    return [Number(isBlocked(thread, now, present)), -Math.max(...[thread, ...donors].map(({ priority }) => priority))];
  };
}

function timelineOf(title: string, runs: Run<Thread>[]): Timeline {
  const rows = runs.map((run) => ({
    label: run.name,
    bars: barsOf(run.finish, (time) => {
      if (time < run.arrival) return undefined;
      if (isBlocked(run, time, runs)) return { style: "alert", label: "blocked" };
      if (!run.ran.includes(time)) return { style: "hollow" };
      const inside = doneBy(run, time) - run.before;
      return { style: "solid", label: inside >= 0 && inside < run.locked ? "lock" : undefined };
    }),
  }));
  return { kind: "timeline", title: `${title}, in ms. A hollow bar is a thread that is ready but not running.`, rows };
}

function blockedTimes(runs: Run<Thread>[]): number[] {
  const high = runs[0] as Run<Thread>;
  return [...Array(high.finish).keys()].filter((time) => isBlocked(high, time, runs));
}

function planOf({ before, locked, length }: Thread): string {
  if (locked === 0) return `${length} ms, and never uses the lock`;
  return `${before} ms, then ${locked} ms with the lock, then ${length - before - locked} ms`;
}

export default defineGenerator(({ random }) => {
  const locker = (name: string, priority: number, arrival: number, locked: number): Thread => {
    const before = random.int(1, 2);
    return { name, priority, arrival, before, locked, length: before + locked + random.int(1, 3) };
  };
  const drawThreads = (): Thread[] => [
    locker("High", 3, random.int(2, 6), random.int(1, 3)),
    { name: "Medium", priority: 2, arrival: random.int(2, 9), before: 0, locked: 0, length: random.int(2, 7) },
    locker("Low", 1, 0, random.int(3, 6)),
  ];
  const both = drawUntil(
    () => {
      const threads = drawThreads();
      return [runJobs(threads, byPriority(false)), runJobs(threads, byPriority(true))] as const;
    },
    ([plain, inheriting]) => blockedTimes(plain).length > blockedTimes(inheriting).length,
  );
  const [plain, inheriting] = both;
  const [long, short] = both.map((runs) => blockedTimes(runs).length) as [number, number];
  const blockedAt = blockedTimes(plain)[0] as number;

  return {
    kind: "table",
    text: `Three threads share one processor and one lock. Each is named after its priority.

${markdownTable(
  ["Thread", "Arrives at (ms)", "Runs for"],
  plain.map((thread) => [thread.name, thread.arrival, planOf(thread)]),
)}

- Of the threads that are ready, the one with the highest priority runs, and pre-empts any other at once. A thread is ready at the instant it arrives.
- A thread asks for the lock only once it is chosen to run its first millisecond with the lock. If the lock is held, the thread is blocked until it is released.
- A thread releases the lock as its last millisecond with the lock ends.
- Locking, unlocking and switching threads take no time.
- With **inheritance**, the holder of the lock has the priority of a higher thread for just as long as that thread is blocked on it.

Fill in the table, in milliseconds.`,
    columns: ["Time (ms)", "Without inheritance", "With inheritance"],
    rows: [
      ...plain.map(({ name }, index) => [
        `${name} finishes at`,
        ...both.map((runs) => ({ accept: [(runs[index] as Run).finish] })),
      ]),
      ["High is blocked for", { accept: [long] }, { accept: [short] }],
    ],
    explanation: `The two schedules agree until ${blockedAt} ms, when High asks for the lock. Low holds it, and needs it for ${short} ms more.

Without inheritance Medium outranks Low, and runs for ${long - short} ms while High is blocked. That is the inversion: High waits for a lower thread that does not even use the lock, and gets the lock at ${blockedAt + long} ms.

With inheritance Low runs at High's priority, so Medium must wait. High gets the lock at ${blockedAt + short} ms.`,
    work: [timelineOf("Without inheritance", plain), timelineOf("With inheritance", inheriting)],
  };
});
