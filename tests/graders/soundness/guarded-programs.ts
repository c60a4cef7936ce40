// Small random programs in which a mutex guards only some steps of a call. Whether another call has to wait then depends
// on where exactly this one is paused, which is what `despite`, `lastSteps`, `atTheirKey` and `when` ask about.
import fc from "fast-check";

const word = fc.constantFrom(0, 1, 1, "2 + v % 2");
const made = (weight, parts, text) => ({ weight, arbitrary: fc.tuple(...parts).map((chosen) => text(...chosen)) });

const step = fc.oneof(
  made(8, [word], (at) => `Atomics.load(w, ${at});`),
  made(8, [word], (at) => `Atomics.store(w, ${at}, v);`),
  made(2, [word], (at) => `w[${at}] = 1;`),
  made(2, [word], (at) => `if (Atomics.load(w, ${at})) Atomics.exchange(w, ${at}, 0);`),
  made(2, [word], (at) => `if (v === 8) Atomics.or(w, ${at}, 1);`),
  // This changes no word. If it did, which words hold a key would depend on the value that is drawn.
  made(1, [word], (at) => `if (Math.random() > 0.7) Atomics.or(w, ${at}, 0);`),
  made(1, [], () => "Atomics.repeat(() => Atomics.load(w, 1) === 8);"),
  made(1, [], () => "Atomics.wait(w, 0, 7);"),
  made(1, [], () => "this.pool.alloc();"),
  // The first may index out of range, and the second may use a primitive that the problem bans.
  made(1, [], () => "Atomics.load(w, Atomics.load(w, 1) === 8 ? 4 : 0);"),
  made(1, [], () => "if (Atomics.load(w, 1) === 8) this.semaphore.release();"),
);
const steps = (minLength, maxLength) => fc.array(step, { minLength, maxLength }).map((list) => list.join(" "));

/** Whether a call takes the mutex. */
const locks = fc.constantFrom("true", "true", "true", "v === 8", "v === 0", "Math.random() < 0.01");

const body = fc
  .tuple(locks, steps(0, 1), steps(1, 1), steps(0, 2))
  .map(
    ([locks, before, inside, after]) =>
      `const locks = ${locks}; ${before} if (locks) mutex.lock(); ${inside} if (locks) mutex.unlock(); ${after}`,
  );

const SCENARIOS = ["f | g", "f | f g", "f f | f", "f | f | g", "g(7) ; g(7) | f", "g(8) ; f | g(8)"];

export const GUARDED_WORDS = 4;

export const guardedPrograms = fc
  .record({ f: body, g: body, scenario: fc.constantFrom(...SCENARIOS) })
  .map(({ f, g, scenario }) => ({
    scenario,
    source: `import { Mutex, NodePool, Semaphore, sharedInts } from "sync";
export default class {
w = sharedInts(${GUARDED_WORDS}); mutex = new Mutex(); semaphore = new Semaphore(1); pool = new NodePool(2);
f(v: number): void { const { w, mutex } = this; ${f} }
g(v: number): void { const { w, mutex } = this; ${g} }
}`,
  }));
