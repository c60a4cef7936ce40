// Steps on one word of an array: plain, atomic, and load-linked with store-conditional.
import { LINKED_THREADS, linkOf, type Memory, type Result, type Step, type StepKind, stepKind } from "../step";

const always = (): boolean => true;
const never = (): boolean => false;

function unlink(memory: Memory, thread: number): void {
  memory.set(linkOf(thread), 0);
  memory.set(LINKED_THREADS, memory.get(LINKED_THREADS) & ~(1 << thread));
}

/** Changes a word, and breaks the link of every thread whose last `loadLinked` was of that word. */
export function write(memory: Memory, address: number, value: number): void {
  memory.set(address, value);
  for (let linked = memory.get(LINKED_THREADS), thread = 0; linked !== 0; linked >>= 1, thread++) {
    if (memory.get(linkOf(thread)) === address) unlink(memory, thread);
  }
}

/** Works backwards from a result: it writes into `memory` what must have been there for the step to give `result`. */
export function inferMemory(memory: Memory, step: Step, result: Result): void {
  if (step.kind.access?.inferMemory) step.kind.access.inferMemory(memory, step, result);
  else memory.set(step.address, Number(result));
}

function reading(name: string, plain: boolean, real: StepKind["real"]): StepKind {
  return stepKind({
    name,
    spelling: plain ? `plain ${name}` : `Atomics.${name}`,
    access: { plain, writes: never },
    movesData: true,
    model: (memory, _, { address }) => memory.get(address),
    real,
    describe: ({ address }, result, names) => `${name} ${names.address(address)} -> ${result}`,
  });
}

function writing(name: string, plain: boolean, real: StepKind["real"]): StepKind {
  return stepKind({
    name,
    spelling: plain ? `plain ${name}` : `Atomics.${name}`,
    access: { plain, writes: always },
    movesData: true,
    model(memory, _, { address, a }) {
      write(memory, address, a);
      return 0;
    },
    real,
    describe: ({ address, a }, _, names) => `${name} ${names.address(address)} = ${a}`,
  });
}

export const READ = reading("read", true, (words, index) => words[index] as number);
export const LOAD = reading("load", false, (words, index) => Atomics.load(words, index));
export const WRITE = writing("write", true, (words, index, { a }) => {
  words[index] = a;
  return 0;
});
export const STORE = writing("store", false, (words, index, { a }) => Atomics.store(words, index, a));

type Update = "add" | "sub" | "and" | "or" | "xor" | "exchange";

function updating(name: Update, update: (old: number, operand: number) => number): StepKind {
  return stepKind({
    name,
    spelling: `Atomics.${name}`,
    cost: "read-modify-write",
    access: { plain: false, writes: always },
    movesData: name === "exchange",
    model(memory, _, { address, a }) {
      const old = memory.get(address);
      write(memory, address, update(old, a) | 0);
      return old;
    },
    real: (words, index, { a }) => Atomics[name](words, index, a),
    describe: ({ address, a }, old, names) =>
      `${name} ${names.address(address)}: ${old} to ${update(Number(old), a) | 0}`,
  });
}

const UPDATES: StepKind[] = [
  updating("add", (old, operand) => old + operand),
  updating("sub", (old, operand) => old - operand),
  updating("and", (old, operand) => old & operand),
  updating("or", (old, operand) => old | operand),
  updating("xor", (old, operand) => old ^ operand),
  updating("exchange", (_, operand) => operand),
];

export const COMPARE_EXCHANGE = stepKind({
  name: "compareExchange",
  spelling: "Atomics.compareExchange",
  cost: "read-modify-write",
  access: { plain: false, writes: (memory, _, { address, a }) => memory.get(address) === a },
  movesData: true,
  model(memory, _, { address, a, b }) {
    const old = memory.get(address);
    if (old === a) write(memory, address, b);
    return old;
  },
  real: (words, index, { a, b }) => Atomics.compareExchange(words, index, a, b),
  describe: ({ address, a, b }, old, names) =>
    `compareExchange ${names.address(address)}: ${old === a ? `${a} to ${b}` : `fails, holds ${old} not ${a}`}`,
});

/** The atomic reads and writes. Each kind is named after its function in `Atomics`. */
export const ATOMICS: StepKind[] = [LOAD, STORE, ...UPDATES, COMPARE_EXCHANGE];

export const LOAD_LINKED = stepKind({
  ...reading("loadLinked", false, undefined),
  model(memory, thread, { address }) {
    memory.set(linkOf(thread), address);
    memory.set(LINKED_THREADS, memory.get(LINKED_THREADS) | (1 << thread));
    return memory.get(address);
  },
});

const isLinked = (memory: Memory, thread: number, { address }: Step): boolean => memory.get(linkOf(thread)) === address;

export const STORE_CONDITIONAL = stepKind({
  name: "storeConditional",
  cost: "read-modify-write",
  access: { plain: false, writes: isLinked },
  movesData: true,
  model(memory, thread, step) {
    const linked = isLinked(memory, thread, step);
    unlink(memory, thread);
    if (linked) write(memory, step.address, step.a);
    return Number(linked);
  },
  describe: ({ address, a }, stored, names) =>
    `storeConditional ${names.address(address)} = ${a}${stored ? "" : ": fails"}`,
});
