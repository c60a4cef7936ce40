// Deadline night, over HTTP on loopback. Requests leave on a timetable, whether or not earlier ones have been answered.
// The argument is the number of students who submit.

import { setTimeout as sleep } from "node:timers/promises";
import { query } from "../harness/back-end";
import { eventsAt } from "../harness/events";
import type { SignedIn } from "../harness/site";
import { addStudents, sampleQueue, startSite } from "../harness/site";
import { printTimes } from "./timing";

/** With more students than this, the rest of the queue is not waited for. */
const USUAL_STUDENTS = 500;
const STUDENTS = Number(process.argv[2] ?? USUAL_STUDENTS);
if (!Number.isInteger(STUDENTS) || STUDENTS < 1) throw new Error("Give a number of students, such as 2500.");
const [OTHERS, PAGES, ANSWERS, MINUTE] = [20, 120, 300, 60_000];
const QUESTION = "one-enqueuer-argument";

const site = await startSite();
const { server, course } = site;

async function ask(headers: SignedIn | undefined, path: string, method = "GET", body?: unknown): Promise<string> {
  const response = await fetch(server.url + path, { method, headers, body: JSON.stringify(body), redirect: "error" });
  const text = await response.text();
  if (!response.ok) throw new Error(`${path} gave ${response.status}: ${text.slice(0, 200)}`);
  return text;
}

/** The errors of requests and of event streams. */
const failures: unknown[] = [];

/** Spreads so many requests evenly over a minute, and gives the time that each took to succeed or to fail. */
function overAMinute(requests: number, request: (index: number) => Promise<unknown>): Promise<number[]> {
  const timed = async (_: unknown, index: number): Promise<number> => {
    await sleep((index * MINUTE) / requests);
    const start = performance.now();
    await request(index).catch((error) => failures.push(error));
    return Math.round(performance.now() - start);
  };
  return Promise.all(Array.from({ length: requests }, timed));
}

/** Reads one of the web process's own metrics, which leave out its sandboxes. */
async function metric(name: string): Promise<number> {
  return Number((await ask(site.headers, "/api/metrics")).match(new RegExp(`^${name} (.+)$`, "m"))?.[1]);
}

const isRight = (index: number): boolean => index % 2 === 0;

/** The farthest place in the queue that any student was told. */
let farthest = 0;

async function watch(headers: SignedIn, id: string, index: number): Promise<void> {
  let score: number | undefined;
  for await (const state of eventsAt(`${server.url}/api/submissions/${id}/events`, headers)) {
    farthest = Math.max(farthest, state.place ?? 0);
    score = state.score;
  }
  if (score !== (isRight(index) ? 100 : 10)) throw new Error(`Submission ${index} was shown the score ${score}.`);
}

/**
 * Each acknowledged submission must be stored, and must either be queued or have one report and the right score. `ids`
 * gives the number of each.
 */
async function checkNoneIsLost(ids: Map<string, number>): Promise<void> {
  const rows = await query(
    site,
    `SELECT id, share, (SELECT count(*) FROM "Report" WHERE "submissionId" = s.id) AS reports,
       (SELECT count(*) FROM "Job" WHERE "submissionId" = s.id AND "availableAt" IS NOT NULL) AS jobs
     FROM "Submission" s`,
  );
  const stored = new Map(rows.map(([id, ...state]) => [id, state.join()]));
  const lost = [...ids].filter(
    ([id, index]) => ![",0,1", `${isRight(index) ? 1 : 0.1},1,0`].includes(stored.get(id) ?? ""),
  );
  if (lost.length > 0 || stored.size > STUDENTS)
    throw new Error(`${stored.size} submissions are stored, and ${lost.length} are lost or wrongly graded.`);
}

try {
  const [students, others] = [await addStudents(site, STUDENTS), await addStudents(site, OTHERS)];
  const pages = ["", "/problems/spsc-queue", `/problems/${QUESTION}`].map((path) => `/courses/${course}${path}`);
  for (const headers of others) for (const page of pages) await ask(headers, page);
  const sittings = (await query(site, 'SELECT id FROM "Sitting" ORDER BY "startedAt"')).flat();
  const ids = new Map<string, number>();
  const watching: Promise<unknown>[] = [];
  const submit = async (index: number): Promise<void> => {
    const path = `/api/courses/${course}/problems/spsc-queue/submissions`;
    const { id } = JSON.parse(await ask(students[index], path, "POST", { source: sampleQueue(index) }));
    ids.set(id, index);
    watching.push(watch(students[index] as SignedIn, id, index).catch((error) => failures.push(error)));
  };
  const secondsBefore = await metric("process_cpu_seconds_total");
  const start = performance.now();
  const [graded, submitted, loaded, saved] = await Promise.all([
    sleep(MINUTE).then(() => site.count('"Report"')),
    overAMinute(STUDENTS, submit),
    overAMinute(PAGES, (index) => ask(others[index % OTHERS], pages[index % pages.length] as string)),
    overAMinute(ANSWERS, (index) =>
      ask(others[index % OTHERS], `/api/sittings/${sittings[index % OTHERS]}/answers/${QUESTION}`, "PUT", {
        source: JSON.stringify([`Sample ${index}`]),
        revision: Math.floor(index / OTHERS),
      }),
    ),
  ]);
  const seconds = (await metric("process_cpu_seconds_total")) - secondsBefore;
  const megabytes = (await metric("process_resident_memory_bytes")) / 2 ** 20;
  printTimes(`One minute of load from ${STUDENTS} students, with targets for the 95th percentile`, [
    { name: "a submission is acknowledged", times: submitted, target: 300 },
    { name: "a page", times: loaded, target: 500 },
    { name: "an answer is saved", times: saved },
  ]);
  console.log(`Graded in that minute: ${graded} (target 150)`);
  console.log(`The web process used ${seconds.toFixed(1)} s of processor time, and holds ${Math.round(megabytes)} MB`);
  if (STUDENTS <= USUAL_STUDENTS) await Promise.all(watching);
  await checkNoneIsLost(ids);
  const elapsed = Math.round((performance.now() - start) / 1000);
  console.log(
    `Of ${ids.size} acknowledged, none is lost or wrongly graded. After ${elapsed} s, ${await site.waiting()} wait`,
  );
  console.log(`The farthest place in the queue was ${farthest}`);
  if (failures.length > 0) throw new Error(`${failures.length} requests or streams failed.`, { cause: failures[0] });
} finally {
  await site.close();
}
