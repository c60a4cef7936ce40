// The gradebook of a large course, over HTTP.
import { setTimeout as sleep } from "node:timers/promises";
import { startSite } from "../harness/site";
import { fillCourse } from "./sample-course";
import { printTimes } from "./timing";

const [STUDENTS, PROBLEMS, ATTEMPTS, ROUNDS] = [2500, 100, 2, 7];

const site = await startSite({ services: false });
const { server, course, headers } = site;
try {
  fillCourse(site, { students: STUDENTS, assignments: 20, problems: PROBLEMS, attempts: ATTEMPTS });
  // Filling blocks this process for so long that the server closes its idle connections, which it must notice.
  await sleep(1000);
  const page = `/courses/${course}/gradebook`;
  const cases = [
    { name: "a page of 100 students", path: page, target: 1000 },
    { name: "a search", path: `${page}?person=sample+24`, target: 1000 },
    { name: "an assignment's statistics", path: `${page}/statistics/a${"0".repeat(24)}` },
    { name: "a problem's review queue", path: `/courses/${course}/review/sample-0` },
    { name: "a submission under review", path: `/submissions/s${"1200".padStart(24, "0")}` },
    { name: "export, by assignment", path: `/api${page}`, target: 3000 },
    { name: "export, by problem", path: `/api${page}?layout=problems`, target: 3000 },
  ].map((one) => ({ ...one, times: [] as number[] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { path, times } of cases) {
      const start = performance.now();
      const response = await fetch(server.url + path, { headers });
      const text = await response.text();
      times.push(Math.round(performance.now() - start));
      if (!response.ok || (path.startsWith("/api") && text.split("\n").length !== STUDENTS + 2))
        throw new Error(`${path} failed.`);
    }
  }
  printTimes(`Requests for ${STUDENTS} students, ${PROBLEMS} problems and ${ATTEMPTS} attempts at each`, cases);
} finally {
  await site.close();
}
