import { caller } from "./caller";
import type { SharedSpecification } from "./specification";

/**
 * The specification of a counter with `increment` and `read`. A `read` may miss up to `slack(size)` of each thread's
 * latest increments. By default there is no slack, and the counter is exact.
 */
export function counter(
  slack: (size: number) => number = () => 0,
): SharedSpecification<{ slack: number; total: number; unseen: number[] }> {
  return {
    initial: (size) => ({ slack: slack(size), total: 0, unseen: Array(8).fill(0) }),
    operations: {
      increment: {
        apply: ({ slack: most, total, unseen }) => [
          {
            state: {
              slack: most,
              total: total + 1,
              unseen: unseen.map((own, thread) => Math.min(most, own + Number(thread === caller()))),
            },
          },
        ],
      },
      read: {
        role: "reader",
        apply: (state) =>
          Array.from({ length: 1 + state.unseen.reduce((sum, own) => sum + own) }, (_, lag) => ({
            state,
            result: state.total - lag,
          })),
      },
    },
    usage: {},
  };
}
