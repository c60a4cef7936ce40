import { defineGenerator } from "racecourse/authoring";

interface Program {
  /** Who calls what. It must allow nothing for which the scenario is too small. */
  use: string;
  scenario: string;
  size: number;
  /** A comment marks the line below it as one to ask about, and explains the answer. Students never see it in the code. */
  source: string;
}

const countdown = (wake: string, passOn: string): Program => ({
  use: "Each of `workers` threads calls `finish()` once. Any number of other threads call `join()`.",
  scenario: "finish | finish | join | join",
  size: 2,
  source: `import { assert, Condition, Mutex, sharedInts } from "sync";

export default class Countdown {
  private readonly mutex = new Mutex();
  private readonly finished = new Condition();
  private readonly left = sharedInts(1);

  constructor(workers: number) {
    this.left[0] = workers;
  }

  finish(): void {
    this.mutex.lock();
    this.left[0]--;
    if (this.left[0] === 0) this.finished.${wake}();
    this.mutex.unlock();
  }

  join(): void {
    this.mutex.lock();
    while (this.left[0] > 0) this.finished.wait(this.mutex);
    assert(this.left[0] === 0, "join() returned too early.");
    // ${passOn}
    this.finished.signal();
    this.mutex.unlock();
  }
}`,
});

const PROGRAMS: Program[] = [
  countdown(
    "broadcast",
    "The broadcast wakes every sleeper, and no thread sleeps once the count is 0. So the signal never has anyone to wake.",
  ),
  countdown(
    "signal",
    "The last worker wakes only one sleeper. Each sleeper must wake the next, or the others sleep for ever.",
  ),
  {
    use: "Any number of threads call `ensure()`, any number of times.",
    scenario: "ensure ensure | ensure",
    size: 2,
    source: `import { assert, Mutex, sharedInts } from "sync";

export default class Once {
  private readonly mutex = new Mutex();
  private readonly done = sharedInts(1);
  private readonly setUps = sharedInts(1);

  ensure(): void {
    // The test is made again under the mutex. The first one only saves the cost of locking.
    if (Atomics.load(this.done, 0) === 1) return;
    this.mutex.lock();
    try {
      // Two threads can both pass the first test before either takes the mutex. Only a test under the mutex stops the second.
      if (Atomics.load(this.done, 0) === 1) return;
      this.setUps[0]++;
      assert(this.setUps[0] === 1, "The set-up ran twice.");
      // Nothing records that the set-up has run, so even a second call by the same thread runs it again.
      Atomics.store(this.done, 0, 1);
    } finally {
      this.mutex.unlock();
    }
  }
}`,
  },
  {
    use: "Threads 0 and 1 each call `visit()` a few times. There are no other threads.",
    scenario: "visit visit | visit visit",
    size: 2,
    source: `import { assert, sharedInts, threadId, yieldThread } from "sync";

export default class Room {
  private readonly wants = sharedInts(2);
  private readonly turn = sharedInts(1);
  private readonly inside = sharedInts(1);

  visit(): void {
    const me = threadId();
    this.enter(me, 1 - me);
    assert(Atomics.add(this.inside, 0, 1) === 0, "Two threads are inside.");
    Atomics.sub(this.inside, 0, 1);
    // A thread that has left still seems to want the room. The other gives it the turn, and may never get the turn back.
    Atomics.store(this.wants, me, 0);
  }

  private enter(me: number, other: number): void {
    // Neither thread can now see that the other wants the room, so both take the short cut.
    Atomics.store(this.wants, me, 1);
    // It is only a short cut. What is left is Peterson's algorithm, whose loop ends at once if the other thread does not want the room.
    if (Atomics.load(this.wants, other) === 0) return;
    // The turn now stays at 0, so thread 0 never waits, even while thread 1 is inside.
    Atomics.store(this.turn, 0, other);
    while (Atomics.load(this.wants, other) === 1) {
      if (Atomics.load(this.turn, 0) === me) return;
      // Yielding changes no shared memory. The waiter wastes more time without it, but the other thread still gets to run.
      yieldThread();
    }
  }
}`,
  },
  {
    use: "Threads 0, 1 and 2 each call `dine()` a few times. There are no other threads.",
    scenario: "dine | dine | dine",
    size: 3,
    source: `import { Mutex, Semaphore, threadId } from "sync";

export default class Table {
  private readonly forks = [new Mutex(), new Mutex(), new Mutex()];
  private readonly seats = new Semaphore(2);

  dine(): void {
    const mine = [threadId(), (threadId() + 1) % 3];
    // A cycle of waiting needs all three diners to hold a fork, and the semaphore seats only two.
    mine.sort((a, b) => a - b);
    // Everyone takes the lower fork first, so there can be no cycle of waiting however many sit down. The spare permits do no harm.
    this.seats.acquire();
    this.forks[mine[0]].lock();
    this.forks[mine[1]].lock();
    this.forks[mine[1]].unlock();
    this.forks[mine[0]].unlock();
    // The two permits are never given back, so the third call waits for ever.
    this.seats.release();
  }
}`,
  },
  {
    use: "Any number of threads call `ask(n)`. One other thread calls `serve()` once for each of those calls.",
    scenario: "ask(1) | ask(2) | serve serve",
    size: 3,
    source: `import { assert, Mutex, Semaphore, sharedInts } from "sync";

export default class Doubler {
  private readonly mutex = new Mutex();
  private readonly asked = new Semaphore(0);
  private readonly answered = new Semaphore(0);
  private readonly box = sharedInts(1);

  ask(n: number): void {
    this.mutex.lock();
    this.box[0] = n;
    this.asked.release();
    // Nothing now makes the asker wait for the server, so it can read the box too early.
    this.answered.acquire();
    assert(this.box[0] === 2 * n, "The answer is wrong.");
    // The next asker overwrites the box before the server is allowed to read it, so nobody ever sees the 0.
    this.box[0] = 0;
    this.mutex.unlock();
  }

  serve(): void {
    // The mutex keeps out only other askers. Nothing now stops the server from using the box before a question is in it.
    this.asked.acquire();
    this.box[0] *= 2;
    this.answered.release();
  }
}`,
  },
  {
    use: "There are several threads, numbered from 0. Each calls `run()` once.",
    scenario: "run | run | run",
    size: 3,
    source: `import { assert, sharedInts, threadId } from "sync";

export default class Relay {
  private readonly baton = sharedInts(1);
  private readonly legs = sharedInts(1);

  run(): void {
    const me = threadId();
    for (;;) {
      const holder = Atomics.load(this.baton, 0);
      if (holder === me) break;
      // The loop now spins instead of sleeping. That wastes time, but it still ends exactly when the baton arrives.
      Atomics.wait(this.baton, 0, holder);
    }
    assert(this.legs[0] === me, "A thread ran out of turn.");
    this.legs[0]++;
    Atomics.store(this.baton, 0, me + 1);
    // A store wakes nobody. A thread that is already asleep never looks at the baton again.
    Atomics.notify(this.baton, 0);
  }
}`,
  },
  {
    use: "Any number of threads call `offer(score)`, any number of times, with positive scores.",
    scenario: "offer(1) | offer(2) | offer(3)",
    size: 3,
    source: `import { assert, sharedInts } from "sync";

export default class HighScore {
  private readonly best = sharedInts(1);

  offer(score: number): void {
    this.raise(score);
    assert(Atomics.load(this.best, 0) >= score, "A score was lost.");
  }

  private raise(score: number): void {
    // The loop makes the same test on the very value that it replaces, so the best score still never falls.
    if (Atomics.load(this.best, 0) >= score) return;
    for (;;) {
      const seen = Atomics.load(this.best, 0);
      // A higher score can arrive after the first test. The compare-and-swap then succeeds in replacing it with a lower one.
      if (seen >= score) return;
      if (Atomics.compareExchange(this.best, 0, seen, score) === seen) return;
    }
  }
}`,
  },
  {
    use: "Any number of threads each call `compete()` once. It is fine if none of them wins.",
    scenario: "compete | compete | compete",
    size: 3,
    source: `import { assert, sharedInts, threadId } from "sync";

export default class Contest {
  private readonly last = sharedInts(1);
  private readonly closed = sharedInts(1);
  private readonly winners = sharedInts(1);

  compete(): void {
    const me = threadId();
    Atomics.store(this.last, 0, me);
    // A thread that comes after the winner has left is the last to write its number, so it wins too.
    if (Atomics.load(this.closed, 0) === 1) return;
    // The later test is enough. A winner closes the door before anyone overwrites its number, so all who come after it find the door closed.
    if (Atomics.load(this.last, 0) !== me) return;
    Atomics.store(this.closed, 0, 1);
    // A second thread can arrive between the earlier test and the closing of the door, and pass both tests too.
    if (Atomics.load(this.last, 0) !== me) return;
    assert(Atomics.add(this.winners, 0, 1) === 0, "Two threads won.");
  }
}`,
  },
];

