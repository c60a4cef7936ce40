// A real site on either back end, and sample courses on it.

import { randomUUID } from "node:crypto";
import { afterAll, expect, vi } from "vitest";
import { enrol } from "../../course/accounts/enrol";
import { setPolicy } from "../../course/assignments/policy";
import { policyForm } from "../../course/assignments/policy-form";
import { createCourse } from "../../course/courses/create";
import type { Connection } from "../../course/database/connection";
import { ownStanding } from "../../course/grades/standing";
import { openSite } from "../../course/open-site";
import { loadBank } from "../../course/problems/bank";
import { Dispatcher } from "../../course/queue/dispatcher";
import { LocalGraderPool } from "../../course/queue/local-pool";
import { RedisGraderPool } from "../../course/queue/redis/pool";
import { runWorker } from "../../course/queue/redis/worker";
import { setSandboxes } from "../../course/runtime/sandboxes";
import { scaffold } from "../../graders/problem/scaffold";
import { describeBundled } from "../../graders/services/describe";
import { gradeSubmission } from "../../graders/services/grade";
import { type BackEnd, newBackEnd } from "../../harness/back-end";
import { edited, sandboxes } from "../grading";

/** The site of the test file that is running. */
export let db: Connection["db"];
export let data: BackEnd["data"];
export let env: BackEnd["env"];

/** Gives the test file a new site, which lasts until its tests are over. */
export async function openTestSite() {
  const backEnd = await newBackEnd();
  ({ data, env } = backEnd);
  const site = await openSite(data, "http://127.0.0.1", env);
  setSandboxes(sandboxes);
  db = site.db;
  afterAll(() => site.close().then(backEnd.remove));
}

const plain = scaffold("flag");
/** The sample problem, with its checks passed through `change`, which is source text. Stress is left out for speed. */
export function flagWith(change = "(check) => check", id = "flag") {
  const definition = edited(plain.files["problem.ts"], "[10, 50, 25, 15]", "[10, 65, 25, 0]");
  return {
    id,
    files: {
      ...plain.files,
      "problem.ts": definition.replace(/\}\),\n\}\);/, () => `}).slice(0, 3).map(${change}),\n});`),
    },
  };
}
/** They earn 100, 10 and 0. */
export const [RIGHT, RACY, WRONG] = ["solutions/exchange.ts", "mutants/looks-then-writes.ts", "starter.ts"].map(
  (path) => plain.files[path],
);
export const stock = (...folders) => loadBank(folders, (fresh) => describeBundled(sandboxes, fresh));

export function account(name, more = {}) {
  const id = randomUUID();
  return db.user.create({ data: { id, name: `Sample ${name}`, email: `${name}.${id}@example.edu`, ...more } });
}

/** Grades with `grade`, behind a Redis and a worker if the back end has Redis. */
export async function poolOf(grade, concurrency, diagnose = async () => undefined) {
  const own = new LocalGraderPool({ grade, diagnose, close: async () => {} }, concurrency);
  if (!env.REDIS_URL) return own;
  const stop = new AbortController();
  let working = Promise.resolve();
  await new Promise((ready) => {
    working = runWorker(env.REDIS_URL, own, stop.signal, ready).catch(() => own.close());
  });
  const pool = await RedisGraderPool.open(env.REDIS_URL);
  const close = pool.close.bind(pool);
  return Object.assign(pool, { close: () => Promise.all([stop.abort(), working, close()]) });
}

/** Grades all that waits. */
export async function drain(grade = (request) => gradeSubmission(sandboxes, request), concurrency = 2) {
  const queue = new Dispatcher(await poolOf(grade, concurrency));
  await vi.waitFor(async () => expect(await db.job.count({ where: { availableAt: { not: null } } })).toBe(0), 90_000);
  await queue.stop();
}

export async function sampleCourse({ problems = [flagWith()], students: count = 1, ...policy } = {}) {
  await stock(...problems);
  const instructor = await account("instructor", { administrator: true });
  await createCourse(instructor, { title: "Sample course", zone: "America/New_York", teaches: "on", released: "on" });
  const {
    id: course,
    code,
    assignments,
  } = await db.course.findFirst({
    where: { memberships: { some: { userId: instructor.id } } },
    include: { assignments: true },
  });
  const join = async (name, role) => {
    const user = await account(name);
    await enrol(db, course, user.id, role, "in a test");
    return { ...user, member: (await db.membership.findFirst({ where: { userId: user.id } })).id };
  };
  const students = [];
  for (let index = 0; index < count; index++) students.push(await join(`student${index}`, "student"));
  const assignment = assignments[0].id;
  /** Saves the assignment's form as a browser would, with these fields changed. */
  const save = async (fields) => {
    const stored = Object.entries((await policyForm(instructor, course, assignment)).policy).filter(
      ([, value]) => value,
    );
    await setPolicy(instructor, course, assignment, {
      ...Object.fromEntries(stored.map(([key, value]) => [key, String(value)])),
      ...fields,
    });
  };
  await save(policy);
  const earned = async (student) => (await ownStanding(student, course)).assignments[0].earned;
  return { course, code, assignment, instructor, ta: await join("ta", "ta"), students, save, earned, join };
}

export const logOf = async (courseId) =>
  (await db.auditEntry.findMany({ where: { courseId }, orderBy: { id: "asc" } })).map(({ text }) => text).join("\n");
