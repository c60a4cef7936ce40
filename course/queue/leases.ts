// A job's life in the database. A claim is a short lease that is renewed while grading lasts, so the job of a process
// that died comes back by itself. A report is stored only by the holder of the newest lease.

import type { CheckResult, Report } from "../../graders/report/report";
import { database } from "../database/connection";
import type { Prisma } from "../database/generated/client";
import { log } from "../runtime/log";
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

/** What a job that no grader has is set to. */
export const IDLE = { startedAt: null, progress: null };

const leaseOf = ({ submissionId, attempts, regradeId }: Job): Pick<Job, "submissionId" | "attempts" | "regradeId"> => ({
  submissionId,
  attempts,
  regradeId,
});

/** Gives nothing if another process was quicker. */
export async function claim(job: Job): Promise<Job | undefined> {
  const { count } = await database().job.updateMany({
    where: { ...leaseOf(job), startedAt: null },
    data: { attempts: { increment: 1 }, availableAt: after(LEASE_MS), startedAt: new Date(), progress: "[]" },
  });
  return count > 0 ? { ...job, attempts: job.attempts + 1 } : undefined;
}

export async function renew(job: Job, finished: CheckResult[]): Promise<void> {
  await database().job.updateMany({
    where: { ...leaseOf(job), startedAt: { not: null } },
    data: { availableAt: after(LEASE_MS), progress: JSON.stringify(finished) },
  });
}

/** Puts it back at no cost, in the place that it had. */
export async function requeue(job: Job): Promise<void> {
  await database().job.updateMany({ where: leaseOf(job), data: { ...IDLE, availableAt: job.availableAt } });
}

/** Puts it back for a little later, or sets it aside. */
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

/** The submission may be what killed its grader, so this counts against it. */
export function expire(job: Job): Promise<void> {
  return fail(job, "The process that was grading it stopped.", { availableAt: { lt: new Date() } });
}

export function complete(job: Job, versionId: string, report: Report, seconds: number): Promise<void> {
  const { submissionId, regradeId } = job;
  return database().$transaction(async (tx) => {
    if ((await tx.job.deleteMany({ where: leaseOf(job) })).count === 0) return;
    const data = { submissionId, regradeId, versionId, seconds, json: JSON.stringify(report) };
    await tx.report.create({ data, select: { id: true } });
    if (!regradeId) await tx.submission.updateMany({ where: { id: submissionId }, data: sharesOf(report) });
  });
}
