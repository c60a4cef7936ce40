// Real processes, ended at seeded moments while submissions arrive and are graded.
import { spawnSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { query } from "../../harness/back-end";
import { follow } from "../../harness/events";
import { childrenOf, startServer, startWorker } from "../../harness/processes";
import { addStudents, sampleQueue, startSite } from "../../harness/site";

const onLinux = test.runIf(process.platform === "linux");
const site = await startSite();
afterAll(site.close);

async function restartServer(signal) {
  await site.server.stop(signal);
  site.server = await startServer(site.data, { env: site.env });
}

async function restartWorker(signal) {
  await site.worker.stop(signal);
  site.worker = await startWorker(site.env);
}

const restart = async (service, signal) => {
  await service.stop(signal);
  await service.start();
};

const BLOWS = [
  // The shell's kill does not mind one that has just ended by itself.
  () => spawnSync("sh", ["-c", `kill -KILL ${childrenOf((site.worker ?? site.server).pid).join(" ")}`]),
  () => restartServer("SIGKILL"),
  ...(site.worker
    ? [
        () => restartWorker("SIGKILL"),
        () => site.redis.flush(),
        () => restart(site.redis, "SIGKILL"),
        // This one ends without a checkpoint, and recovers as from a crash.
        () => restart(site.postgres, "SIGQUIT"),
        () => restartWorker("SIGTERM"),
      ]
    : []),
  () => restartServer("SIGTERM"),
];
const KILLS = Number(process.env.KILLS ?? BLOWS.length);
const drained = () => expect.poll(site.waiting, { timeout: 60_000 + 5000 * KILLS, interval: 300 }).toBe(0);

onLinux("nothing that was acknowledged is lost or scored twice", { timeout: 0 }, async () => {
  const students = await addStudents(site, 2 * KILLS);
  const acknowledged = new Map();
  const submit = async (index) => {
    const request = site.submit(students[index], sampleQueue(index));
    const reply = await request.then((response) => response.json()).catch(() => undefined);
    if (reply?.id) acknowledged.set(reply.id, index % 2 === 0);
  };
  const delays = fc.sample(fc.noBias(fc.nat(1500)), { seed: Number(process.env.SEED ?? 1), numRuns: KILLS });
  for (const [round, delay] of delays.entries()) {
    await submit(2 * round);
    const sending = submit(2 * round + 1);
    await sleep(delay);
    await BLOWS[round % BLOWS.length]();
    await sending;
  }
  await drained();

  // In a long run one job can be hit four times. It is then set aside, and staff have it graded again.
  const setAside = await query(site, 'SELECT faults, "lastFault" FROM "Job"');
  console.log(`${acknowledged.size} acknowledged, and ${setAside.length} set aside`);
  for (const job of setAside) expect(job).toEqual([4, expect.any(String)]);
  await query(site, `UPDATE "Job" SET faults = 0, "availableAt" = '2026-01-01T00:00:00.000+00:00'`);
  await drained();
  const reports = await query(site, 'SELECT s.id, share FROM "Report" JOIN "Submission" s ON s.id = "submissionId"');
  expect(acknowledged.size).toBeGreaterThanOrEqual(KILLS);
  for (const [id, isRight] of acknowledged)
    expect(
      reports.flatMap(([own, share]) => (own === id ? share === 1 : [])),
      id,
    ).toEqual([isRight]);
});

onLinux("a submission that keeps killing its grader is set aside, and staff see it", { timeout: 240_000 }, async () => {
  const [student, other] = await addStudents(site, 2);
  // The counter makes each search run to its budget, so it is still being graded when the grader dies.
  const slow = sampleQueue(0).replace("while (head ===", "let laps = 0; while (++laps && head ===");
  const { id } = await (await site.submit(student, slow)).json();
  for (let faults = 0; faults < 4; faults++) {
    const begun = `"Job" WHERE "submissionId" = '${id}' AND faults = ${faults} AND progress != '[]'`;
    await expect.poll(() => site.count(begun), { timeout: 60_000 }).toBe(1);
    await (site.worker ? restartWorker : restartServer)("SIGKILL");
  }
  const next = await (await site.submit(other, sampleQueue(0))).json();
  expect((await follow(site.server, other, next.id)).at(-1).score).toBe(100);
  await drained();
  const page = async (path) => (await fetch(site.server.url + path, { headers: site.headers })).text();
  expect(await page(`/courses/${site.course}/review`)).toContain(`/submissions/${id}`);
  expect(await page(`/submissions/${id}`)).toContain("that was grading it stopped");
  expect(await page("/admin/status")).toContain("given up on 1 submission");
});
