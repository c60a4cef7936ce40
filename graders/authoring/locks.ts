// The specification, driver, scenarios and workloads that problems about locks share.
import type { Workload } from "./declaration";
import type { Driver } from "./driver";
import { sized, spelt } from "./scenarios";
import type { SharedSpecification } from "./specification";

/** The specification of a lock with `lock` and `unlock`. `lock` waits while the lock is held. */
export const exclusiveLock: SharedSpecification<boolean> = {
  initial: () => false,
  describe: () => "another thread held the lock",
  operations: {
    lock: { apply: (held) => (held ? [] : [{ state: true }]) },
    unlock: { ends: "lock", apply: () => [{ state: false }] },
  },
  usage: {},
};

/**
 * A driver that uses plain memory between `lock` and `unlock`. Only the student's lock protects that memory, so a lock
 * that lets two threads in shows up as a failed assertion or a data race.
 */
export const criticalSection: Driver<{ lock(): void; unlock(): void }> = (lock, { sharedInts, assert }) => {
  const inside = sharedInts(1);
  return {
    lock() {
      lock.lock();
      assert(inside[0] === 0, "lock() returned while another thread was in its critical section.");
      inside[0] = 1;
    },
    unlock() {
      inside[0] = 0;
      lock.unlock();
    },
  };
};

const calls = spelt({ l: "lock", u: "unlock" });

/**
 * Scenarios for a lock in which one thread runs at a time. Those with two threads end with a call of `lock` while the
 * lock is held for good, and that call must not return.
 */
export const lockInTurns = [...sized(1, calls("lulu")), ...sized(2, calls("l;|l"), calls("lu;|lu;lu;|l;l"))];

/** Scenarios in which two to four threads compete for a lock. */
export const lockTogether = [
  ...sized(2, calls("lu|lu"), calls("lulu|lu"), calls("lululu|lululu")),
  ...sized(3, calls("l;|l|l"), calls("lu|lu|lu"), calls("lulu|lulu|lu")),
  ...sized(4, calls("lu|lu|lu|lu")),
];

/** Workloads in which real threads compete for a lock. */
export const lockWorkloads: Workload[] = [
  {
    kind: "rounds",
    size: 4,
    scenario: calls("lululu|lululu|lululu|lululu"),
    rounds: 30,
    pauses: true,
    milliseconds: 150,
  },
  { kind: "laps", size: 6, scenario: calls("lu|lu|lu|lu|lu|lu"), laps: 500, pauses: true, milliseconds: 200 },
  { kind: "laps", size: 2, scenario: calls("lu|lu"), laps: 40_000, pauses: false, milliseconds: 2000 },
];
