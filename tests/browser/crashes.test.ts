// Real processes, ended at seeded moments while submissions arrive and are graded.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import Database from "better-sqlite3";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { addStudents, startAsInstructor } from "../crowd.mjs";
import { startServer } from "../server.mjs";

const KILLS = Number(process.env.KILLS ?? 3);
const SOURCES = ["solutions/spare-slot", "mutants/publishes-before-writing"].map((path) =>
  readFileSync(`problems/spsc-queue/${path}.ts`, "utf8"),
);

const childrenOf = (pid) => readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").match(/\d+/g) ?? [];

test.runIf(process.platform === "linux")(
  "nothing that was acknowledged is lost or scored twice",
  { timeout: 0 },
  async () => {
    const data = mkdtempSync(join(tmpdir(), "racecourse-"));
    const site = await startAsInstructor(data);
    let { server } = site;
    onTestFinished(() => server.stop().then(() => rmSync(data, { recursive: true })));
    const students = addStudents(data, site, 2 * KILLS);
    const acknowledged = new Map();
    const submit = async (index) => {
      const body = JSON.stringify({ source: `${SOURCES[index % 2]}// ${index}` });
      const api = `${server.url}/api/courses/${site.course}/problems/spsc-queue/submissions`;
      const request = fetch(api, { method: "POST", headers: students[index], body });
      const reply = await request.then((response) => response.json()).catch(() => undefined);
      if (reply) acknowledged.set(reply.id, index % 2 === 0);
    };

    const delays = fc.sample(fc.noBias(fc.nat(1500)), { seed: Number(process.env.SEED ?? 1), numRuns: KILLS });
    for (const [round, delay] of delays.entries()) {
      await submit(2 * round);
      const sending = submit(2 * round + 1);
      await sleep(delay);
      const signal = [undefined, "SIGKILL", "SIGTERM"][round % 3];
      if (signal) {
        await server.stop(signal);
        server = await startServer(data);
      } else {
        // The shell's kill does not mind one that has just ended by itself.
        spawnSync("sh", ["-c", `kill -KILL ${childrenOf(server.pid).join(" ")}`]);
      }
      await sending;
    }

    const db = new Database(join(data, "racecourse.db"));
    const waiting = db.prepare("SELECT count(*) FROM Job WHERE availableAt IS NOT NULL").pluck();
    const drained = () => expect.poll(() => waiting.get(), { timeout: 60_000 + 5000 * KILLS }).toBe(0);
    await drained();
    // In a long run one job can lose its sandbox four times. It is then set aside, and staff have it graded again.
    const setAside = db.prepare("SELECT faults, lastFault FROM Job").all();
    console.log(`${acknowledged.size} acknowledged, and ${setAside.length} set aside`);
    for (const job of setAside) expect(job).toEqual({ faults: 4, lastFault: expect.any(String) });
    db.exec("UPDATE Job SET faults = 0, availableAt = '2026-01-01T00:00:00.000+00:00'");
    await drained();
    const outcome = db.prepare(
      `SELECT share = 1, (SELECT count(*) FROM Report WHERE submissionId = s.id) FROM Submission s WHERE id = ?`,
    );
    expect(acknowledged.size).toBeGreaterThanOrEqual(KILLS);
    for (const [id, isRight] of acknowledged) expect(outcome.raw().get(id), id).toEqual([Number(isRight), 1]);
    db.close();
  },
);
