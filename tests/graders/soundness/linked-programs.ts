// Small random stacks of pool nodes, right and wrong, on which nodes and items can be renamed and freed nodes forgotten.
// Some tell nodes or items apart, or read freed nodes, so that those reductions have to be given up.
import fc from "fast-check";

export const [NODES, WORDS] = [4, 12];

/** Mostly the first choice. */
const usually = (first, ...others) =>
  fc.oneof({ weight: 5 * others.length, arbitrary: fc.constant(first) }, ...others.map((one) => fc.constant(one)));

/** Where a node's two words are. Word 0 is the top of the stack, and word 1 is spare. */
const LAYOUTS = [
  { next: (node) => `1 + ${node}`, value: (node) => `5 + ${node}` },
  { next: (node) => `2 * ${node}`, value: (node) => `2 * ${node} + 1` },
];
/** How the top's word points to a node, given what it held before. */
const POINTERS = [
  { to: (node) => node, nodeOf: (word) => word },
  { to: (node) => `(${node} << 1 | 1)`, nodeOf: (word) => `(${word} >> 1)` },
  { to: (node, old) => `((${old} & ~7) + 8 | ${node})`, nodeOf: (word) => `(${word} & 7)` },
];

const choices = fc.record({
  layout: fc.constantFrom(...LAYOUTS),
  pointer: fc.constantFrom(...POINTERS),
  guard: fc.constantFrom("lock", "lock", "swap", "swap", "link"),
  isAtomic: fc.boolean(),
  pushLocks: usually(true, false),
  writesValueLate: usually(false, true),
  readsValueLate: usually(false, true),
  frees: usually("this.pool.free(node);", "", "if (next) this.pool.free(node);"),
  whenEmpty: usually("mutex.unlock();", ""),
  quirk: usually(
    "",
    "if (node === 3) throw new Error();",
    "if (node === 2) Atomics.add(w, 1, 1);",
    "if (v === 8 && Atomics.load(w, 0)) v = 7;",
    "if (threadId() === 1 && node > 1) w[1] = 1;",
    "if (mutex.tryLock()) mutex.unlock(); else Atomics.add(w, 1, 1);",
    "if (Atomics.add(w, 1, v) > 14) throw new Error();",
  ),
});

function sourceOf({ layout, pointer, guard, isAtomic, quirk, frees, ...bugs }) {
  const read = (at) => (isAtomic ? `Atomics.load(w, ${at})` : `w[${at}]`);
  const write = (at, value) => (isAtomic ? `Atomics.store(w, ${at}, ${value});` : `w[${at}] = ${value};`);
  const top = { lock: read(0), swap: "Atomics.load(w, 0)", link: "loadLinked(w, 0)" }[guard];
  const replaceTop = (node) =>
    ({
      lock: write(0, pointer.to(node, "top")),
      swap: `if (Atomics.compareExchange(w, 0, top, ${pointer.to(node, "top")}) !== top) continue;`,
      link: `if (!storeConditional(w, 0, ${pointer.to(node, "top")})) continue;`,
    })[guard];
  const ifLocked = (text, does = true) => (guard === "lock" && does ? text : "");
  const [writeValue, readValue] = [write(layout.value("node"), "v"), `const v = ${read(layout.value("node"))};`];
  return `import { loadLinked, Mutex, NodePool, sharedInts, storeConditional, threadId } from "sync";
export default class {
w = sharedInts(${WORDS}); mutex = new Mutex(); pool = new NodePool(${NODES});
push(v: number): void {
  const { w, mutex } = this; const node = this.pool.alloc();
  ${quirk} ${bugs.writesValueLate ? "" : writeValue}
  for (;;) {
    ${ifLocked("mutex.lock();", bugs.pushLocks)}
    const top = ${top}; ${write(layout.next("node"), pointer.nodeOf("top"))} ${replaceTop("node")}
    ${ifLocked("mutex.unlock();", bugs.pushLocks)} ${bugs.writesValueLate ? writeValue : ""}
    return;
  } }
pop(): number | undefined {
  const { w, mutex } = this;
  for (;;) {
    ${ifLocked("mutex.lock();")}
    const top = ${top}; const node = ${pointer.nodeOf("top")};
    if (node === 0) { ${ifLocked(bugs.whenEmpty)} return undefined; }
    const next = ${read(layout.next("node"))}; ${replaceTop("next")}
    ${ifLocked("mutex.unlock();")} ${bugs.readsValueLate ? frees + readValue : readValue + frees}
    return v;
  } }
}`;
}

export const linkedPrograms = choices.map(sourceOf);
