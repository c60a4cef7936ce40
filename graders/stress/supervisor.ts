// Watches one workload from outside, ends it when its time is up, and tells stuck threads from slow ones.
import { setTimeout as sleep } from "node:timers/promises";
import { regionIndex } from "../sync/step";
import type { Deadline } from "./deadline";
import { ARRIVALS, AT_BARRIER, asleepOn, effortOf, finishedOf, lineOf, type Plan, progressOf, STOP } from "./plan";

export interface Stuck {
  thread: number;
  line: number;
  asleep: boolean;
}

/**
 * Being stuck is measured in work and not in time. An epoch ends when every thread that is awake has done this much
 * work while nothing changed, so a thread that is merely waiting for a core keeps the epoch from ending.
 */
const EFFORT_PER_EPOCH = 100;
/** The threads count as stuck after this many epochs in a row. */
const EPOCHS = 40;
/** How long past its time a workload may go on while it looks stuck, so that this can be proven. */
const GRACE_MS = 3000;

export interface Ending {
  /** The unfinished threads, if none of them can go on. */
  stuck: Stuck[] | undefined;
  /** Whether the time ran out while there were still calls to make. */
  isCutShort: boolean;
}

export async function supervise(
  plan: Plan,
  control: Int32Array,
  arrays: Int32Array[],
  deadline: Deadline,
): Promise<Ending> {
  const read = (word: number): number => Atomics.load(control, word);
  const threads = [...plan.calls.keys()];
  const running = (): number[] => threads.filter((thread) => !read(finishedOf(thread)));
  const wake = (thread: number): number => {
    const address = read(asleepOn(thread));
    if (address === 0) return 0;
    if (address === AT_BARRIER) return Atomics.notify(control, ARRIVALS);
    const index = regionIndex(plan.regions, address);
    return Atomics.notify(arrays[index] as Int32Array, address - (plan.regions[index]?.base ?? 0));
  };
  const efforts = (): number[] => threads.map((thread) => read(effortOf(thread)));
  const contents = (): number =>
    arrays.reduce((hash, words) => words.reduce((mixed, word) => (Math.imul(mixed, 31) + word) | 0, hash), 0);

  // Every few milliseconds the loop samples the threads' progress, and also a hash of shared memory if that progress
  // has stood still. Any change starts the count of epochs again.
  let [progress, seen, before, epochs] = ["", "", efforts(), 0];
  const hasTime = (): boolean => !deadline.hasPassed(epochs > 0 ? GRACE_MS : 0);
  while (running().length > 0 && !read(STOP) && hasTime() && epochs < EPOCHS) {
    await sleep(4);
    const earlier = progress;
    progress = threads.map((thread) => [read(progressOf(thread)), read(asleepOn(thread))]).join();
    const now = progress === earlier ? `${progress}/${contents()}` : progress;
    const worked = (thread: number): boolean => read(effortOf(thread)) - (before[thread] as number) >= EFFORT_PER_EPOCH;
    if (now !== seen) [seen, before, epochs] = [now, efforts(), 0];
    else if (running().every((thread) => read(asleepOn(thread)) || worked(thread)))
      [before, epochs] = [efforts(), epochs + 1];
  }

  const stuck = running().map((thread) => ({
    thread,
    line: read(lineOf(thread)),
    asleep: read(asleepOn(thread)) !== 0,
  }));
  const isCutShort = Atomics.exchange(control, STOP, 1) === 0 && stuck.length > 0 && epochs < EPOCHS;
  // Waking the sleepers shows whether they really slept. A thread that had been woken already, and has had no core
  // since, only looks asleep and is not counted here.
  const woken = stuck.reduce((sum, { thread }) => sum + wake(thread), 0);
  while (running().length > 0) {
    await sleep(1);
    running().forEach(wake);
  }
  const proven = epochs === EPOCHS && stuck.length > 0 && woken === stuck.filter(({ asleep }) => asleep).length;
  return { stuck: proven ? stuck : undefined, isCutShort };
}
