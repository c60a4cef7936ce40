import { sharedAddress } from "./arrays/atomics";
import { sharedInts } from "./arrays/shared-array";
import { LOAD_LINKED, STORE_CONDITIONAL } from "./arrays/word";
import { Condition } from "./condition";
import { current } from "./machine";
import { Mutex } from "./mutex";
import { NodePool } from "./node-pool";
import { Semaphore } from "./semaphore";

/** What `import ... from "sync"` gets. Its declaration is in `compile/declarations`. */
export const syncModule = {
  __esModule: true,
  sharedInts,
  Mutex,
  Condition,
  Semaphore,
  NodePool,
  threadId: (): number => current.machine.thread,
  yieldThread: (): void => current.machine.yield(),
  assert(condition: unknown, message?: string): void {
    if (!condition)
      current.machine.fail("exception", message ? `Assertion failed: ${message}` : "An assertion failed.");
  },
  loadLinked: (array: Int32Array, index: number): number =>
    current.machine.step(LOAD_LINKED, sharedAddress(array, index, "loadLinked"), 0, 0) as number,
  storeConditional: (array: Int32Array, index: number, value: number): boolean =>
    current.machine.step(STORE_CONDITIONAL, sharedAddress(array, index, "storeConditional"), value | 0, 0) === 1,
};

/**
 * The module that a problem's driver gets. Its assertions judge the submission, so a failed one is reported as a wrong
 * result and not as an exception.
 */
export const driverModule = {
  ...syncModule,
  assert(condition: unknown, message = "The problem's own check failed."): void {
    if (!condition) current.machine.fail("wrong-result", message);
  },
};
