// What a sandbox process writes to its standard output, one JSON message a line.
import { errorKind } from "../report/error-kind";

export type Limit = "time" | "memory";

/** Any number of replies come before the `done`, `limit` or `fault` that ends a request. */
export type Message<Reply> =
  { reply: Reply } | { done: true; peakBytes?: number } | { limit: Limit } | { fault: string };

/** The work used more time or memory than it may. Any other error from a sandbox is a fault of the grader. */
export class LimitReached extends errorKind("LimitReached") {
  constructor(readonly limit: Limit) {
    super(`The sandbox reached its ${limit} limit.`);
  }
}
