import fc from "fast-check";
import { expect, test } from "vitest";
import { PairMap } from "../../graders/collections/pair-map";

test("a PairMap gives back what was added, and nothing else, as it grows", () => {
  const number = (min) => fc.oneof(fc.integer({ min, max: 6 }), fc.integer({ min, max: 2 ** 30 }));
  const entries = fc.array(fc.tuple(number(0), number(-3), fc.integer()), { maxLength: 300, size: "max" });
  const property = fc.property(entries, (list) => {
    const [map, expected] = [new PairMap(), new Map()];
    for (const [first, second, value] of [...list, ...list]) {
      const key = `${first} ${second}`;
      expect(map.get(first, second)).toBe(expected.get(key));
      if (!expected.has(key)) expected.set(key, map.add(first, second, value));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});
