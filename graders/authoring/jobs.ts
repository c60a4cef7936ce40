// Simulates the scheduling of jobs on one processor, a millisecond at a time. A policy keeps no state of its own: it
// ranks each job by what has happened to the job so far.
import type { Random } from "./random";

/** A job to schedule. Its times are whole milliseconds, and its length is at least 1. */
export interface Job {
  name: string;
  arrival: number;
  length: number;
}

/**
 * A job during the simulation. `ran` lists the milliseconds in which it has run, and `since` is the time at which it
 * arrived or last stopped running.
 */
type Progress<Own> = Own & { ran: number[]; since: number };

/** A finished job. It ran in the milliseconds listed in `ran`, first at `start`, and was done at `finish`. */
export type Run<Own extends Job = Job> = Own & { ran: number[]; start: number; finish: number };

/**
 * Gives a job its rank at the time `now`. `present` holds the jobs that have arrived and not finished, and the one with
 * the lowest rank runs for the next millisecond. Ranks are compared one number at a time. A tie goes to the earlier
 * arrival, and then to the job that is listed first.
 */
export type Policy<Own extends Job = Job> = (job: Progress<Own>, now: number, present: Progress<Own>[]) => number[];

const compareRanks = (a: number[], b: number[]): number =>
  a.map((part, index) => part - (b[index] ?? 0)).find(Boolean) ?? 0;

/** Runs the jobs to their end under the policy. The results are in the same order as `jobs`. */
export function runJobs<Own extends Job>(jobs: readonly Own[], policy: Policy<Own>): Run<Own>[] {
  const all = jobs.map((job): Progress<Own> => ({ ...job, ran: [], since: job.arrival }));
  const isUnfinished = ({ ran, length }: Progress<Own>): boolean => ran.length < length;
  for (let now = 0; all.some(isUnfinished); now++) {
    const present = all.filter((job) => job.arrival <= now && isUnfinished(job));
    const rankOf = (job: Progress<Own>): number[] => policy(job, now, present);
    const [chosen] = present.toSorted((a, b) => compareRanks(rankOf(a), rankOf(b)) || a.arrival - b.arrival);
    if (!chosen) continue;
    chosen.ran.push(now);
    chosen.since = now + 1;
  }
  return all.map((job) => ({ ...job, start: Math.min(...job.ran), finish: job.since }));
}

/** Makes `count` jobs called A, B and so on, none longer than `longest`. One arrives at 0, and the rest by `latest`. */
export function randomJobs(random: Random, limits: { count: number; latest: number; longest: number }): Job[] {
  const first = random.int(0, limits.count - 1);
  return Array.from({ length: limits.count }, (_, index) => ({
    name: String.fromCharCode("A".charCodeAt(0) + index),
    arrival: index === first ? 0 : random.int(0, limits.latest),
    length: random.int(1, limits.longest),
  }));
}
