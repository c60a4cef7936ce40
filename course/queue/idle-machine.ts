// Lends the whole machine to one piece of work at a time, in the order of asking, and only while nobody is waiting for
// a grade. A submission that arrives interrupts the work, which then starts again.
import { setTimeout as sleep } from "node:timers/promises";
import { database } from "../database/connection";
import { Refusal } from "../refusal";
import { siteEvents } from "../runtime/events";
import { ProcessWide } from "../runtime/process-wide";

/** What a piece of work is doing. `ahead` counts those that come before it. */
export type Turn = { is: "behind"; ahead: number } | { is: "after-grading" } | { is: "running" };

export interface Waiter {
  /** Gives up the place in the line, and stops the work if it has begun. */
  signal?: AbortSignal;
  onTurn?: (turn: Turn) => void;
}

/** No event says that the queue is empty, since its jobs may end in other processes. So the first in line asks. */
const POLL_MS = 250;
const MAX_PER_USER = 3;

const lines = new ProcessWide<{ owner: string }[]>("idle-machine");

export const isGrading = async (): Promise<boolean> =>
  (await database().job.findFirst({ where: { availableAt: { not: null } }, select: { submissionId: true } })) !== null;

/** Gives the work's result, or undefined if grading kept it from starting or from finishing. */
async function attempt<T>(
  work: (signal: AbortSignal) => Promise<T>,
  { signal, onTurn }: Waiter,
): Promise<{ result: T } | undefined> {
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  const check = (): void => void isGrading().then((is) => is && interrupt(), interrupt);
  siteEvents().on("queued", check);
  signal?.addEventListener("abort", interrupt);
  try {
    if ((await isGrading()) || interruption.signal.aborted) return undefined;
    onTurn?.({ is: "running" });
    return { result: await work(interruption.signal) };
  } catch (error) {
    if (interruption.signal.aborted) return undefined;
    throw error;
  } finally {
    siteEvents().off("queued", check);
    signal?.removeEventListener("abort", interrupt);
  }
}

/** `work` must reject soon after its signal aborts. */
export async function whenIdle<T>(
  owner: string,
  work: (signal: AbortSignal) => Promise<T>,
  waiter: Waiter,
): Promise<T> {
  const line = lines.find() ?? [];
  lines.set(line);
  if (line.filter((other) => other.owner === owner).length >= MAX_PER_USER)
    throw new Refusal(`You have ${MAX_PER_USER} measurements waiting. Start this one when one of them is done.`, 429);
  const place = { owner };
  line.push(place);
  try {
    while (!waiter.signal?.aborted) {
      const ahead = line.indexOf(place);
      const done = ahead === 0 && (await attempt(work, waiter));
      if (done) return done.result;
      waiter.onTurn?.(ahead === 0 ? { is: "after-grading" } : { is: "behind", ahead });
      await sleep(POLL_MS);
    }
    throw new Refusal("The measurement was cancelled.", 409);
  } finally {
    line.splice(line.indexOf(place), 1);
  }
}
