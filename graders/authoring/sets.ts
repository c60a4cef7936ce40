import type { Specification } from "./specification";

/** `insert` and `remove` say whether they changed the set. */
export const integerSet: Specification<number[]> = {
  initial: () => [],
  items: (keys) => keys.length,
  operations: {
    insert: {
      apply: (keys, key) => [
        { state: [...new Set([...keys, key])].sort((a, b) => a - b), result: !keys.includes(key) },
      ],
    },
    remove: { apply: (keys, key) => [{ state: keys.filter((other) => other !== key), result: keys.includes(key) }] },
    contains: { role: "reader", apply: (keys, key) => [{ state: keys, result: keys.includes(key) }] },
  },
};
