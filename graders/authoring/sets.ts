import type { SharedSpecification } from "./specification";
import { type Argument, poolHasRoom } from "./usage";

const ANY_KEY: { args: Argument[] } = { args: [{ is: "key", least: -(2 ** 31), most: 2 ** 31 - 1 }] };

/** A set of integers with `insert`, `remove` and `contains`. The first two return whether they changed the set. */
export const integerSet: SharedSpecification<number[]> = {
  initial: () => [],
  items: (keys) => keys.length,
  operations: {
    insert: {
      apply(keys, key) {
        if (keys.includes(key)) return [{ state: keys, result: false }];
        return [{ state: keys.toSpliced(keys.findLastIndex((other) => other < key) + 1, 0, key), result: true }];
      },
    },
    remove: { apply: (keys, key) => [{ state: keys.filter((other) => other !== key), result: keys.includes(key) }] },
    contains: { role: "reader", apply: (keys, key) => [{ state: keys, result: keys.includes(key) }] },
  },
  usage: {
    sizes: [2, 300],
    mixSizes: [7],
    calls: { insert: { ...ANY_KEY, when: poolHasRoom }, remove: ANY_KEY, contains: ANY_KEY },
  },
};
