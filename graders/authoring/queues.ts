// The specifications and scenarios that problems about queues share.
import { sized, spelt } from "./scenarios";
import type { SharedSpecification } from "./specification";
import { poolHasRoom } from "./usage";

/** The same as `[...items, value]`, which copies a long array twice. */
const appended = (items: number[], value: number): number[] => items.toSpliced(items.length, 0, value);

/** A first-in, first-out queue with a capacity. `enqueue` waits while it is full, and `dequeue` while it is empty. */
export const boundedQueue: SharedSpecification<{ capacity: number; items: number[] }> = {
  initial: (capacity) => ({ capacity, items: [] }),
  items: ({ items }) => items.length,
  describe: ({ items }) => `the queue was ${items.length === 0 ? "empty" : "full"}`,
  operations: {
    enqueue: {
      role: "producer",
      apply: ({ capacity, items }, value) =>
        items.length < capacity ? [{ state: { capacity, items: appended(items, value) } }] : [],
    },
    dequeue: {
      role: "consumer",
      apply: ({ capacity, items }) =>
        items.length > 0 ? [{ state: { capacity, items: items.slice(1) }, result: items[0] }] : [],
    },
  },
  usage: { sizes: [1, 4093] },
};

/** A first-in, first-out queue in which no call waits. `dequeue` returns `undefined` when the queue is empty. */
export const unboundedQueue: SharedSpecification<number[]> = {
  initial: () => [],
  items: (items) => items.length,
  operations: {
    enqueue: { role: "enqueuer", apply: (items, value) => [{ state: appended(items, value) }] },
    dequeue: { role: "dequeuer", apply: (items) => [{ state: items.slice(1), result: items[0] }] },
  },
  usage: { sizes: [2, 4095], mixSizes: [5], calls: { enqueue: { when: poolHasRoom } } },
};

const calls = spelt({ e: "enqueue", d: "dequeue" });

/**
 * Scenarios for a queue that takes its nodes from a pool. Thread 0 enqueues and thread 1 dequeues, never at the same
 * time. The items include values that a solution might wrongly use to mean "empty", such as 0 and -1.
 */
export const nodeQueueInTurns = [
  ...sized(2, calls("e;|d"), calls("|d;e;|dd")),
  ...sized(6, calls("eee;|dd;ee;|dddd")),
  ...sized(6, `enqueue(0) enqueue(-1) enqueue(-2147483648) enqueue(2147483647) enqueue(marker) ${calls(";|dddddd")}`),
];

/**
 * Scenarios without overlapping calls, for a bounded queue that any thread may use. Some end with a call that must wait
 * for ever.
 */
export const boundedQueueInTurns = [
  ...sized(1, calls("e;|d"), calls("d"), calls("e;|e")),
  ...sized(2, calls("ee;|dd;|e;d;ee;|e")),
  ...sized(3, calls("eee;|dd;|ee;ddd;|d")),
  ...sized(5, `enqueue(0) enqueue(-1) enqueue(-2147483648) enqueue(2147483647) enqueue(marker) ${calls(";|ddddd")}`),
];
