// The same requests in turn on two sites, one of which has ten times the stored submissions.
import { addStudents, follow, query, sampleQueue, startSite } from "../tests/crowd.mjs";
import { fillCourse } from "./sample-course.mjs";

const [STUDENTS, PROBLEMS, ROUNDS] = [500, 20, 15];
const sampleId = (prefix, number) => prefix + String(number).padStart(24, "0");

async function filledSite(attempts) {
  const site = await startSite({ services: false });
  const [student] = await addStudents(site, 1);
  const { id } = await (await site.submit(student, sampleQueue(1))).json();
  await follow(site.server, student, id);
  fillCourse(site, { students: STUDENTS, assignments: 10, problems: PROBLEMS, attempts });
  for (const sql of [
    "UPDATE Assignment SET released = 1 WHERE id IN (SELECT assignmentId FROM CourseProblem WHERE slug = 'spsc-queue')",
    "UPDATE Submission SET versionId = (SELECT versionId FROM Report)",
    "UPDATE CourseProblem SET versionId = (SELECT versionId FROM Report) WHERE slug LIKE 'sample-%'",
    `INSERT INTO Report (submissionId, versionId, json, seconds) SELECT s.id, r.versionId, json, seconds FROM Submission s, Report r WHERE s.id != '${id}'`,
    `UPDATE Session SET userId = '${sampleId("u", 7)}' WHERE userId = token`,
  ])
    await query(site, sql);
  return { ...site, student, stored: await site.count("Submission") };
}

const page = (who, path) => async (site) => {
  const response = await fetch(site.server.url + path.replace("~", `/courses/${site.course}`), { headers: site[who] });
  if (!response.ok) throw new Error(`${path} gave ${response.status}.`);
  await response.text();
};
let latest = "";
const CASES = {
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
  "a page of the gradebook": page("headers", "~/gradebook"),
  "the status page": page("headers", "/admin/status"),
};

const sites = [];
try {
  for (const attempts of [2, 20]) sites.push({ ...(await filledSite(attempts)), times: {} });
  for (let round = 0; round < ROUNDS; round++) {
    for (const site of sites) {
      for (const [name, request] of Object.entries(CASES)) {
        const start = performance.now();
        await request(site, round);
        site.times[name] = [...(site.times[name] ?? []), Math.round(performance.now() - start)];
      }
    }
  }
  console.log("Medians in ms, by the number of stored submissions");
  const median = (times) => times.toSorted((a, b) => a - b)[ROUNDS >> 1];
  const row = (name) => Object.fromEntries(sites.map(({ stored, times }) => [stored, median(times[name])]));
  console.table(Object.fromEntries(Object.keys(CASES).map((name) => [name, row(name)])));
} finally {
  await Promise.all(sites.map((site) => site.close()));
}
