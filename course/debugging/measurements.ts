// Measures the throughput of correct submissions. A measurement needs every core, so it runs only while nobody is
// waiting for a grade.

import { referenceOf } from "../../graders/problem/files";
import { ScenarioError } from "../../graders/scenario/scenario";
import { measureThroughput } from "../../graders/services/measure";
import type { Measurement } from "../../graders/stress/measure";
import { notFound, type User } from "../access/authorize";
import { database } from "../database/connection";
import { storedVersion } from "../problems/stored";
import { type Turn, type Waiter, whenIdle } from "../queue/idle-machine";
import { Refusal } from "../refusal";
import { sandboxes } from "../runtime/sandboxes";
import { openSubmission } from "../submissions/open";
import type { Submission } from "../submissions/read";
import { detailsOf } from "../submissions/read";

/** Its series are the submission's, the reference solution's and, for some problems, the starter's. */
interface Measured extends Measurement {
  submissionId: string;
  /** The problem's title and the size. */
  label: string;
}

export interface BenchmarkView {
  sizeName: string;
  sizes: number[];
  measuresStarter: boolean;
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
  const { sizes, sizeName = "size", measuresStarter = false } = (await storedVersion(versionId)).info;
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
    measuresStarter,
    isCorrect: passesChecks(await detailsOf(opened)),
    measured: await Promise.all(measured),
  };
}

/** A line of the stream with which a page follows a measurement. */
export type Progress = Turn | { is: "done" } | { is: "failed"; error: string };

/** Waits for its turn, measures, and stores the result. */
export type Measure = (waiter?: Waiter) => Promise<void>;

/** Refuses at once what cannot be measured, so that nobody waits in vain. */
export async function prepareMeasurement(user: User, id: string, size: number): Promise<Measure> {
  const opened = await openSubmission(user, id, "work");
  const { folder, info } = await storedVersion(opened.versionId);
  const { sizes, sizeName = "size", measuresStarter } = info;
  if (!sizes) throw notFound();
  if (!sizes.includes(size)) throw new Refusal(`The ${sizeName} must be one of ${sizes.join(", ")}.`);
  const submission = await detailsOf(opened);
  if (!passesChecks(submission)) throw new Refusal("Only code that passes its checks can be measured.");
  const starters = measuresStarter ? [folder.files["starter.ts"] ?? ""] : [];
  const sources = [submission.source, referenceOf(folder), ...starters];
  return async (waiter = {}) => {
    const measurement = await whenIdle(
      user.id,
      (signal) => measureThroughput(sandboxes(), folder, sources, size, signal),
      waiter,
    ).catch((error: unknown) => {
      throw error instanceof ScenarioError ? new Refusal(error.message) : error;
    });
    const [key, json] = [{ submissionId: id, size }, JSON.stringify(measurement)];
    await database().measurement.upsert({
      where: { submissionId_size: key },
      create: { ...key, json },
      update: { json },
    });
  };
}
