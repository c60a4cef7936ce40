// Deadline night, over HTTP on loopback. Requests leave on a timetable, whether or not earlier ones have been answered.

import { setTimeout as sleep } from "node:timers/promises";
import { query } from "../harness/back-end";
import { follow } from "../harness/events";
import type { SignedIn } from "../harness/site";
import { addStudents, sampleQueue, startSite } from "../harness/site";
import { printTimes } from "./timing";

const [STUDENTS, OTHERS, PAGES, ANSWERS, MINUTE] = [500, 20, 120, 300, 60_000];
const QUESTION = "one-enqueuer-argument";

const site = await startSite();
const { server, course } = site;

async function ask(headers: SignedIn | undefined, path: string, method = "GET", body?: unknown): Promise<string> {
  const response = await fetch(server.url + path, { method, headers, body: JSON.stringify(body), redirect: "error" });
  const text = await response.text();
  if (!response.ok) throw new Error(`${path} gave ${response.status}: ${text.slice(0, 200)}`);
  return text;
}

/** Spreads so many requests evenly over a minute, and gives the time that each took. */
function overAMinute(requests: number, request: (index: number) => Promise<unknown>): Promise<number[]> {
  const timed = async (_: unknown, index: number): Promise<number> => {
    await sleep((index * MINUTE) / requests);
    const start = performance.now();
    await request(index);
    return Math.round(performance.now() - start);
  };
  return Promise.all(Array.from({ length: requests }, timed));
}

interface Watched {
  score: number | undefined;
  /** The farthest place in the queue that the student was told. */
  farthest: number;
}

async function watch(headers: SignedIn, id: string): Promise<Watched> {
  const states = await follow(server, headers, id);
  return { score: states.at(-1)?.score, farthest: Math.max(0, ...states.map(({ place = 0 }) => place)) };
}

try {
  const [students, others] = [await addStudents(site, STUDENTS), await addStudents(site, OTHERS)];
  const pages = ["", "/problems/spsc-queue", `/problems/${QUESTION}`].map((path) => `/courses/${course}${path}`);
  for (const headers of others) for (const page of pages) await ask(headers, page);
  const sittings = (await query(site, 'SELECT id FROM "Sitting" ORDER BY "startedAt"')).flat();
  const watching: Promise<Watched>[] = [];
  const submit = async (index: number): Promise<void> => {
    const path = `/api/courses/${course}/problems/spsc-queue/submissions`;
    const { id } = JSON.parse(await ask(students[index], path, "POST", { source: sampleQueue(index) }));
    watching[index] = watch(students[index] as SignedIn, id);
  };
  const start = performance.now();
  const [submitted, loaded, saved] = await Promise.all([
    overAMinute(STUDENTS, submit),
    overAMinute(PAGES, (index) => ask(others[index % OTHERS], pages[index % pages.length] as string)),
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
  console.log(`Graded in that minute: ${await site.count('"Report"')} (target 60)`);
  const results = await Promise.all(watching);
  const wrong = results.filter(({ score }, index) => score !== [100, 10][index % 2]).length;
  const tally = [wrong, ...(await Promise.all(['"Submission"', '"Report"', '"Job"'].map(site.count)))];
  if (tally.join() !== [0, STUDENTS, STUDENTS, 0].join())
    throw new Error(`Wrong scores, submissions, reports and jobs are ${tally}.`);
  console.log(`All were graded once, and rightly, after ${Math.round((performance.now() - start) / 1000)} s`);
  console.log(`The farthest place in the queue was ${Math.max(...results.map(({ farthest }) => farthest))}`);
} finally {
  await site.close();
}
