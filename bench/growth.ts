// The same requests in turn on three sites. The second has the first one's attempts, and nine times as many older ones.
// The third has ten times as many over the same days, so that far more of its students have been late.

import { setTimeout as sleep } from "node:timers/promises";
import { query } from "../harness/back-end";
import { follow } from "../harness/events";
import type { SampleSite, SignedIn } from "../harness/site";
import { addStudents, sampleQueue, startSite } from "../harness/site";
import { fillCourse } from "./sample-course";
import { median } from "./timing";

const [STUDENTS, PROBLEMS, ROUNDS] = [500, 20, 15];
const sampleId = (prefix: string, number: number): string => prefix + String(number).padStart(24, "0");

interface FilledSite extends SampleSite {
  student: SignedIn;
  name: string;
  times: Record<string, number[]>;
}
type Case = (site: FilledSite, round: number) => Promise<unknown>;

async function filledSite(attempts: number, older: number): Promise<FilledSite> {
  const site = await startSite({ services: false });
  const [student] = (await addStudents(site, 1)) as [SignedIn];
  const { id } = await (await site.submit(student, sampleQueue(1))).json();
  await follow(site.server, student, id);
  fillCourse(site, { students: STUDENTS, assignments: 10, problems: PROBLEMS, attempts, older });
  for (const sql of [
    "UPDATE Assignment SET released = 1 WHERE id IN (SELECT assignmentId FROM CourseProblem WHERE slug = 'spsc-queue')",
    "UPDATE Submission SET versionId = (SELECT versionId FROM Report)",
    "UPDATE CourseProblem SET versionId = (SELECT versionId FROM Report) WHERE slug LIKE 'sample-%'",
    `INSERT INTO Report (submissionId, versionId, json, seconds) SELECT s.id, r.versionId, json, seconds FROM Submission s, Report r WHERE s.id != '${id}'`,
    `UPDATE Session SET userId = '${sampleId("u", 7)}' WHERE userId = token`,
  ])
    await query(site, sql);
  return { ...site, student, name: older > 0 ? `${attempts} and ${older} older` : String(attempts), times: {} };
}

const page =
  (who: "student" | "headers", path: string): Case =>
  async (site) => {
    const response = await fetch(site.server.url + path.replace("~", `/courses/${site.course}`), {
      headers: site[who],
    });
    if (!response.ok) throw new Error(`${path} gave ${response.status}.`);
    await response.text();
  };
let latest = "";
const CASES: Record<string, Case> = {
  "a student's course page": page("student", "~"),
  "a student's problem page": page("student", "~/problems/sample-0"),
  "a submission is acknowledged": async (site, round) => {
    latest = (await (await site.submit(site.student, sampleQueue(2 * round + 3))).json()).id;
  },
  "and then graded": (site) => follow(site.server, site.student, latest),
  "everyone's latest submissions": page("headers", "~/submissions"),
  "a submission under review": page("headers", `/submissions/${sampleId("s", 200)}`),
  "the review overview": page("headers", "~/review"),
  "a problem's review queue": page("headers", "~/review/sample-0"),
  "the same, in the last assignment": page("headers", `~/review/sample-${PROBLEMS - 1}`),
  "a page of the gradebook": page("headers", "~/gradebook"),
  "the status page": page("headers", "/admin/status"),
};

const sites: FilledSite[] = [];
try {
  sites.push(await filledSite(2, 0));
  sites.push(await filledSite(2, 18));
  sites.push(await filledSite(20, 0));
  // Filling blocks this process for so long that the servers close its idle connections, which it must notice.
  await sleep(1000);
  for (let round = 0; round < ROUNDS; round++) {
    for (const site of sites) {
      for (const [name, request] of Object.entries(CASES)) {
        const start = performance.now();
        await request(site, round);
        site.times[name] = [...(site.times[name] ?? []), Math.round(performance.now() - start)];
      }
    }
  }
  console.log("Medians in ms, by each student's attempts at each problem");
  const row = (name: string): Record<string, number> =>
    Object.fromEntries(sites.map((site) => [site.name, median(site.times[name] ?? [])]));
  console.table(Object.fromEntries(Object.keys(CASES).map((name) => [name, row(name)])));
} finally {
  await Promise.all(sites.map((site) => site.close()));
}
