// Measures the throughput of correct submissions. A measurement needs every core, so it runs only while nobody is
// waiting for a grade.

import { referenceOf } from "../../graders/problem/files";
import { measureThroughput } from "../../graders/services/measure";
import type { Measurement } from "../../graders/stress/measure";
import { notFound, type User } from "../access/authorize";
import { database } from "../database/connection";
import { storedVersion } from "../problems/stored";
import { Refusal } from "../refusal";
import { siteEvents } from "../runtime/events";
import { sandboxes } from "../runtime/sandboxes";
import { openSubmission } from "../submissions/open";
import type { Submission } from "../submissions/read";
import { detailsOf } from "../submissions/read";
import { withinLimits } from "./limits";

interface Measured extends Measurement {
  submissionId: string;
  /** The problem's title and the size. */
  label: string;
}

export interface BenchmarkView {
  sizeName: string;
  sizes: number[];
  /** Whether the submission passes every check that the viewer can see. */
  isCorrect: boolean;
  /** The author's measurements throughout the course, so that problems can be compared. */
  measured: Measured[];
}

const passesChecks = ({ status, checks }: Submission): boolean =>
  status === "graded" && checks.every((check) => check.status === "passed");

/** Gives what the throughput page shows, or undefined if the problem has no benchmark. */
export async function benchmarkOf(user: User, id: string): Promise<BenchmarkView | undefined> {
  const opened = await openSubmission(user, id, "work");
  const { userId, problem, terms, versionId } = opened;
  const { sizes, sizeName = "size" } = (await storedVersion(versionId)).info;
  if (!sizes) return undefined;

  // Staff must not see anonymous work beside named work, since that would reveal its author.
  const isNamed = userId === user.id ? {} : { assignment: { anonymous: false } };
  const submission =
    terms?.anonymous && userId !== user.id
      ? { id }
      : { OR: [{ id }, { userId, problem: { courseId: problem.courseId, ...isNamed } }] };
  const rows = await database().measurement.findMany({
    where: { submission },
    include: { submission: { select: { versionId: true } } },
    orderBy: [{ submissionId: "desc" }, { size: "asc" }],
    take: 40,
  });
  const measured = rows.map(async ({ submissionId, size, json, submission: own }): Promise<Measured> => {
    const { info } = await storedVersion(own.versionId);
    return {
      ...JSON.parse(json),
      submissionId,
      label: Number(info.sizes?.length) > 1 ? `${info.title}, ${info.sizeName} ${size}` : info.title,
    };
  });
  return {
    sizeName,
    sizes,
    isCorrect: passesChecks(await detailsOf(opened)),
    measured: await Promise.all(measured),
  };
}

const GRADING_FIRST = "Submissions are being graded, and they come first. Try again in a moment.";
let isMeasuring = false;

export async function measureSubmission(user: User, id: string, size: number): Promise<void> {
  const opened = await openSubmission(user, id, "work");
  const { folder, info } = await storedVersion(opened.versionId);
  const { sizes, sizeName = "size" } = info;
  if (!sizes) throw notFound();
  if (!sizes.includes(size)) throw new Refusal(`The ${sizeName} must be one of ${sizes.join(", ")}.`);
  const submission = await detailsOf(opened);
  if (!passesChecks(submission)) throw new Refusal("Only code that passes its checks can be measured.");
  if (isMeasuring)
    throw new Refusal("Someone else is measuring, and two at once would spoil both. Try again in a few seconds.", 429);
  isMeasuring = true;
  const [db, events] = [database(), siteEvents()];
  const interruption = new AbortController();
  const isQueued = async (): Promise<boolean> => (await db.job.count({ where: { availableAt: { not: null } } })) > 0;
  const check = (): void =>
    void isQueued().then(
      (is) => is && interruption.abort(),
      () => interruption.abort(),
    );
  events.on("queued", check);
  try {
    if (await isQueued()) throw new Refusal(GRADING_FIRST, 503);
    const json = JSON.stringify(
      await withinLimits(user, () =>
        measureThroughput(sandboxes(), folder, [submission.source, referenceOf(folder)], size, interruption.signal),
      ),
    );
    const key = { submissionId: id, size };
    await db.measurement.upsert({ where: { submissionId_size: key }, create: { ...key, json }, update: { json } });
  } catch (error) {
    throw interruption.signal.aborted ? new Refusal(GRADING_FIRST, 503) : error;
  } finally {
    events.off("queued", check);
    isMeasuring = false;
  }
}
