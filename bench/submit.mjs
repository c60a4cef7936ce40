// The time from submit to result, over HTTP on a warm server. Every source is distinct.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { startAsInstructor } from "../tests/crowd.mjs";
import { printTimes } from "./table.mjs";

const ROUNDS = 11;
const CASES = [
  { name: "correct SPSC queue", file: "solutions/spare-slot.ts", passes: true, target: 2000, times: [] },
  { name: "wrong SPSC queue", file: "mutants/publishes-before-writing.ts", passes: false, target: 1000, times: [] },
];

const data = mkdtempSync(join(tmpdir(), "racecourse-"));
const { server, course, headers } = await startAsInstructor(data);
try {
  const api = `${server.url}/api/courses/${course}/problems/spsc-queue/submissions`;
  for (let round = 0; round < ROUNDS; round++) {
    for (const { file, passes, times } of CASES) {
      const source = `${readFileSync(`problems/spsc-queue/${file}`, "utf8")}// ${round}`;
      await sleep(300);
      const start = performance.now();
      const { id } = await (await fetch(api, { method: "POST", headers, body: JSON.stringify({ source }) })).json();
      const events = await (await fetch(`${server.url}/api/submissions/${id}/events`, { headers })).text();
      times.push(Math.round(performance.now() - start));
      if (events.includes('"score":100') !== passes) throw new Error(`${file} got the wrong verdict.`);
    }
  }
  printTimes("Submit to result", CASES);
} finally {
  await server.stop();
  rmSync(data, { recursive: true });
}
