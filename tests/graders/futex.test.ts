import { expect, test } from "vitest";
import { NOTIFY, WAIT, WAKE } from "../../graders/sync/futex";
import { BLOCKED, memoryOver } from "../../graders/sync/step";

test("sleepers on a word wake in the order in which they came, also after one has timed out", () => {
  const memory = memoryOver(new Map());
  const take = (kind, thread, a, b = -1) => kind.model(memory, thread, { kind, address: 40, a, b }, 0);
  const awake = () => [0, 1, 2, 3].filter((thread) => take(WAKE, thread, 0) !== BLOCKED);
  for (const thread of [2, 0, 3, 1]) take(WAIT, thread, 0);
  take(WAKE, 0, 1);
  expect(awake()).toEqual([0]);
  expect([take(NOTIFY, 4, 1), awake()]).toEqual([1, [0, 2]]);
  expect([take(NOTIFY, 4, 1), awake()]).toEqual([1, [0, 2, 3]]);
  expect([take(NOTIFY, 4, 5), awake()]).toEqual([1, [0, 1, 2, 3]]);
});
