// Small random programs over every primitive, with loops, closures, private state and `finally`.
import fc from "fast-check";

const word = fc.constantFrom(0, 0, 1);
const variable = fc.constantFrom("a", "a", "b", "box.n", "this.field", "this.#secret", "kept");
const value = fc.oneof(
  { weight: 5, arbitrary: variable },
  { weight: 8, arbitrary: fc.constantFrom("0", "1", "1", "v", "v", "bump()") },
  { weight: 1, arbitrary: fc.constant("threadId()") },
);
const made = (weight, parts, text) => ({ weight, arbitrary: fc.tuple(...parts).map((chosen) => text(...chosen)) });

export function statements({ plain, blocking, faults }) {
  const update = fc.constantFrom("add", "sub", "and", "or", "xor", "exchange");
  return fc.letrec((tie) => ({
    block: fc.array(tie("statement"), { minLength: 1, maxLength: 2 }).map((list) => list.join(" ")),
    simple: fc.oneof(
      made(6, [variable, word], (x, at) => `${x} = Atomics.load(w, ${at});`),
      made(6, [word, value], (at, x) => `Atomics.store(w, ${at}, ${x});`),
      made(3, [variable, value, value], (x, y, z) => `${x} = (${y} + ${z}) % 3;`),
      made(4, [variable, update, word, value], (x, name, at, y) => `${x} = Atomics.${name}(w, ${at}, ${y});`),
      made(3, [variable, word, value, value], (x, at, y, z) => `${x} = Atomics.compareExchange(w, ${at}, ${y}, ${z});`),
      made(2, [word, word, value], (at, to, x) => `a = loadLinked(w, ${at}); b = +storeConditional(w, ${to}, ${x});`),
      made(2, [variable, word, word], (x, at, more) => `${x} = Atomics.notify(w, ${at}, ${1 + more});`),
      made(2, [variable, word], (x, at) => `${x} = Atomics.wait(w, ${at}, 0, 0.01).length;`),
      made(2, [fc.constantFrom("signal", "broadcast")], (name) => `this.condition.${name}();`),
      made(2, [], () => "a = this.pool.alloc(); if (a) this.pool.free(a);"),
      made(1, [], () => "this.semaphore.release();"),
      made(2 * plain, [variable, word], (x, at) => `${x} = w[${at}];`),
      made(2 * plain, [word, value], (at, x) => `w[${at}] = ${x};`),
      made(2 * blocking, [variable, word], (x, at) => `${x} = Atomics.wait(w, ${at}, 0).length;`),
      made(3 * blocking, [word], (at) => `Atomics.spin(w, ${at});`),
      made(blocking, [], () => "this.semaphore.acquire();"),
      made(
        2 * blocking,
        [word],
        (at) => `mutex.lock(); if (!Atomics.load(w, ${at})) this.condition.wait(mutex); mutex.unlock();`,
      ),
      made(2 * faults, [word], (at) => `if (Atomics.add(w, ${at}, 1) === 1) throw new Error("second");`),
      made(faults, [variable], (x) => `if (+${x} === 1) mutex.unlock();`),
      made(faults, [variable], (x) => `if (${x}) this.pool.free(${x});`),
    ),
    statement: fc.oneof(
      { maxDepth: 2 },
      { weight: 12, arbitrary: tie("simple") },
      made(2, [variable, tie("block"), tie("simple")], (x, yes, no) => `if (${x} % 2) { ${yes} } else { ${no} }`),
      made(1, [tie("simple"), variable], (body, x) => `for (let i = 0; i < 2; i++) { ${body} if (${x} % 2) break; }`),
      made(1, [tie("simple")], (body) => `for (const k of [a, 1]) { ${body} b = (b + k) % 3; }`),
      made(1, [tie("simple")], (body) => `[b, 2].forEach((k) => { ${body} box.n += k; });`),
      made(1, [value, tie("block")], (x, last) => `a = (() => { try { return ${x}; } finally { ${last} } })();`),
      made(1, [tie("simple")], (body) => `if (mutex.tryLock()) try { ${body} } finally { mutex.unlock(); }`),
      made(2, [tie("simple")], (body) => `mutex.lock(); try { ${body} } finally { mutex.unlock(); }`),
    ),
  })).block;
}

/** Every call takes a step, since the explorer gives one that takes none a moment of its own. */
const operation = (name, body) => `${name}(v: number): string {
  const { w, mutex } = this; let a = 0, b = 1; const box = { n: 2 }; const bump = () => (box.n = (box.n + 1) % 3);
  ${body}
  const last = Atomics.load(w, 1);
  return [a, b, box.n, this.field, this.#secret, kept, last].join(); }`;

const SCENARIOS = ["f | g ; | | look", "f | f ; | | look", "f g | g", "f f | f f", "f | f | g", "f | f | f"];

/** `Atomics.spin(w, i)` waits until the word is not 0. */
export function programs(traits) {
  return fc
    .record({ f: statements(traits), g: statements(traits), scenario: fc.constantFrom(...SCENARIOS) })
    .map(({ f, g, scenario }) => ({
      scenario,
      source: `import { Condition, loadLinked, Mutex, NodePool, Semaphore, sharedInts, storeConditional, threadId } from "sync";
let kept = 0;
export default class {
w = sharedInts(2); mutex = new Mutex(); condition = new Condition(); semaphore = new Semaphore(1); pool = new NodePool(2);
field = 0; #secret = 0; laps = 0;
${operation("f", f)}
${operation("g", g)}
look(): number { return Atomics.load(this.w, 0); }
}`,
    }));
}

/** Spells out `Atomics.spin` and `Atomics.repeat`, which only the naive search has. */
export const withLoops = (source, lap = "") =>
  source
    .replace(/Atomics\.spin(\(w, \d\));/g, `while (Atomics.load$1 === 0) { ${lap} }`)
    .replace(/Atomics\.repeat\(\(\) => ([^;]*)\);/g, "while ($1) {}");
