// Deadline night, over HTTP on loopback. Requests leave on a timetable, whether or not earlier ones have been answered.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import Database from "better-sqlite3";
import { addStudents, startAsInstructor } from "../tests/crowd.mjs";
import { printTimes } from "./table.mjs";

const [STUDENTS, OTHERS, PAGES, ANSWERS, MINUTE] = [500, 20, 120, 300, 60_000];
const QUESTION = "one-enqueuer-argument";
const SOURCES = ["solutions/spare-slot", "mutants/publishes-before-writing"].map((path) =>
  readFileSync(`problems/spsc-queue/${path}.ts`, "utf8"),
);

const data = mkdtempSync(join(tmpdir(), "racecourse-"));
const site = await startAsInstructor(data);
const { server, course } = site;
const db = new Database(join(data, "racecourse.db"));
const count = (rows) => db.prepare(`SELECT count(*) FROM ${rows}`).pluck().get();

async function ask(headers, path, method, body) {
  const response = await fetch(server.url + path, { method, headers, body: JSON.stringify(body), redirect: "error" });
  const text = await response.text();
  if (!response.ok) throw new Error(`${path} gave ${response.status}: ${text.slice(0, 200)}`);
  return text;
}

function overAMinute(requests, request) {
  const timed = async (_, index) => {
    await sleep((index * MINUTE) / requests);
    const start = performance.now();
    await request(index);
    return Math.round(performance.now() - start);
  };
  return Promise.all(Array.from({ length: requests }, timed));
}

try {
  const [students, others] = [STUDENTS, OTHERS].map((size) => addStudents(data, site, size));
  const pages = ["", "/problems/spsc-queue", `/problems/${QUESTION}`].map((path) => `/courses/${course}${path}`);
  for (const headers of others) for (const page of pages) await ask(headers, page);
  const sittings = db.prepare("SELECT id FROM Sitting ORDER BY rowid").pluck().all();
  const submit = (index, source) =>
    ask(students[index], `/api/courses/${course}/problems/spsc-queue/submissions`, "POST", { source });
  const start = performance.now();
  const [submitted, loaded, saved] = await Promise.all([
    overAMinute(STUDENTS, (index) => submit(index, `${SOURCES[index % 2]}// ${index}`)),
    overAMinute(PAGES, (index) => ask(others[index % OTHERS], pages[index % pages.length])),
    overAMinute(ANSWERS, (index) =>
      ask(others[index % OTHERS], `/api/sittings/${sittings[index % OTHERS]}/answers/${QUESTION}`, "PUT", {
        source: JSON.stringify([`Sample ${index}`]),
        revision: Math.floor(index / OTHERS),
      }),
    ),
  ]);
  printTimes("One minute of load, with targets for the 95th percentile", [
    { name: "a submission is acknowledged", times: submitted, target: 300 },
    { name: "a page", times: loaded, target: 500 },
    { name: "an answer is saved", times: saved },
  ]);
  console.log(`Graded in that minute: ${count("Report")} (target 60)`);
  while (count("Job WHERE availableAt IS NOT NULL") > 0) await sleep(500);
  const tally = ["Submission", "Report", "Submission WHERE share = 1", "Job"].map(count);
  if (tally.join() !== [STUDENTS, STUDENTS, STUDENTS / 2, 0].join())
    throw new Error(`Submissions, reports, full marks and jobs are ${tally}.`);
  console.log(`All were graded once, and rightly, after ${Math.round((performance.now() - start) / 1000)} s`);
} finally {
  await server.stop();
  rmSync(data, { recursive: true });
}
