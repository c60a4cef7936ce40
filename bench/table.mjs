import { availableParallelism } from "node:os";

/** Each case has a `name`, its `times` and perhaps a `target`. */
export function printTimes(title, cases) {
  console.log(`${title}, in ms, on ${availableParallelism()} cores`);
  console.table(
    cases.map(({ name, target, times }) => {
      const at = (share) => times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1];
      return { name, count: times.length, median: at(0.5), p95: at(0.95), worst: at(1), target };
    }),
  );
}
