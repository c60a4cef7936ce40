// What a server holds, on Linux, after each batch of gradings. Each is followed to its end by an event stream.

import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { follow } from "../harness/events";
import { childrenOf } from "../harness/processes";
import type { SignedIn } from "../harness/site";
import { addStudents, sampleQueue, startSite } from "../harness/site";

const [GRADINGS, BATCH] = [2000, 200];

const site = await startSite({ services: false, env: { METRICS_TOKEN: "sample" } });
const { server } = site;
const descendants = (pid: number | string): string[] =>
  childrenOf(pid).flatMap((child) => [child, ...descendants(child)]);
/** A number from the status of a process, such as its resident kilobytes. */
const field = (pid: number | string, name: string): number =>
  Number(readFileSync(`/proc/${pid}/status`, "utf8").match(`${name}:\\s+(\\d+)`)?.[1] ?? 0);

async function holdings(gradings: number): Promise<Record<string, number>> {
  await sleep(2000);
  const metrics = await (
    await fetch(`${server.url}/api/metrics`, { headers: { authorization: "Bearer sample" } })
  ).text();
  const sandboxes = descendants(server.pid);
  const total = (name: string): number => sandboxes.reduce((sum, pid) => sum + field(pid, name), 0);
  return {
    gradings,
    "server MB": Math.round(field(server.pid, "VmRSS") / 1024),
    "its heap MB": Math.round(Number(metrics.match(/^nodejs_heap_size_used_bytes (\d+)/m)?.[1]) / 2 ** 20),
    "its threads": field(server.pid, "Threads"),
    "its open files": readdirSync(`/proc/${server.pid}/fd`).length,
    "sandbox processes": sandboxes.length,
    "their MB": Math.round(total("VmRSS") / 1024),
    "their threads": total("Threads"),
  };
}

try {
  const students = await addStudents(site, BATCH);
  const rows: Record<string, number>[] = [];
  for (let done = 0; done < GRADINGS; done += BATCH) {
    const grade = async (headers: SignedIn, index: number): Promise<void> => {
      // One in ten is right, and so runs on real threads.
      const isRight = index % 10 === 0;
      const { id } = await (await site.submit(headers, sampleQueue(2 * (done + index) + Number(!isRight)))).json();
      if (((await follow(server, headers, id)).at(-1)?.score === 100) !== isRight)
        throw new Error("A verdict is wrong.");
    };
    const waiting = students.entries();
    const sender = async (): Promise<void> => {
      for (const [index, headers] of waiting) await grade(headers, index);
    };
    await Promise.all(Array.from({ length: 4 }, sender));
    rows.push(await holdings(done + BATCH));
  }
  console.table(rows);
  const sandboxes = descendants(server.pid);
  await server.stop();
  const left = sandboxes.filter((pid) => readdirSync("/proc").includes(pid) && field(pid, "VmRSS") > 0);
  console.log(`Processes left after SIGTERM: ${left.length}`);
} finally {
  await site.close();
}
