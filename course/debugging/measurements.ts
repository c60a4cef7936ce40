// Throughput of correct submissions. A measurement wants every core, so it runs only while nobody waits for a grade.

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
import { readSubmission } from "../submissions/read";
import { debugTargetOf } from "./debugger";
import { withinLimits } from "./limits";

interface Measured extends Measurement {
  submissionId: string;
  /** The problem's title and the size. */
  label: string;
}

export interface BenchmarkView {
  sizeName: string;
  sizes: number[];
  /** Whether it passes every check that the viewer can see. */
  isCorrect: boolean;
  /** All of its author's in the course, so that one problem can be set beside another. */
  measured: Measured[];
}

/** None if the problem has no benchmark. */
export async function benchmarkOf(user: User, id: string): Promise<BenchmarkView | undefined> {
  const { userId, problem, terms } = await openSubmission(user, id, "work");
  const db = database();
  const { versionId } = await db.submission.findUniqueOrThrow({ where: { id }, select: { versionId: true } });
  const { sizes, sizeName = "size" } = (await storedVersion(versionId)).info;
  if (!sizes) return undefined;
  const { status, checks } = await readSubmission(user, id);
  // Staff get no work that they could tie to a hidden name.
  const isNamed = userId === user.id ? {} : { assignment: { anonymous: false } };
  const submission =
    terms?.anonymous && userId !== user.id
      ? { id }
      : { OR: [{ id }, { userId, problem: { courseId: problem.courseId, ...isNamed } }] };
  const rows = await db.measurement.findMany({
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
    isCorrect: status === "graded" && checks.every((check) => check.status === "passed"),
    measured: await Promise.all(measured),
  };
}

const GRADING_FIRST = "Submissions are being graded, and they come first. Try again in a moment.";
let isMeasuring = false;

export async function measureSubmission(user: User, id: string, size: number): Promise<void> {
  const benchmark = await benchmarkOf(user, id);
  if (!benchmark) throw notFound();
  if (!benchmark.sizes.includes(size))
    throw new Refusal(`The ${benchmark.sizeName} must be one of ${benchmark.sizes.join(", ")}.`);
  if (!benchmark.isCorrect) throw new Refusal("Only code that passes its checks can be measured.");
  const { folder, source } = await debugTargetOf(user, id);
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
        measureThroughput(sandboxes(), folder, [source, referenceOf(folder)], size, interruption.signal),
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
