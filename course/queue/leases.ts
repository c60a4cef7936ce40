// The states of a job in the database. Claiming a job takes a short lease, which is renewed for as long as grading
// lasts. If the process dies, the lease runs out and the job returns to the queue. Only the holder of the newest lease
// can store a report.
//
// Two columns of a job need explaining. `attempts` counts its leases, and so identifies the newest. It has nothing to do
// with a student's attempts. `availableAt` is when the job may next be claimed. For a waiting job that gives its place in
// the queue, for a running one it is the end of the lease, and for a job that has been set aside it is null.

import type { CheckResult, Report } from "../../graders/report/report";
import { database } from "../database/connection";
import type { Prisma } from "../database/generated/client";
import { log } from "../runtime/log";
import { markOutdone } from "../submissions/outdone";
import { sharesOf } from "../submissions/reports";

export const LEASE_MS = 6000;
const MAX_FAULTS = 4;
const after = (milliseconds: number): Date => new Date(Date.now() + milliseconds);

export const JOB_FIELDS = {
  submissionId: true,
  attempts: true,
  faults: true,
  regradeId: true,
  availableAt: true,
  submission: { select: { userId: true } },
} satisfies Prisma.JobSelect;

export type Job = Prisma.JobGetPayload<{ select: typeof JOB_FIELDS }>;

/** The fields of a job that no process is grading. */
export const IDLE = { startedAt: null, progress: null };

const leaseOf = ({ submissionId, attempts, regradeId }: Job): Pick<Job, "submissionId" | "attempts" | "regradeId"> => ({
  submissionId,
  attempts,
  regradeId,
});

/** Takes the lease on a job. Gives undefined if another process took it first. */
export async function claim(job: Job): Promise<Job | undefined> {
  const { count } = await database().job.updateMany({
    where: { ...leaseOf(job), startedAt: null },
    data: { attempts: { increment: 1 }, availableAt: after(LEASE_MS), startedAt: new Date(), progress: "[]" },
  });
  return count > 0 ? { ...job, attempts: job.attempts + 1 } : undefined;
}

/** Extends the lease, and stores the checks that have finished so far. */
export async function renew(job: Job, finished: CheckResult[]): Promise<void> {
  await database().job.updateMany({
    where: { ...leaseOf(job), startedAt: { not: null } },
    data: { availableAt: after(LEASE_MS), progress: JSON.stringify(finished) },
  });
}

/** Returns a job to its old place in the queue, without counting a fault. */
export async function requeue(job: Job): Promise<void> {
  await database().job.updateMany({ where: leaseOf(job), data: { ...IDLE, availableAt: job.availableAt } });
}

/**
 * Counts a fault, and returns the job to the queue after a delay. After too many faults the job is set aside for staff.
 */
export async function fail(job: Job, lastFault: string | undefined, where?: Prisma.JobWhereInput): Promise<void> {
  const faults = job.faults + 1;
  const availableAt = faults < MAX_FAULTS ? after(250 * 3 ** job.faults) : null;
  const { count } = await database().job.updateMany({
    where: { ...leaseOf(job), startedAt: { not: null }, ...where },
    data: { ...IDLE, faults, availableAt, lastFault },
  });
  if (count === 0) return;
  const about = { submission: job.submissionId, faults, cause: lastFault };
  if (availableAt) log.warn(about, "The grader failed on a submission, and will try again.");
  else log.error(about, "A submission was set aside.");
}

/**
 * Handles a job whose lease has run out. That counts as a fault, because the submission may be what killed the process.
 */
export function expire(job: Job): Promise<void> {
  return fail(job, "The process that was grading it stopped.", { availableAt: { lt: new Date() } });
}

/** Stores the report and the score, and deletes the job. Does nothing if the lease has passed to another process. */
export function complete(job: Job, versionId: string, report: Report, seconds: number): Promise<void> {
  const { submissionId, regradeId } = job;
  return database().$transaction(async (tx) => {
    if ((await tx.job.deleteMany({ where: leaseOf(job) })).count === 0) return;
    const data = { submissionId, regradeId, versionId, seconds, json: JSON.stringify(report) };
    await tx.report.create({ data, select: { id: true } });
    if (regradeId) return;
    const shares = sharesOf(report);
    const select = { userId: true, problemId: true, createdAt: true, scored: true };
    const submission = await tx.submission.update({ where: { id: submissionId }, data: shares, select });
    if (submission.scored) await markOutdone(tx, submission, shares);
  });
}