interface Removal extends Program {
  /** The number of the line that `source` has commented out. */
  line: number;
  reason: string;
}

function removalsFrom(program: Program): Removal[] {
  const code: string[] = [];
  const marks: { line: number; reason: string }[] = [];
  for (const text of program.source.split("\n")) {
    const [, reason] = text.split("// ");
    if (reason) marks.push({ line: code.length + 1, reason });
    else code.push(text);
  }
  return marks.map((mark) => ({
    ...program,
    ...mark,
    source: code.map((text, index) => (index + 1 === mark.line ? text.replace(/\S/, "// $&") : text)).join("\n"),
  }));
}

export const REMOVALS = PROGRAMS.flatMap(removalsFrom);

export default defineGenerator(({ random, explore }) => {
  const { use, source, scenario, size, line, reason } = random.pick(REMOVALS);
  const { finding } = explore({ source, scenario, size });
  return {
    kind: "single",
    text: `This class was correct until line ${line} was commented out. ${use}

Correct means that in every interleaving no assertion fails, there is no data race, and every call returns. A thread that can run always gets to run in the end. Speed does not matter.

Is the class still correct without line ${line}?`,
    listing: source,
    options: [
      { text: "Yes, it is still correct", correct: !finding },
      { text: "No, some interleaving breaks it", correct: Boolean(finding) },
    ],
    keepOrder: true,
    explanation: finding ? `No. ${reason} The trace shows one way in which it fails.` : `Yes. ${reason}`,
    work: finding && [{ kind: "trace", finding }],
  };
});
